//! Keeps the names of kernels valid and distinct in Rust, C and Fortran at once.

use super::diagnostics::{Problem, Span};
use crate::backend::{self, kernel_symbol};
use crate::ir::Status;
use crate::spec::Spec;
use std::collections::HashMap;

/// Fortran's limit on a name, which counts the `gef_`.
const LONGEST_SYMBOL: usize = 63;

/// The types and modules that the generated files define for themselves.
const OWN_NAMES: [&str; 6] = ["c32", "c64", "log", "raw", "status", "support"];

/// Rust's strict and reserved keywords, and the variants that its prelude brings in.
const RUST_WORDS: &str = "abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self Self static struct super trait true try type typeof unsafe unsized \
    use virtual where while yield Some None Ok Err";

/// Checks the name of a function that no manifest holds.
///
/// # Errors
/// Why Rust, C or Fortran cannot have it.
pub fn check_name(name: &str) -> Result<(), String> {
    check_spelling(name, 0..0)
        .and_then(|()| check_reserved(name, &(0..0)))
        .and_then(|()| check_length(&[name.into()], &(0..0)))
        .map_err(Problem::in_words)
}

/// Checks the name of a procedure that no manifest holds.
///
/// # Errors
/// Why Rust, C or Fortran cannot have it.
pub fn check_procedure_name(name: &str) -> Result<(), String> {
    Register::new(Vec::new()).claim_procedure(name, 0..0).map_err(Problem::in_words)
}

/// Checks the characters of a name as it is written.
pub(super) fn check_spelling(name: &str, span: Span) -> Result<(), Problem> {
    let stray = name.chars().find(|c| !c.is_ascii_alphanumeric() && *c != '_');
    let fault = if let Some(stray) = stray {
        format!("holds {stray:?}")
    } else if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        "does not start with a letter".into()
    } else if name.contains("__") || name.ends_with('_') {
        // C++ reserves names with two in a row, and suffixes start with one.
        "has a doubled or final underscore".into()
    } else {
        return Ok(());
    };
    let mend = "a name must suit Rust, C and Fortran: an ASCII letter, then letters and digits, \
                with single underscores between them";
    Err(Problem::new(span, format!("the name {name:?} {fault}"), mend))
}

/// The function names that are taken, in lower case since Fortran ignores case.
pub(super) struct Register {
    owners: HashMap<String, Owner>,
}

#[derive(Clone)]
struct Owner {
    kernel: String,
    function: String,
    origin: Origin,
}

#[derive(Clone)]
enum Origin {
    Standard(Spec),
    Manifest(Span),
}

impl Register {
    /// Standard members keep their names even while they are off, or else turning a feature on
    /// could break a manifest.
    pub fn new(standard_members: Vec<Spec>) -> Register {
        let mut register = Register { owners: HashMap::new() };
        for spec in standard_members {
            register.record(&spec.name, functions(&spec), &Origin::Standard(spec.clone()));
        }
        register
    }

    /// Takes the names of all the kernel's functions.
    pub fn claim(&mut self, spec: &Spec, span: Span) -> Result<(), Problem> {
        let name = &spec.name;
        if !spec.domain.element().is_exact_type() {
            check_not_exact(name, &span)?;
        }
        let restates = |standard: &Spec| standard == spec;
        self.take(&spec.name, functions(spec), span, restates)
    }

    /// Takes the names of a procedure's two functions.
    pub fn claim_procedure(&mut self, name: &str, span: Span) -> Result<(), Problem> {
        check_spelling(name, span.clone())?;
        check_not_exact(name, &span)?;
        if let Some(owner) = self.owners.get(&name.to_lowercase()).filter(|it| it.function == name)
        {
            return Err(owner.refusal(format!("the name `{name}` is taken"), span));
        }
        self.take(name, vec![name.into(), format!("{name}_workspace")], span, |_| false)
    }

    /// Takes just the name of a kernel whose specification is in doubt.
    pub fn claim_bare(&mut self, name: &str, span: Span) -> Result<(), Problem> {
        self.take(name, vec![name.into()], span, |standard| standard.name == name)
    }

