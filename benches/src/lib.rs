//! Times gefamily beside other libraries. `benches/run` is the way in.

pub mod contestants;
pub mod own;
pub mod page;
pub mod pool;
pub mod race;
pub mod report;
pub mod setting;
pub mod tables;

mod check;
mod plain;
mod plot;
