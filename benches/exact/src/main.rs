//! Prints the speed of gefamily's exact elimination beside its peers' as Markdown.

mod compiled;
mod contest;
mod modular;
mod python;
mod unbounded;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command};
use contest::Bench;
use gefamily_bench_timing::page;
use gefamily_bench_timing::race::Length;
use gefamily_bench_timing::report::Report;
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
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
    let option = |name, help| Arg::new(name).long(name).help(help);
    let number = |name, help, default, least| {
        let parser = RangedU64ValueParser::<usize>::new().range(least..=100_000);
        option(name, help).value_name("N").value_parser(parser).default_value(default)
    };
    let names = PossibleValuesParser::new(TABLES.iter().map(|table| table.0).chain([ALL]));
    Command::new("benches/run")
        .bin_name("benches/run")
        .about("Prints the speed of gefamily's exact elimination beside its peers'")
        .args([
            option("tables", "What to measure; exact and float tables take separate runs")
                .value_name("LIST")
                .value_delimiter(',')
                .value_parser(names)
                .default_value(ALL),
            number("largest", "Leaves out the matrices of a higher order", "16384", 1),
            number("rounds", "How often a quick contestant is timed", "7", 5),
            number("millis", "The length of one timing", "10", 1),
            option("write", "Rewrites the tables of docs/performance.md")
                .action(ArgAction::SetTrue),
        ])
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
    let number = |name| matches.get_one::<usize>(name).copied().unwrap_or_default();
    let sample = Duration::from_millis(number("millis") as u64);
    let length = Length { rounds: number("rounds"), sample, rest: Duration::ZERO };
    let wanted = |name: &str| {
        let mut listed = matches.get_many::<String>("tables").unwrap_or_default();
        listed.any(|listed| listed == name || listed == ALL)
    };
    let mut parts = vec![("exact-hardware", describe(length)?)];
    let mut failures = Vec::new();
    for &(name, title, measure) in TABLES.iter().filter(|table| wanted(table.0)) {
        let mut bench = Bench { report: Report::default(), length, largest: number("largest") };
        bench.report.line(&format!("\n### {title}\n"));
        match measure(&mut bench) {
            Ok(()) => parts.push((name, bench.report.text())),
            Err(why) => failures.push(format!("table {name}: {why}")),
        }
    }
    if matches.get_flag("write") {
        failures.extend(page::rewrite(Path::new("docs/performance.md"), &parts).err());
    }
    if failures.is_empty() { Ok(()) } else { Err(failures.join("\nerror: ").into()) }
}

fn main() -> ExitCode {
    run(&command().get_matches()).map_or_else(
        |why| {
            eprintln!("error: {why}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
