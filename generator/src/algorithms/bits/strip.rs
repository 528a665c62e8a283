//! The part of a product that either method of multiplying takes at once.

use super::Rows;
use crate::stage::{Buf, Elem, Idx, Index};

/// The words across a strip of the result, and the rows of a group: a cache line of each.
pub const STRIP: usize = 8;

/// A strip of the matrix, and what is added to it.
#[derive(Clone, Copy)]
pub struct Strip {
    pub matrix: Rows,
    /// The words that it has, if that is fewer than `STRIP`.
    pub width: Idx,
    /// The words of multipliers that each row has.
    pub depth: Idx,
    /// The pivot rows, in the form that the method of multiplying wants.
    pub prepared: Buf<Elem>,
}

/// For each column of the multipliers, one more than the row of its pivot, or 0.
#[derive(Clone, Copy)]
pub struct Sources(pub Buf<Index>);

impl Sources {
    /// Where a column's row starts in a strip, and how many words may be read there.
    pub fn row(self, strip: &Strip, column: Idx) -> (Buf<Elem>, Idx) {
        let source = self.0.get(column);
        let row = strip.matrix.row(source.max(1) - 1).named("source");
        (row, source.eq(0).select(0, strip.width).named("count"))
    }
}
