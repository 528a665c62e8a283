//! Prints the speed of gefamily's sparse elimination beside KLU's as Markdown.

mod bench;
mod fixed;
mod klu;
mod matrices;
mod run_time;

use bench::Bench;
use clap::builder::PossibleValuesParser;
use clap::{ArgMatches, Command};
use gefamily_bench_timing::program::{self, Result, is_listed, list, option};
use gefamily_bench_timing::report::Report;
use klu::Klu;
use std::path::PathBuf;
use std::process::ExitCode;

type Measure = fn(&mut Bench) -> Result<()>;

const ALL: &str = "sparse";
/// Each table's name, heading and rows.
const TABLES: &[(&str, &str, Measure)] = &[
    ("sparse-fixed", "A pattern known at generation time", fixed::measure),
    ("sparse-run-time", "Patterns known at run time", run_time::measure),
];

fn command() -> Command {
    let names = PossibleValuesParser::new(TABLES.iter().map(|table| table.0).chain([ALL]));
    let own = [
        list("tables", "What to measure; sparse and other tables take separate runs")
            .value_parser(names)
            .default_value(ALL),
        option("matrices", "The folder of matrices from the SuiteSparse Matrix Collection")
            .value_name("DIR")
            .value_parser(clap::value_parser!(PathBuf))
            .default_value("../shared/matrices/real"),
    ];
    program::command("Prints the speed of gefamily's sparse elimination beside KLU's", own, "11")
}

fn describe(Bench { mut report, length, klu, .. }: Bench) -> String {
    report.hardware();
    report.line(&format!("- KLU: {}, with its default settings", klu.version()));
    report.line(&format!("- Medians of {} rounds of {:?} each", length.rounds, length.sample));
    report.text()
}

fn run(matches: &ArgMatches) -> Result<()> {
    let folder = matches.get_one::<PathBuf>("matrices").cloned().unwrap_or_default();
    let start = |report| -> Result<Bench> {
        let length = program::length(matches);
        Ok(Bench { report, length, klu: Klu::load()?, folder: folder.clone() })
    };
    let is_wanted = |name| is_listed(matches, "tables", name) || is_listed(matches, "tables", ALL);
    let tables = TABLES.iter().filter(|table| is_wanted(table.0));
    let measured = tables.map(|&(name, title, measure)| {
        let bench = start(Report::titled(title));
        (name, bench.and_then(|mut bench| measure(&mut bench).map(|()| bench.report.text())))
    });
    program::publish(matches, ("sparse-hardware", describe(start(Report::default())?)), measured)
}

fn main() -> ExitCode {
    program::exit_code(run(&command().get_matches()))
}
