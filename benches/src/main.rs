//! Prints gefamily's speed beside its peers' as Markdown.

use clap::builder::{PossibleValuesParser, RangedU64ValueParser};
use clap::{Arg, ArgMatches, Command};
use gefamily_benches::contestants::Layout;
use gefamily_benches::race::Length;
use gefamily_benches::tables::{Options, TABLES};
use gefamily_peers::Peer;
use std::process::ExitCode;
use std::time::Duration;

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
        .after_help("`benches/run criterion [ARGUMENTS]` runs the criterion benchmark instead.")
        .args([
            names("tables", "What to measure", &TABLES.map(|(name, _)| name)),
            list("sizes", "The orders of the matrices").value_parser(within(1..=32_768)),
            list("domains", "The number types")
                .value_parser(["f32", "f64", "c32", "c64"])
                .default_value("f64"),
            names("layouts", "gefamily's layouts", &Layout::ALL.map(Layout::name)),
            names(
                "peers",
                "The other libraries; none if no list follows",
                &Peer::ALL.map(Peer::name),
            )
            .num_args(0..=1),
            number("rounds", "How often each contestant is timed", "9", 5),
            number("millis", "The length of one timing", "30", 1),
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

fn processor() -> Option<String> {
    let info = std::fs::read_to_string("/proc/cpuinfo").ok()?;
    let field = |name| {
        let mut fields = info.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim())
    };
    let (family, model) = (field("cpu family")?, field("model")?);
    Some(format!("{} (family {family}, model {model})", field("model name")?))
}

fn run(matches: &ArgMatches) -> Result<(), String> {
    let number = |name| matches.get_one::<usize>(name).copied().unwrap_or_default();
    let sample = Duration::from_millis(number("millis") as u64);
    let options = Options {
        sizes: matches.get_many("sizes").unwrap_or_default().copied().collect(),
        domains: matches.get_many("domains").unwrap_or_default().cloned().collect(),
        layouts: chosen(matches, "layouts", &Layout::ALL, Layout::name),
        peers: chosen(matches, "peers", &Peer::ALL, Peer::name),
        length: Length { rounds: number("rounds"), sample },
    };
    println!(
        "- Processor: {}, one thread",
        processor().as_deref().unwrap_or(std::env::consts::ARCH)
    );
    println!("- gefamily: {:?} kernels", gefamily::kernels::support::isa());
    for peer in &options.peers {
        let missing = |why| format!("{}: {why}. --peers can leave it out", peer.name());
        println!("- {}: {}", peer.name(), peer.describe().map_err(missing)?);
    }
    println!("- Medians of {} rounds. Above 1x, gefamily is the faster.", options.length.rounds);
    let tables = chosen(matches, "tables", &TABLES, |(name, _)| name);
    tables.into_iter().try_for_each(|(_, print)| print(&options))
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
