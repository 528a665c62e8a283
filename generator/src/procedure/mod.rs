//! Compiles users' procedures: a second front end to the builder.
//!
//! `lower` turns a specialised module into a `plan`, and makes every check. `lifetime` gives the
//! plan's arrays their places, and `emit` stages it.

mod bulk;
mod emit;
mod interface;
mod lifetime;
mod lower;
mod names;
mod plan;
mod planned;
mod size;

pub use planned::Procedure;

use crate::ir::Program;
use crate::spec::bulk::excess;
use crate::spec::{Signature, Spec};
use crate::tuning::Tunings;
use crate::{kernel, stage};
use gefamily_language::{Error, Module};
use plan::ENTRY;

/// The longest name that still fits Fortran's 63 characters as `gef_NAME_workspace`.
const LONGEST_NAME: usize = 49;
/// More might not fit the 255 continuation lines of a statement in Fortran.
const MOST_PARAMETERS: usize = 250;

impl Procedure {
    /// Plans the first definition of a specialised module, to be exported as `gef_NAME`. Without
    /// `blas`, operations on large arrays are plain loops.
    ///
    /// # Errors
    /// The first construct that cannot be compiled, or the first shapes that do not agree.
    pub fn new(specialised: &Module, name: &str, blas: bool) -> Result<Procedure, Error> {
        let is_plain = name.starts_with(|letter: char| letter.is_ascii_alphabetic())
            && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
            && name.len() <= LONGEST_NAME
            && name != "gen"
            && syn::parse_str::<syn::Ident>(name).is_ok();
        if !is_plain {
            let message = format!(
                "`{name}` cannot name compiled code: use at most {LONGEST_NAME} ASCII letters, \
                 digits and underscores, with a letter first, and no keyword of Rust"
            );
            return Err(Error::new(&specialised.file, 0, message));
        }
        let (routines, written_sizes) = lower::routines(specialised)?;
        let entry = &routines[ENTRY];
        let refuse =
            |message| Err(Error::new(&specialised.file, specialised.definitions[0].2, message));
        if entry.parameters.len() > MOST_PARAMETERS {
            return refuse(format!(
                "compiled code has at most {MOST_PARAMETERS} parameters: pass some in an array"
            ));
        }
        let parameters =
            names::distinct(entry.parameters.iter().map(|parameter| match *parameter {
                plan::Parameter::Size(symbol) => &*written_sizes[symbol],
                plan::Parameter::Scalar(variable) => &entry.variables[variable].name,
                plan::Parameter::Array(array) => &entry.arrays[array].name,
            }));
        let named = entry.parameters.iter().zip(&parameters);
        let sizes = named.filter(|it| matches!(it.0, plan::Parameter::Size(_))).map(|it| *it.1);
        let procedure =
            Procedure { name: name.into(), blas, sizes: sizes.collect(), parameters, routines };
        match excess(procedure.bulk()) {
            Some(reason) => refuse(format!("{reason}; make fewer arguments static")),
            None => Ok(procedure),
        }
    }

    /// The name, without `gef_`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The signatures of `NAME` and of `NAME_workspace`.
    pub fn signatures(&self) -> Vec<Signature> {
        vec![self.main_signature(), self.query_signature()]
    }

    /// The doubles of workspace in terms of the sizes, such as `n*n`. A term such as
    /// `solve_scratch(n, 1)` is a kernel's own need, which only the query can give.
    pub fn workspace_formula(&self) -> String {
        self.formula_of(ENTRY)
    }

    /// Whether the code must be linked with BLAS.
    pub fn calls_blas(&self) -> bool {
        self.blas && self.routines.iter().any(emit::has_work_for_blas)
    }

    /// Stages the entry points, inside [`stage::build`].
    fn define(&self, tunings: &Tunings) {
        emit::entry_points(self, tunings);
    }
}

/// One program of kernels, procedures and, if asked, the entry points behind LAPACK's routines.
pub(crate) fn weave_with(
    specs: &[Spec],
    procedures: &[Procedure],
    tunings: &Tunings,
    lapack: bool,
) -> Program {
    stage::build(|| {
        specs.iter().for_each(|spec| kernel::define_kernel(spec, tunings));
        procedures.iter().for_each(|procedure| procedure.define(tunings));
        if lapack {
            kernel::lapack::define_all(tunings);
        }
    })
}
