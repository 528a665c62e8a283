//! Prints the speed of gefamily's exact elimination beside its peers' as Markdown.

mod compiled;
mod contest;
mod modular;
mod python;
mod unbounded;

use clap::builder::PossibleValuesParser;
use clap::{ArgMatches, Command};
use contest::Bench;
use gefamily_bench_timing::program::{self, Result, is_listed, list, number};
use gefamily_bench_timing::race::Length;
use gefamily_bench_timing::report::Report;
use std::process::ExitCode;

type Measure = fn(&mut Bench) -> Result<()>;

const ALL: &str = "exact";
/// Each table's name, heading and rows.
const TABLES: &[(&str, &str, Measure)] = &[
    ("exact-mod", "Large matrices over Z/p", modular::large),
    ("exact-small", "Small matrices over Z/p", modular::small),
    ("exact-gf2", "GF(2)", modular::bits),
    ("exact-integer", "Large integer matrices with 9-bit entries", unbounded::large),
    ("exact-other", "Other integer and rational matrices", unbounded::others),
    ("exact-poly", "Determinants over Z[t]", unbounded::polynomials),
    ("exact-check", "Cross-check against FLINT", python::cross_check),
];

fn command() -> Command {
    let names = PossibleValuesParser::new(TABLES.iter().map(|table| table.0).chain([ALL]));
    let own = [
        list("tables", "What to measure; exact and float tables take separate runs")
            .value_parser(names)
            .default_value(ALL),
        number("largest", "Leaves out the matrices of a higher order", "16384", 1),
    ];
    program::command("Prints the speed of gefamily's exact elimination beside its peers'", own, "7")
}

fn describe(length: Length) -> Result<String> {
    let mut report = Report::default();
    report.hardware();
    report.line(&format!("- gefamily: {:?} kernels", gefamily::isa()));
    for peer in [compiled::FFLAS, compiled::FLINT, compiled::M4RI] {
        report.line(&format!("- {}: {}", peer.name, peer.load()?.version()?));
    }
    report.line(&format!("- SymPy: {}", python::sympy_version()?));
    report.line(&format!("- {}", contest::describe(length)));
    Ok(report.text())
}

fn run(matches: &ArgMatches) -> Result<()> {
    let (length, largest) = (program::length(matches), program::count(matches, "largest"));
    let is_wanted = |name| is_listed(matches, "tables", name) || is_listed(matches, "tables", ALL);
    let tables = TABLES.iter().filter(|table| is_wanted(table.0));
    let measured = tables.map(|&(name, title, measure)| {
        let mut bench = Bench { report: Report::titled(title), length, largest };
        (name, measure(&mut bench).map(|()| bench.report.text()))
    });
    program::publish(matches, ("exact-hardware", describe(length)?), measured)
}

fn main() -> ExitCode {
    program::exit_code(run(&command().get_matches()))
}
