//! The memory that a factorisation of packed bits works in.

use super::rows::Rows;
use crate::stage::{Buf, Elem, Idx, Index};
use crate::tuning::BitTuning;

/// A matrix whose last words are padded with zeros, with its results and its workspace.
#[derive(Clone, Copy)]
pub struct Bits {
    pub tuning: BitTuning,
    pub matrix: Rows,
    pub rows: Idx,
    /// The words of a row.
    pub width: Idx,
    /// The row that each step exchanged into place.
    pub swaps: Buf<Index>,
    /// The column of each pivot.
    pub columns: Buf<Index>,
    /// The number of pivots before each word, and then the rank.
    pub starts: Buf<Index>,
    /// A panel of every row.
    pub panel: Buf<Elem>,
    /// A word of every row.
    pub leaf: Buf<Elem>,
    /// A word for each pivot.
    pub inverses: Buf<Elem>,
    /// A panel of whole groups of rows.
    pub packed: Buf<Elem>,
    /// The prepared pivot rows of one block.
    pub prepared: Buf<Elem>,
}
