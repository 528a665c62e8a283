//! Parametric case analysis, against plain elimination at many points.

mod compiled;
mod examples;
mod points;

use gefamily_algebra::RatFun;
use gefamily_generator::backend::interpreter::Matrix;
use gefamily_generator::cases::{Analysis, analyse};

const BUDGET: u64 = 20_000_000;

/// One solution unless x is 0 or -4.
const SYSTEM: &str = "1 -2 3 1|2 x 6 6|-1 3 x-3 0";

/// The matrix of a text in which `|` ends a row.
fn matrix(text: &str) -> Matrix<RatFun> {
    let rows: Vec<Vec<_>> = text.split('|').map(|row| row.split(' ').collect()).collect();
    Matrix::from_fn(rows.len(), rows[0].len(), |i, j| rows[i][j].parse().unwrap())
}

fn analysis(text: &str, unknowns: Option<usize>) -> Analysis {
    analyse(&matrix(text), unknowns, BUDGET).unwrap_or_else(|error| panic!("{text}: {error}"))
}
