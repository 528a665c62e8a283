//! Partial pivoting: no multiplier is larger than one.

use super::{Entry, PivotRule, Sheet, Step, ZeroTest};

pub struct Partial;

impl PivotRule for Partial {
    fn choose(&self, sheet: &dyn Sheet, at: Step, _: ZeroTest) -> Entry {
        sheet.largest_in_column(at)
    }
}
