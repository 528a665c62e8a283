//! What every benchmark program does: read its options, measure its tables, and publish them.

use crate::page;
use crate::race::Length;
use clap::builder::RangedU64ValueParser;
use clap::{Arg, ArgAction, ArgMatches, Command};
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

const PAGE: &str = "docs/performance.md";

/// A value, or why it could not be measured.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The option `--name`.
pub fn option(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help)
}

/// An option that takes values between commas.
pub fn list(name: &'static str, help: &'static str) -> Arg {
    option(name, help).value_name("LIST").value_delimiter(',')
}

/// An option that takes a count.
pub fn number(name: &'static str, help: &'static str, default: &'static str, least: u64) -> Arg {
    let parser = RangedU64ValueParser::<usize>::new().range(least..=100_000);
    option(name, help).value_name("N").value_parser(parser).default_value(default)
}

/// A program's own options, and then those of them all. `rounds` is the default of that option.
pub fn command(
    about: &'static str,
    own: impl IntoIterator<Item = Arg>,
    rounds: &'static str,
) -> Command {
    Command::new("benches/run").bin_name("benches/run").about(about).args(own).args([
        number("rounds", "How often each contestant is timed", rounds, 5),
        number("millis", "The length of one timing", "10", 1),
        option("write", "Rewrites the tables and the plot of docs/performance.md")
            .action(ArgAction::SetTrue),
    ])
}

/// The value of a [`number`].
pub fn count(matches: &ArgMatches, name: &str) -> usize {
    matches.get_one(name).copied().unwrap_or_default()
}

/// Whether a [`list`] holds a name.
pub fn is_listed(matches: &ArgMatches, option: &str, name: &str) -> bool {
    let mut names = matches.get_many::<String>(option).unwrap_or_default();
    names.any(|listed| listed.eq_ignore_ascii_case(name))
}

/// How long to time each contestant.
pub fn length(matches: &ArgMatches) -> Length {
    let sample = Duration::from_millis(count(matches, "millis") as u64);
    Length { rounds: count(matches, "rounds"), sample, rest: Duration::ZERO }
}

/// Takes each named part of the page. A table that fails does not stop the others.
pub fn publish<'a>(
    matches: &ArgMatches,
    hardware: (&'a str, String),
    tables: impl Iterator<Item = (&'a str, Result<String>)>,
) -> Result<()> {
    let (mut parts, mut failures) = (vec![hardware], Vec::new());
    for (name, table) in tables {
        match table {
            Ok(text) => parts.push((name, text)),
            Err(why) => failures.push(format!("table {name}: {why}")),
        }
    }
    if matches.get_flag("write") {
        failures.extend(page::rewrite(Path::new(PAGE), &parts).err());
    }
    if failures.is_empty() { Ok(()) } else { Err(failures.join("\nerror: ").into()) }
}

/// Prints the error, if there is one.
pub fn exit_code(outcome: Result<()>) -> ExitCode {
    let outcome = outcome.inspect_err(|why| eprintln!("error: {why}"));
    if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
