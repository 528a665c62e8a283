//! The first non-zero entry of the column: all that exact arithmetic needs.

use super::{Entry, PivotRule, Sheet, Step, ZeroTest};
use crate::stage::{Cell, for_range, leave, when};

pub struct FirstNonZero;

impl PivotRule for FirstNonZero {
    fn choose(&self, sheet: &dyn Sheet, at: Step, test: ZeroTest) -> Entry {
        let row = Cell::new("first", at.row);
        for_range("i", at.row, sheet.rows(), |i| {
            when(test.passes(sheet.get(i, at.column)), || {
                row.set(i);
                leave();
            });
        });
        sheet.entry(row.get(), at.column)
    }
}
