//! What the C and Fortran back ends share.

mod expression;
mod library;
mod names;
mod text;

pub(super) use expression::{Binding, Code, Dialect, Spelling, label};
pub(super) use library::Library;
pub(super) use names::{Names, Scope};
pub(super) use text::Text;

use crate::ir::{Expr, Function, FunctionId, Literal, Program, Status, Stmt};
use crate::procedure::Procedure;
use crate::spec::{Signature, Spec};
use crate::tuning::Tunings;
use std::collections::{BTreeSet, HashMap};
use std::{error, fmt};

/// Kernels whose numbers a language does not have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unsupported {
    language: &'static str,
    /// The name and the domain of each.
    kernels: Vec<(String, String)>,
}

impl fmt::Display for Unsupported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let language = self.language;
        for (name, domain) in &self.kernels {
            writeln!(f, "cannot write `{name}` in {language}: its domain, {domain}, needs Rust")?;
        }
        write!(f, "{language} serves f32, f64, c32, c64, i64, mod and mod:P; ")?;
        write!(f, "generate the other kernels in Rust, from a manifest of their own")
    }
}

impl error::Error for Unsupported {}

/// The scalar code of some kernels.
pub(super) struct Kernels {
    pub program: Program,
    signatures: HashMap<String, Signature>,
}

impl Kernels {
    pub fn weave(
        specs: &[Spec],
        procedures: &[Procedure],
        language: &'static str,
    ) -> Result<Kernels, Unsupported> {
        let kernels: Vec<_> = specs
            .iter()
            .filter(|spec| spec.domain.needs_rust())
            .map(|spec| (spec.name.clone(), spec.domain.spelling()))
            .collect();
        if !kernels.is_empty() {
            return Err(Unsupported { language, kernels });
        }
        let program = crate::procedure::weave_with(specs, procedures, &Tunings::portable(), false);
        let more = procedures.iter().flat_map(Procedure::signatures);
        Ok(Kernels::new(program, specs.iter().flat_map(Spec::signatures).chain(more)))
    }

    pub fn new(program: Program, signatures: impl Iterator<Item = Signature>) -> Kernels {
        Kernels { program, signatures: signatures.map(|it| (it.name.clone(), it)).collect() }
    }

    /// The signature of an entry point; a helper has none.
    pub fn signature(&self, function: &Function) -> Option<&Signature> {
        self.signatures.get(&function.name).filter(|_| function.unit.is_none())
    }

    /// The entry points and whatever they call, in the program's order.
    pub fn reachable(&self) -> BTreeSet<FunctionId> {
        let all = (0..self.program.functions.len()).map(FunctionId);
        let mut pending: Vec<_> =
            all.filter(|id| self.program.function(*id).unit.is_none()).collect();
        let mut found = BTreeSet::new();
        while let Some(id) = pending.pop() {
            if found.insert(id) {
                Stmt::walk(&self.program.function(id).body, &mut |stmt| {
                    if let Stmt::Call(_, callee, _) = stmt {
                        pending.push(*callee);
                    }
                });
            }
        }
        found
    }

    /// The lowest result code, and the text of each code from there up.
    pub fn status_texts(&self) -> (i32, Vec<String>) {
        let most = self.signatures.values().map(|it| it.params.len()).max().unwrap_or(0) as i32;
        let blaming = (1..=most).rev().map(|k| format!("argument {k} is invalid"));
        (-most, blaming.chain(Status::ALL.map(|status| status.text().into())).collect())
    }
}

/// The statuses that printed code names.
pub(super) fn statuses_in(code: &str) -> impl Iterator<Item = Status> {
    Status::ALL.into_iter().filter(|status| code.contains(&format!("GEF_{}", status.name())))
}

/// Whether an expression is this integer constant.
pub(super) fn is_constant(expr: &Expr, value: i64) -> bool {
    matches!(expr, Expr::Const(Literal::Int(own), _) if *own == value)
}
