//! Prints gefamily's speed beside its peers' as Markdown.

use clap::builder::{PossibleValuesParser, RangedU64ValueParser};
use clap::{ArgMatches, Command};
use gefamily_bench_timing::program::{self, Result, is_listed, list};
use gefamily_benches::race::Length;
use gefamily_benches::report::Report;
use gefamily_benches::setting::Setting;
use gefamily_benches::tables::{Options, TABLES, Table};
use gefamily_peers::Peer;
use std::io::{self, BufRead, BufReader};
use std::process::{self, ExitCode, Stdio};

/// Names the one table that a child process measures.
const CHILD: &str = "GEFAMILY_BENCH_CHILD";

fn command() -> Command {
    let names = |name, help, all: &[&'static str]| {
        let parser = PossibleValuesParser::new(all.iter().copied());
        list(name, help).value_parser(parser).ignore_case(true).default_values(all.iter().copied())
    };
    let orders = RangedU64ValueParser::<usize>::new().range(1..=32_768);
    let own = [
        names("tables", "What to measure", &Vec::from_iter(TABLES.iter().map(|table| table.name))),
        list("sizes", "The orders of the matrices").value_parser(orders),
        names("peers", "The other libraries; none if no list follows", &Peer::ALL.map(Peer::name))
            .num_args(0..=1),
    ];
    program::command("Prints gefamily's speed beside its peers'", own, "7").after_help(
        "`benches/run --tables exact` and `--tables sparse` time those kinds of elimination \
         instead, and `benches/run criterion [ARGUMENTS]` runs the criterion benchmark.",
    )
}

fn describe(options: &Options) -> Result<String> {
    let mut report = Report::default();
    report.hardware();
    report.line(&format!("- gefamily: {:?} kernels", gefamily_bench_kernels::support::isa()));
    for peer in &options.peers {
        let missing = |why| format!("{}: {why}. --peers can leave it out", peer.name());
        report.line(&format!("- {}: {}", peer.name(), peer.describe().map_err(missing)?));
    }
    let Length { rounds, sample, .. } = options.length;
    report.line(&format!("- Medians of {rounds} rounds of at least {sample:?} each"));
    Ok(report.text())
}

fn measure_in_child(table: Table, report: &mut Report) -> io::Result<()> {
    let mut child = process::Command::new(std::env::current_exe()?)
        .args(std::env::args_os().skip(1))
        .envs(table.setting.variables())
        .env(CHILD, table.name)
        .stdout(Stdio::piped())
        .spawn()?;
    let lines = child.stdout.take().into_iter().flat_map(|output| BufReader::new(output).lines());
    lines.map_while(io::Result::ok).for_each(|line| report.line(&line));
    let status = child.wait()?;
    if status.success() {
        Ok(())
    } else {
        Err(io::Error::other(format!("its process ended with {status}")))
    }
}

fn measure(table: Table, options: &Options) -> Result<String> {
    let mut report = Report::titled(table.title);
    match table.setting {
        Setting::Native => (table.measure)(options, &mut report)?,
        _ => measure_in_child(table, &mut report)?,
    }
    Ok(report.text())
}

fn run(matches: &ArgMatches) -> Result<()> {
    let peers = Peer::ALL.into_iter().filter(|peer| is_listed(matches, "peers", peer.name()));
    let options = Options {
        sizes: matches.get_many("sizes").unwrap_or_default().copied().collect(),
        peers: peers.collect(),
        length: program::length(matches),
    };
    let child = std::env::var(CHILD).unwrap_or_default();
    if let Some(table) = TABLES.iter().find(|table| table.name == child) {
        return Ok((table.measure)(&options, &mut Report::default())?);
    }
    let tables = TABLES.iter().filter(|table| is_listed(matches, "tables", table.name));
    let measured = tables.map(|&table| (table.name, measure(table, &options)));
    program::publish(matches, ("hardware", describe(&options)?), measured)
}

fn main() -> ExitCode {
    program::exit_code(run(&command().get_matches()))
}
