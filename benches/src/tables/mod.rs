//! The tables that can be printed. A new one is a module and an entry in [`TABLES`].

mod lu;
mod plain;

use crate::contestants::Layout;
use crate::race::Length;
use gefamily_peers::Peer;

/// What to measure.
#[derive(Clone, Debug)]
pub struct Options {
    /// The orders of the matrices; if none, each table has its own.
    pub sizes: Vec<usize>,
    /// The names of the number domains.
    pub domains: Vec<String>,
    /// The layouts that gefamily is timed in.
    pub layouts: Vec<Layout>,
    /// Whom it is timed against.
    pub peers: Vec<Peer>,
    /// For how long.
    pub length: Length,
}

/// Measures a table and prints it.
pub type Table = fn(&Options) -> Result<(), String>;

/// Every table, with its name on the command line.
pub const TABLES: [(&str, Table); 2] = [("lu", lu::print), ("plain", plain::print)];
