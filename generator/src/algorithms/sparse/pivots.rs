//! The pivot rules of sparse columns. Each keeps to the order that was planned if it can.

use super::growth::Growth;
use super::reach::Reach;
use crate::algorithms::sheet::{Entry, Sheet, Step};
use crate::aspects::pivot::PivotRule;
use crate::aspects::zero_test::ZeroTest;
use crate::stage::{Buf, Cell, Elem, Idx, Num, when};

/// The diagonal, unless it is below a fraction of the largest entry. Each is measured against the
/// norm of its own row of A.
pub struct Threshold<'a> {
    pub reach: &'a Reach,
    pub column: Buf<Elem>,
    pub growth: &'a Growth,
    pub threshold: Num,
}

impl PivotRule for Threshold<'_> {
    fn choose(&self, sheet: &dyn Sheet, at: Step, test: ZeroTest) -> Entry {
        // A zero must lose even to an entry whose share underflows.
        let least = Num::real(-1.0, self.threshold.ty().scalar);
        let share = |i: Idx| {
            let entry = self.column.get(i);
            test.passes(entry).select(entry.size() / self.growth.input(i), least).named("share")
        };
        let diagonal = self.reach.order.get(at.row).named("diagonal");
        // The diagonal usually serves, and that can be told without a division for each row.
        let bound = (share(diagonal) / self.threshold).named("bound");
        let serves = Cell::new("serves", test.passes(self.column.get(diagonal)));
        self.reach.for_each_candidate(|i| {
            let is_within = self.column.get(i).size().le(bound * self.growth.input(i));
            serves.update(|so_far| so_far & is_within);
        });
        let row = Cell::new("chosen", at.row);
        when(!serves.get(), || {
            let (best, best_row) =
                (Cell::new("best", share(diagonal)), Cell::new("best_row", diagonal));
            self.reach.for_each_candidate(|i| {
                let share = share(i);
                best_row.update(|row| share.exceeds(best.get()).select(i, row));
                best.update(|best| best.max(share));
            });
            row.set(self.reach.positions.get(best_row.get()));
        });
        sheet.entry(row.get(), at.column)
    }
}

/// The entry that is not zero and has the earliest position.
pub struct Earliest<'a> {
    pub reach: &'a Reach,
    pub column: Buf<Elem>,
}

impl PivotRule for Earliest<'_> {
    fn choose(&self, sheet: &dyn Sheet, at: Step, test: ZeroTest) -> Entry {
        let earliest = Cell::new("earliest", sheet.rows());
        self.reach.for_each_candidate(|i| {
            when(test.passes(self.column.get(i)), || {
                earliest.update(|earliest| earliest.min(self.reach.positions.get(i)));
            });
        });
        sheet.entry(earliest.get().lt(sheet.rows()).select(earliest.get(), at.row), at.column)
    }
}
