//! The language, from a procedure's text to its results and its residual code.

mod errors;
mod fuzz;
mod limits;
mod meaning;
mod programs;
mod random;
mod showpieces;

use gefamily_language::{Eliminator, Error, Expr, Module, Number, Outcome};

/// These tests solve nothing: the family's kernels are the business of the crates above this one.
struct NoElimination;

impl Eliminator for NoElimination {
    fn det(&self, _: usize, _: &[Number]) -> Number {
        unreachable!("no test here takes a determinant")
    }

    fn solve(&self, _: usize, _: &[Number], _: usize, _: &[Number]) -> Option<Vec<Number>> {
        unreachable!("no test here solves a system")
    }
}

type Given<'a> = [(&'a str, &'a str)];

fn parse(text: &str) -> Module {
    Module::parse("test.mpl", text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn example(name: &str) -> Module {
    let path = format!("{}/../examples/procedures/{name}.mpl", env!("CARGO_MANIFEST_DIR"));
    parse(&std::fs::read_to_string(path).unwrap())
}

fn arguments(module: &Module, given: &Given) -> Vec<(String, Expr)> {
    given.iter().map(|(name, text)| (name.to_string(), module.expression(text).unwrap())).collect()
}

fn run(module: &Module, name: &str, given: &Given) -> Result<Outcome, Error> {
    module.run(name, &arguments(module, given), &NoElimination)
}

/// The value of a run, and then each output.
fn answer(module: &Module, name: &str, given: &Given) -> String {
    let Outcome { value, outputs } =
        run(module, name, given).unwrap_or_else(|error| panic!("{error}\n{module}"));
    let value = Some(value.to_string()).filter(|_| value != Expr::NOTHING);
    let outputs = outputs.iter().map(|(name, value)| format!("{name} = {value}"));
    Vec::from_iter(value.into_iter().chain(outputs)).join("; ")
}

/// The residual code as its text reads back, so that the printer is tested too.
fn specialised(module: &Module, name: &str, statics: &Given) -> Module {
    let residual = module.specialise(name, &arguments(module, statics));
    parse(&residual.unwrap_or_else(|error| panic!("{error}\n{module}")).to_string())
}
