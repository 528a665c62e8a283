//! The timing and the reports that the float and the exact benchmarks share.

pub mod page;
pub mod race;
pub mod report;

mod plot;
