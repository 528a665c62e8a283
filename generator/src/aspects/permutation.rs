//! The permutation aspect: a record of the exchanges.

use super::{Aspect, Event};
use crate::stage::{Buf, Idx, Index, for_range};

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
