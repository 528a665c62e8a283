//! The subcommands that compute with matrix files. These doc comments are the help text.

use crate::domain::choice::Choice;
use crate::reading::Reading;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Subcommand};
use gefamily::Pivot;
use std::path::PathBuf;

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
