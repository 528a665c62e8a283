//! Users' procedures, compiled to C, Fortran and Rust, against the direct run.

mod cases;
mod compiled;
mod oracle;
mod plans;
mod random;
mod refusals;

use compiled::Language;
use gefamily_generator::procedure::Procedure;
use gefamily_language::{Error, Expr, Module};
use std::sync::LazyLock;

/// A procedure `f`, its static arguments, and the arguments of each call. Each is a text such as
/// `n = 2; v = [1., 2.]`.
#[derive(Clone)]
struct Case {
    source: String,
    statics: String,
    blas: bool,
    calls: Vec<String>,
}

fn arguments(module: &Module, text: &str) -> Vec<(String, Expr)> {
    let pairs = text.split(';').filter_map(|pair| pair.split_once('='));
    pairs.map(|(name, value)| (name.trim().into(), module.expression(value).unwrap())).collect()
}

impl Case {
    fn new(source: &str, calls: &[&str]) -> Case {
        let calls = calls.iter().map(|call| (*call).to_owned()).collect();
        Case { source: source.into(), statics: String::new(), blas: true, calls }
    }

    fn module(&self) -> Module {
        Module::parse("f.mpl", &self.source).unwrap_or_else(|it| panic!("{it}\n{}", self.source))
    }

    fn specialised(&self) -> Result<Module, Error> {
        let module = self.module();
        module.specialise("f", &arguments(&module, &self.statics))
    }

    fn procedure(&self, name: &str) -> Result<Procedure, Error> {
        Procedure::new(&self.specialised()?, name, self.blas)
    }
}

static TRIALS: LazyLock<Vec<oracle::Trial>> = LazyLock::new(|| {
    let all = cases::all().into_iter().chain(random::all());
    all.enumerate().map(|(number, case)| oracle::Trial::new(&format!("p{number}"), case)).collect()
});

#[test]
fn c_agrees_with_the_direct_run() {
    compiled::check(Language::C, &TRIALS);
}

#[test]
fn fortran_agrees_with_the_direct_run() {
    compiled::check(Language::Fortran, &TRIALS);
}

#[test]
fn rust_agrees_with_the_direct_run() {
    compiled::check(Language::Rust, &TRIALS);
}
