//! The examples under each `--help`, and completions for shells.

use crate::answer::Answer;
use crate::arguments::Arguments;
use clap::{Command, CommandFactory, FromArgMatches};
use clap_complete::Shell;

const OVERVIEW: &str = "\
Examples:
  echo '[2 1; 1 3]' | gefamily det -
  gefamily solve a.mtx b.csv
  gefamily inverse a.csv -o inverse.csv
  gefamily spy a.mtx.gz
  gefamily generate kernels.toml --lang rust --out generated

`gefamily COMMAND --help` has the options and examples of each.

Exit status: 0 for an answer; 1 if there is none (singular, inconsistent, overflow);
2 for bad input or usage.";

/// Each begins with its subcommand, and has what it does beside it.
const EXAMPLES: &[(&str, &str)] = &[
    ("det a.csv", "exact, unless an entry has a point or an exponent"),
    ("det a.mtx --domain mod:7", "modulo a prime"),
    ("det table.csv --header --row-labels", "without the first row and column"),
    ("rank a.csv --profile", "with the independent rows and columns"),
    ("rank a.npy --tolerance 1e-8", "of measured data"),
    ("solve a.mtx b.csv", "one solution for each column of b.csv"),
    ("solve a.mtx.gz b.npy --sparse -o x.csv", "never making A dense"),
    ("inverse a.csv --domain rational", "in fractions, reading 0.1 as 1/10"),
    ("inverse a.csv -o inverse.mtx", "as Matrix Market"),
    ("rref a.csv", "a row a line"),
    ("rref a.csv --json", "with the rank and the pivot columns"),
    ("nullspace a.csv", "a vector in each column"),
    ("nullspace a.csv --domain gf2", "modulo 2"),
    ("lu a.csv --steps", "each row operation, as in a textbook"),
    ("lu a.mtx --pivot full --factors", "exchanging columns too"),
    ("cond a.mtx", "about 1e16 or more means singular in f64"),
    ("cases a.txt", "for entries such as k-1"),
    ("cases system.txt --augmented", "the last column is the right-hand side"),
    ("spy a.mtx", "in the terminal"),
    ("spy a.mtx -o a.svg", "as a drawing"),
    ("translate kalman.mpl --static m=3 --static n=6 --lang c", "for fixed sizes"),
    ("translate power.mpl --static n=72 --lang maple", "what is left to compute"),
    ("run power.mpl x=2 n=72", "with numbers"),
    ("run schur.mpl A=@a.csv", "with a matrix from a file"),
    ("check", "kernels.toml, or $GEFAMILY_MANIFEST"),
    ("check other.toml", "another manifest"),
    ("list kernels.toml", "its own kernels"),
    ("list --standard", "and the standard ones"),
    ("prove kernels.toml --size 2", "every kernel, up to 2 x 2"),
    ("prove --kernel solve3", "one kernel"),
    ("generate kernels.toml --lang rust --out generated", "with C entry points"),
    ("generate kernels.toml --lang c --out generated", "portable C"),
    ("completions bash > ~/.local/share/bash-completion/completions/gefamily", "Bash"),
    ("completions zsh > ~/.zfunc/_gefamily", "Zsh, with ~/.zfunc in fpath"),
    ("completions fish > ~/.config/fish/completions/gefamily.fish", "fish"),
];

fn command() -> Command {
    Arguments::command().after_help(OVERVIEW).mut_subcommands(|command| {
        let is_own = |(line, _): &&(&str, &str)| line.split(' ').next() == Some(command.get_name());
        let own = EXAMPLES.iter().filter(is_own);
        let width = own.clone().map(|(line, _)| line.len()).max().unwrap_or(0);
        let lines = own.map(|(line, purpose)| format!("\n  gefamily {line:width$}  # {purpose}"));
        let text = format!("Examples:{}", String::from_iter(lines));
        command.after_help(text)
    })
}

/// The arguments. It exits if they are bad, or ask for help.
pub fn parse() -> Arguments {
    Arguments::from_arg_matches(&command().get_matches()).unwrap_or_else(|error| error.exit())
}

pub fn completions(shell: Shell) -> Answer {
    // Writing straight to a closed pipe would panic.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command(), "gefamily", &mut script);
    Answer::text("script", &String::from_utf8_lossy(&script))
}
