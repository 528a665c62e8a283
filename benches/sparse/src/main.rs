//! Prints the speed of gefamily's sparse elimination beside KLU's as Markdown.

mod fixed;
mod klu;
mod matrices;
mod run_time;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command};
use gefamily_bench_timing::page;
use gefamily_bench_timing::race::Length;
use gefamily_bench_timing::report::Report;
use klu::Klu;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
type Measure = fn(&mut Bench) -> Result<()>;

const ALL: &str = "sparse";
/// Each table's name, heading and rows.
const TABLES: &[(&str, &str, Measure)] = &[
    ("sparse-fixed", "A pattern known at generation time", fixed::measure),
    ("sparse-run-time", "Patterns known at run time", run_time::measure),
];

/// A table in the making.
struct Bench {
    report: Report,
    length: Length,
    klu: Klu,
    /// Where the matrices are.
    folder: PathBuf,
}

fn command() -> Command {
    let option = |name, help| Arg::new(name).long(name).help(help);
    let number = |name, help, default, least| {
        let parser = RangedU64ValueParser::<usize>::new().range(least..=100_000);
        option(name, help).value_name("N").value_parser(parser).default_value(default)
    };
    let names = PossibleValuesParser::new(TABLES.iter().map(|table| table.0).chain([ALL]));
    Command::new("benches/run")
        .bin_name("benches/run")
        .about("Prints the speed of gefamily's sparse elimination beside KLU's")
        .args([
            option("tables", "What to measure; sparse and other tables take separate runs")
                .value_name("LIST")
                .value_delimiter(',')
                .value_parser(names)
                .default_value(ALL),
            option("matrices", "The folder of matrices from the SuiteSparse Matrix Collection")
                .value_name("DIR")
                .value_parser(clap::value_parser!(PathBuf))
                .default_value("../shared/matrices/real"),
            number("rounds", "How often each contestant is timed", "11", 5),
            number("millis", "The length of one timing", "10", 1),
            option("write", "Rewrites the tables of docs/performance.md")
                .action(ArgAction::SetTrue),
        ])
}

fn describe(Bench { mut report, length, klu, .. }: Bench) -> String {
    report.hardware();
    report.line(&format!("- KLU: {}, with its default settings", klu.version()));
    report.line(&format!("- Medians of {} rounds of {:?} each", length.rounds, length.sample));
    report.text()
}

fn run(matches: &ArgMatches) -> Result<()> {
    let number = |name| matches.get_one::<usize>(name).copied().unwrap_or_default();
    let sample = Duration::from_millis(number("millis") as u64);
    let length = Length { rounds: number("rounds"), sample, rest: Duration::ZERO };
    let folder = matches.get_one::<PathBuf>("matrices").cloned().unwrap_or_default();
    let bench = || -> Result<Bench> {
        Ok(Bench { report: Report::default(), length, klu: Klu::load()?, folder: folder.clone() })
    };
    let wanted = |name: &str| {
        let mut listed = matches.get_many::<String>("tables").unwrap_or_default();
        listed.any(|listed| listed == name || listed == ALL)
    };
    let mut parts = vec![("sparse-hardware", describe(bench()?))];
    let mut failures = Vec::new();
    for &(name, title, measure) in TABLES.iter().filter(|table| wanted(table.0)) {
        let mut bench = bench()?;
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
