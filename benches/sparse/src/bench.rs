//! What a table is measured with.

use crate::klu::Klu;
use gefamily_bench_timing::race::Length;
use gefamily_bench_timing::report::Report;
use std::path::PathBuf;

/// A table in the making.
pub struct Bench {
    pub report: Report,
    pub length: Length,
    pub klu: Klu,
    /// Where the matrices are.
    pub folder: PathBuf,
}
