//! Times gefamily beside other libraries. `benches/run` is the way in.

pub mod contestants;
pub mod pool;
pub mod race;
pub mod tables;

mod check;
mod plain;
mod report;
