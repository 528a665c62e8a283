//! Left-looking elimination on compressed columns.
//!
//! Everything is numbered as in P A Q, which is block upper triangular. Each diagonal block holds
//! its L U, with a unit L, and the entries above the blocks stay as they are.

pub mod factor;
mod growth;
mod late;
mod pivots;
mod reach;
pub mod refactor;
mod replay;
pub mod solve;

pub use replay::replay;

use crate::stage::{Buf, Elem, Idx, Index};

/// The factors, by columns. Column `k` holds in turn the entries above its block, U in an order in
/// which it can be applied, the pivot, and L.
#[derive(Clone, Copy)]
pub struct Factors {
    pub order: Idx,
    /// Where each column starts, and where the last one ends.
    pub starts: Buf<Index>,
    /// Where each column's part of U starts.
    pub uppers: Buf<Index>,
    /// Where each pivot is.
    pub diagonals: Buf<Index>,
    /// The row of each entry.
    pub rows: Buf<Index>,
    pub values: Buf<Elem>,
}

impl Factors {
    /// The positions of a column of L.
    fn lower(&self, k: Idx) -> (Idx, Idx) {
        (self.diagonals.get(k) + 1, self.starts.get(k + 1))
    }
}
