//! The timing and the reports that the benchmarks share.

pub mod program;
pub mod race;
pub mod report;

mod page;
mod plot;
