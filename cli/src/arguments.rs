//! The command line. These doc comments are the help text.

use crate::cases::Cases;
use crate::domain::Choice;
use crate::procedure::{Run, Translate};
use crate::reading::Reading;
use crate::spy::Spy;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use gefamily::Pivot;
use std::path::PathBuf;

/// Gaussian elimination on matrix files, and the generator of its kernels.
#[derive(Parser)]
#[command(name = "gefamily", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print the answer as JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Threads for large float matrices; 0 means one for each core [default: GEFAMILY_THREADS, or 1]
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<usize>,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Compute(Computation),
    /// Print the rank, echelon form and solutions for every value of the parameters
    Cases(Cases),
    /// Draw where the entries are, and the fill that elimination adds
    Spy(Spy),
    /// Specialise a procedure, and print it in Maple, C, Fortran or Rust
    Translate(Translate),
    /// Run a procedure, and print its value or its outputs
    Run(Run),
    /// Report every error in a manifest
    Check(Manifest),
    /// Print a manifest's kernels and procedures, and their C signatures
    List(Selection),
    /// Prove a manifest's kernels on matrices of symbols, along every pivot path
    Prove {
        #[command(flatten)]
        selection: Selection,
        /// Only this kernel; may be repeated
        #[arg(long, value_name = "NAME")]
        kernel: Vec<String>,
        /// The most rows and columns. Each step up takes far longer
        #[arg(long, value_name = "N", default_value_t = 3)]
        #[arg(value_parser = clap::value_parser!(u8).range(1..=6))]
        size: u8,
    },
    /// Write self-contained sources for a manifest's kernels and procedures
    Generate {
        #[command(flatten)]
        selection: Selection,
        /// The language of the kernels
        #[arg(long)]
        lang: Language,
        /// The directory to write to, which is made if need be
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
    },
    /// Print a script that completes commands and options in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Subcommand)]
pub enum Computation {
    /// Print the determinant
    Det(Input),
    /// Print the rank
    Rank {
        #[command(flatten)]
        input: Input,
        /// For floats: a pivot counts if it exceeds T times the largest entry
        /// [default: epsilon times the longer side]
        #[arg(long, value_name = "T", value_parser = tolerance, allow_negative_numbers = true)]
        tolerance: Option<f64>,
        /// Also print the rows and the columns that are not combinations of earlier ones
        #[arg(long, conflicts_with = "tolerance")]
        profile: bool,
    },
    /// Print X with A X = B, for the matrix A in FILE
    Solve {
        #[command(flatten)]
        input: Input,
        /// The right-hand sides, one in each column
        b: PathBuf,
        /// Solve with the transpose of A
        #[arg(long)]
        transpose: bool,
        /// Solve with the conjugate transpose of A
        #[arg(long)]
        conjugate: bool,
    },
    /// Print the inverse
    Inverse(Input),
    /// Print the reduced row echelon form
    Rref(Input),
    /// Print a basis of the null space, in columns
    Nullspace(Input),
    /// Print the factors of P A = L U, or a summary if they are large
    Lu {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        options: Factoring,
    },
    /// Print an estimate of the condition number in the 1-norm
    Cond(Input),
}

impl Computation {
    pub fn input(&self) -> &Input {
        use Computation::{Cond, Det, Inverse, Lu, Nullspace, Rank, Rref, Solve};
        match self {
            Det(input) | Inverse(input) | Rref(input) | Nullspace(input) | Cond(input) => input,
            Rank { input, .. } | Solve { input, .. } | Lu { input, .. } => input,
        }
    }
}

#[derive(Args)]
pub struct Input {
    /// Matrix Market, SMS, .npy, CSV, rows of text or [[1,2],[3,4]], also gzipped; - is standard input
    pub file: PathBuf,
    /// f32, f64, c32, c64, i64, int, rational, mod:P, gf2, gf:P^K, gaussian, gaussian-rational,
    /// poly, ratfun or ext:POLY [default: the entries choose]
    #[arg(long, value_name = "D")]
    pub domain: Option<Choice>,
    /// Write the answer to a file: .mtx (Matrix Market), .csv, .txt or .json
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Never make the matrix dense: for det, solve, lu and cond in floats, and for det, solve, lu
    /// and rank modulo a prime [default: for a large sparse file]
    #[arg(long)]
    pub sparse: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Factoring {
    /// The pivot rule [default: partial for floats, otherwise first]
    #[arg(long, value_name = "RULE", value_parser = pivot_rule())]
    pub pivot: Option<Pivot>,
    /// Print the factors however large they are
    #[arg(long)]
    pub factors: bool,
    /// Show each exchange and row operation, and the matrix after it
    #[arg(long)]
    pub steps: bool,
}

#[derive(Args)]
pub struct Manifest {
    /// The manifest
    #[arg(value_name = "MANIFEST", env = "GEFAMILY_MANIFEST", default_value = "kernels.toml")]
    pub path: PathBuf,
}

#[derive(Args)]
pub struct Selection {
    #[command(flatten)]
    pub manifest: Manifest,
    /// Also take the standard members, which Cargo features select
    #[arg(long)]
    pub standard: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Language {
    /// Rust, with vector code chosen at run time
    Rust,
    /// The same for a crate without the standard library
    RustNoStd,
    /// Portable C99
    C,
    /// Portable Fortran 2008
    Fortran,
}

fn pivot_rule() -> impl TypedValueParser<Value = Pivot> {
    PossibleValuesParser::new(["none", "first", "partial", "rook", "full"]).map(|rule| match &*rule
    {
        "none" => Pivot::None,
        "first" => Pivot::First,
        "partial" => Pivot::Partial,
        "rook" => Pivot::Rook,
        _ => Pivot::Full,
    })
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    let tolerance = text.parse().ok().filter(|tolerance| (0.0..=1.0).contains(tolerance));
    tolerance.ok_or("it must be a number from 0 to 1")
}
