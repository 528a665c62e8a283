//! The permutation aspect: a record of the exchanges.

use super::layout::View;
use super::{Aspect, Event};
use crate::stage::{Buf, Idx, Index, Num, for_range};

/// For each step, the row and the column that were exchanged into place.
#[derive(Clone, Copy)]
pub struct SwapLists {
    /// The rows.
    pub rows: Buf<Index>,
    /// The columns, if the pivot rule moves them.
    pub columns: Option<Buf<Index>>,
}

impl SwapLists {
    /// Makes every step exchange nothing, for the steps that an elimination may not reach.
    pub fn reset(self, steps: Idx) {
        for list in [self.rows].into_iter().chain(self.columns) {
            for_range("k", 0, steps, |k| list.set(k, k));
        }
    }
}

impl Aspect for SwapLists {
    fn on_swap(&self, &Event { at, pivot, .. }: &Event) {
        self.rows.set(at.row, pivot.row);
        if let Some(columns) = self.columns {
            columns.set(at.row, pivot.column);
        }
    }
}

/// Which lines of the matrix a permutation is of.
#[derive(Clone, Copy)]
pub enum Side {
    Rows,
    Columns,
}

impl Side {
    fn exchanged(self, &Event { at, pivot, .. }: &Event) -> (Idx, Idx) {
        match self {
            Side::Rows => (at.row, pivot.row),
            Side::Columns => (at.column, pivot.column),
        }
    }
}

/// For each line of the factored matrix, its place in the input.
pub struct IndexVector(Buf<Index>, Side);

impl IndexVector {
    pub fn new(places: Buf<Index>, count: Idx, side: Side) -> IndexVector {
        for_range("k", 0, count, |k| places.set(k, k));
        IndexVector(places, side)
    }
}

impl Aspect for IndexVector {
    fn on_swap(&self, event: &Event) {
        let (first, second) = self.1.exchanged(event);
        self.0.from(first).swap(self.0.from(second));
    }
}

/// P or Q: the identity, with the same exchanges as the matrix.
pub struct PermutationMatrix(View, Idx, Side);

impl PermutationMatrix {
    pub fn new(matrix: View, order: Idx, side: Side, one: Num) -> PermutationMatrix {
        matrix.fill_diagonal(order, order, one);
        let lines = if matches!(side, Side::Rows) { matrix } else { matrix.transposed() };
        PermutationMatrix(lines, order, side)
    }
}

impl Aspect for PermutationMatrix {
    fn on_swap(&self, event: &Event) {
        let (first, second) = self.2.exchanged(event);
        self.0.swap_entries_of_rows(first, second, self.1, None);
    }
}
