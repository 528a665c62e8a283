//! The pivots that a finished factorisation chose, for replaying it to the aspects.

use super::{Entry, PivotRule, Sheet, Step, ZeroTest};
use crate::aspects::permutation::SwapLists;

pub struct Recorded(pub SwapLists);

impl PivotRule for Recorded {
    fn choose(&self, sheet: &dyn Sheet, at: Step, _: ZeroTest) -> Entry {
        Entry {
            row: self.0.rows.get(at.row),
            column: self.0.columns.map_or(at.column, |columns| columns.get(at.row)),
            value: sheet.get(at.row, at.column),
        }
    }

    fn is_exhaustive(&self) -> bool {
        self.0.columns.is_some()
    }
}
