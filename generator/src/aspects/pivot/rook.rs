//! Rook pivoting: nearly the safety of full pivoting, at a few searches of one line a step.

use super::{Entry, PivotRule, Sheet, Step, ZeroTest};
use crate::stage::{Cell, Idx, for_range, leave, repeat, when};

pub struct Rook;

impl PivotRule for Rook {
    fn choose(&self, sheet: &dyn Sheet, at: Step, test: ZeroTest) -> Entry {
        let (row, column) = (Cell::new("rook_row", at.row), Cell::new("rook_column", at.column));
        let best = Cell::new("best", sheet.get(at.row, at.column).size());
        let moved = Cell::new("moved", false);
        let consider = |i: Idx, j: Idx| {
            let size = sheet.get(i, j).size().named("size");
            when(size.exceeds(best.get()), || {
                best.set(size);
                row.set(i);
                column.set(j);
                moved.set(true);
            });
        };
        let search_column = |j: Idx| for_range("i", at.row, sheet.rows(), |i| consider(i, j));
        let search_row =
            |i: Idx| for_range("j", at.column, sheet.pivot_columns(), |j| consider(i, j));

        // Start from the first column that has a pivot at all.
        for_range("start", at.column, sheet.pivot_columns(), |j| {
            search_column(j);
            when(test.passes(sheet.get(row.get(), column.get())), leave);
        });
        repeat(|| {
            moved.set(false);
            search_row(row.get());
            when(!moved.get(), leave);
            moved.set(false);
            search_column(column.get());
            when(!moved.get(), leave);
        });
        sheet.entry(row.get(), column.get())
    }

    fn is_exhaustive(&self) -> bool {
        true
    }
}
