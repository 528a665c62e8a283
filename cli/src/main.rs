//! The `gefamily` command.

mod allocator;
mod answer;
mod arguments;
mod cases;
mod compute;
mod domain;
mod failure;
mod help;
mod kernels;
mod load;
mod memory;
mod messages;
mod output;
mod procedure;
mod progress;
mod reading;
mod replace;
mod sources;
mod spy;
mod steps;
mod table;
mod unpacked;

use arguments::{Arguments, Command};
use failure::Failure;
use output::Destination;
use std::process::ExitCode;

fn main() -> ExitCode {
    #[cfg(unix)]
    allocator::report_exhausted_integers();
    run(help::parse()).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(Arguments { command, json, threads }: Arguments) -> Result<(), Failure> {
    if let Some(count) = threads {
        gefamily::set_threads(count);
    }
    let answer = match command {
        Command::Compute(computation) => return compute::run(&computation, json),
        Command::Cases(options) => return cases::run(&options, json),
        Command::Spy(options) => return options.run(json),
        Command::Completions { shell } => Ok(help::completions(shell)),
        Command::Translate(options) => return options.run(json),
        Command::Run(options) => return options.run(json),
        Command::Check(manifest) => kernels::check(&manifest),
        Command::List(selection) => kernels::list(&selection),
        Command::Prove { selection, kernel, size } => kernels::prove(&selection, &kernel, size),
        Command::Generate { selection, lang, out } => kernels::generate(&selection, lang, &out),
    }?;
    Destination::new(None, json, false)?.deliver(answer)
}