    fn take(
        &mut self,
        kernel: &str,
        functions: Vec<String>,
        span: Span,
        restates: impl Fn(&Spec) -> bool,
    ) -> Result<(), Problem> {
        check_reserved(kernel, &span)?;
        check_length(&functions, &span)?;
        for function in &functions {
            match self.owners.get(&function.to_lowercase()) {
                Some(Owner { origin: Origin::Standard(spec), .. }) if restates(spec) => {}
                Some(owner) => return Err(owner.clash(kernel, function, span)),
                None => {}
            }
        }
        self.record(kernel, functions, &Origin::Manifest(span));
        Ok(())
    }

    fn record(&mut self, kernel: &str, functions: Vec<String>, origin: &Origin) {
        for function in functions {
            let folded = function.to_lowercase();
            self.owners
                .insert(folded, Owner { kernel: kernel.into(), function, origin: origin.clone() });
        }
    }
}

impl Owner {
    fn clash(&self, kernel: &str, function: &str, span: Span) -> Problem {
        let other = &self.kernel;
        let reason = if *other == kernel {
            format!("two kernels are named `{kernel}`")
        } else if self.function == function {
            format!("the kernels `{kernel}` and `{other}` both have a function `{function}`")
        } else {
            format!(
                "`{function}` and `{}` are one name in Fortran, which ignores case",
                self.function
            )
        };
        self.refusal(reason, span)
    }

    fn refusal(&self, reason: String, span: Span) -> Problem {
        match &self.origin {
            Origin::Manifest(first) => {
                Problem::new(span, reason, "give one of them another `name`")
                    .beside(first.clone(), "first used here")
            }
            Origin::Standard(spec) => {
                let (other, aspects) = (&self.kernel, spec.aspects_in_words());
                let mend = format!(
                    "choose another `name`: `{other}` is the standard member with {aspects}"
                );
                Problem::new(span, reason, mend)
            }
        }
    }
}

fn functions(spec: &Spec) -> Vec<String> {
    let names = spec.signatures().into_iter().map(|signature| signature.name);
    let mut functions: Vec<_> =
        names.flat_map(|name| [name.clone(), kernel_symbol(&name)]).collect();
    functions.dedup();
    functions
}

fn check_not_exact(name: &str, span: &Span) -> Result<(), Problem> {
    if kernel_symbol(name) == name {
        return Ok(());
    }
    let reason = format!("`gef_{name}` is one of the library's functions on exact numbers");
    Err(Problem::new(span.clone(), reason, format!("choose another, such as `my_{name}`")))
}

fn check_reserved(name: &str, span: &Span) -> Result<(), Problem> {
    let mut own =
        OWN_NAMES.into_iter().chain(backend::OWN_NAMES).chain(Status::ALL.map(Status::name));
    let reason = if RUST_WORDS.split(' ').any(|word| word == name) {
        format!("the name `{name}` is reserved in Rust")
    } else if let Some(taken) = own.find(|taken| taken.eq_ignore_ascii_case(name)) {
        format!("the name `{name}` clashes with `{taken}`, which the generated code defines")
    } else if backend::handles::is_taken(
        name,
        super::Features::all().sparse_domains().into_iter().flatten(),
    ) {
        format!("`gef_{name}` is one of the library's functions on sparse matrices")
    } else {
        return Ok(());
    };
    Err(Problem::new(span.clone(), reason, format!("choose another, such as `my_{name}`")))
}

fn check_length(functions: &[String], span: &Span) -> Result<(), Problem> {
    let symbols = functions.iter().map(|function| format!("gef_{function}"));
    let Some(symbol) = symbols.max_by_key(String::len).filter(|s| s.len() > LONGEST_SYMBOL) else {
        return Ok(());
    };
    let length = symbol.len();
    let reason = format!("`{symbol}` has {length} characters, and Fortran allows {LONGEST_SYMBOL}");
    let mend = format!("give the kernel a `name` that is shorter by {}", length - LONGEST_SYMBOL);
    Err(Problem::new(span.clone(), reason, mend))
}
