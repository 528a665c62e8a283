//! Times gefamily beside other libraries. `benches/run` is the way in.

pub mod contestants;
pub mod own;
pub mod pool;
pub mod setting;
pub mod tables;

mod cblas;
mod check;
mod plain;

pub use gefamily_bench_timing::{race, report};
