//! The `gefamily` command.

mod answer;
mod arguments;
mod dense;
mod domain;
mod factors;
mod failure;
mod job;
mod kernels;
mod memory;
mod prove;
mod unpacked;

use arguments::{Arguments, Command};
use clap::Parser;
use failure::Failure;
use job::Operation;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    run(Arguments::parse().command).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(command: Command) -> Result<(), Failure> {
    let answer = match command {
        Command::Det(input) => job::run(&input, Operation::Det),
        Command::Rank { input, tolerance } => job::run(&input, Operation::Rank { tolerance }),
        Command::Lu { input, pivot, factors } => job::run(&input, Operation::Lu { pivot, factors }),
        Command::Solve { input, b } => job::run(&input, Operation::Solve { b }),
        Command::Check(manifest) => kernels::check(&manifest.path),
        Command::List(selection) => kernels::list(&selection),
        Command::Prove { selection, kernel, size } => prove::run(&selection, &kernel, size),
        Command::Generate { selection, lang, out } => kernels::generate(&selection, lang, &out),
    }?;
    let mut out = BufWriter::new(io::stdout().lock());
    answer.write(&mut out).and_then(|()| out.flush()).map_err(Failure::Output)
}
