//! Prints gefamily's speed beside its peers' as Markdown.

use clap::builder::{PossibleValuesParser, RangedU64ValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command};
use gefamily_benches::page;
use gefamily_benches::race::Length;
use gefamily_benches::report::Report;
use gefamily_benches::setting::Setting;
use gefamily_benches::tables::{Options, TABLES, Table};
use gefamily_peers::Peer;
use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::process::{self, ExitCode, Stdio};
use std::time::Duration;

const PAGE: &str = "docs/performance.md";
/// Names the one table that a child process measures.
const CHILD: &str = "GEFAMILY_BENCH_CHILD";

fn command() -> Command {
    let option = |name, help| Arg::new(name).long(name).help(help);
    let list = |name, help| option(name, help).value_name("LIST").value_delimiter(',');
    let names = |name, help, all: &[&'static str]| {
        let parser = PossibleValuesParser::new(all.iter().copied());
        list(name, help).value_parser(parser).ignore_case(true).default_values(all.iter().copied())
    };
    let within = |range| RangedU64ValueParser::<usize>::new().range(range);
    let number = |name, help, default, least| {
        option(name, help)
            .value_name("N")
            .value_parser(within(least..=10_000))
            .default_value(default)
    };
    Command::new("benches/run")
        .bin_name("benches/run")
        .about("Prints gefamily's speed beside its peers'")
        .after_help(
            "`benches/run --tables exact` times exact elimination instead, and \
             `benches/run criterion [ARGUMENTS]` runs the criterion benchmark.",
        )
        .args([
            names(
                "tables",
                "What to measure",
                &TABLES.iter().map(|table| table.name).collect::<Vec<_>>(),
            ),
            list("sizes", "The orders of the matrices").value_parser(within(1..=32_768)),
            names(
                "peers",
                "The other libraries; none if no list follows",
                &Peer::ALL.map(Peer::name),
            )
            .num_args(0..=1),
            number("rounds", "How often each contestant is timed", "7", 5),
            number("millis", "The length of one timing", "10", 1),
            option("write", "Rewrites the tables and the plot of docs/performance.md")
                .action(ArgAction::SetTrue),
        ])
}

/// Those of `all` whose names an option lists.
fn chosen<T: Copy>(
    matches: &ArgMatches,
    option: &str,
    all: &[T],
    name: fn(T) -> &'static str,
) -> Vec<T> {
    let listed = |item: &T| {
        let mut names = matches.get_many::<String>(option).unwrap_or_default();
        names.any(|listed| listed.eq_ignore_ascii_case(name(*item)))
    };
    all.iter().copied().filter(listed).collect()
}

fn describe(options: &Options) -> Result<String, String> {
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
    lines.map_while(Result::ok).for_each(|line| report.line(&line));
    let status = child.wait()?;
    if status.success() {
        Ok(())
    } else {
        Err(io::Error::other(format!("its process ended with {status}")))
    }
}

fn measure(table: Table, options: &Options) -> Result<String, String> {
    let mut report = Report::default();
    report.line(&format!("\n### {}\n", table.title));
    match table.setting {
        Setting::Native => (table.measure)(options, &mut report),
        _ => measure_in_child(table, &mut report).map_err(|why| why.to_string()),
    }
    .map_err(|why| format!("table {}: {why}", table.name))?;
    Ok(report.text())
}

fn run(matches: &ArgMatches) -> Result<(), String> {
    let number = |name| matches.get_one::<usize>(name).copied().unwrap_or_default();
    let sample = Duration::from_millis(number("millis") as u64);
    let options = Options {
        sizes: matches.get_many("sizes").unwrap_or_default().copied().collect(),
        peers: chosen(matches, "peers", &Peer::ALL, Peer::name),
        length: Length { rounds: number("rounds"), sample, rest: Duration::ZERO },
    };
    let child = std::env::var(CHILD).unwrap_or_default();
    if let Some(table) = TABLES.iter().find(|table| table.name == child) {
        return (table.measure)(&options, &mut Report::default());
    }
    let mut parts = vec![("hardware", describe(&options)?)];
    let mut failures = Vec::new();
    for table in chosen(matches, "tables", TABLES, |table| table.name) {
        match measure(table, &options) {
            Ok(text) => parts.push((table.name, text)),
            Err(why) => failures.push(why),
        }
    }
    if matches.get_flag("write") {
        failures.extend(page::rewrite(Path::new(PAGE), &parts).err());
    }
    if failures.is_empty() { Ok(()) } else { Err(failures.join("\nerror: ")) }
}

fn main() -> ExitCode {
    match run(&command().get_matches()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}
