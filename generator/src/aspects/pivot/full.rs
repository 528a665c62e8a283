//! Full pivoting: entries grow least, and the pivots show the rank.

use super::{Entry, PivotRule, Sheet, Step, ZeroTest};

pub struct Full;

impl PivotRule for Full {
    fn choose(&self, sheet: &dyn Sheet, at: Step, _: ZeroTest) -> Entry {
        sheet.largest_remaining(at)
    }

    fn is_exhaustive(&self) -> bool {
        true
    }
}
