//! The pivots of finished factors, for the aspects that read them.

use super::Factors;
use crate::algorithms::elimination::Elimination;
use crate::algorithms::sheet::{Entry, Formula, Sheet, Step};
use crate::aspects::domain::Arithmetic;
use crate::aspects::pivot::PivotRule;
use crate::aspects::update::Division;
use crate::aspects::{Aspect, zero_test::ZeroTest};
use crate::spec::Singular;
use crate::stage::{Bool, Idx, Num, Val};

/// Tells the aspects of each pivot. If P and Q together are odd, the first step has an exchange.
pub fn replay(
    numbers: &dyn Arithmetic,
    factors: Factors,
    is_odd: Val<Bool>,
    aspects: &[&dyn Aspect],
) {
    let (sheet, update) = (&Finished { factors, is_odd }, &Division(numbers));
    let (test, singular) = (ZeroTest::EXACT, Singular::Error);
    Elimination { sheet, rule: sheet, test, update, singular, aspects }.run();
}

struct Finished {
    factors: Factors,
    is_odd: Val<Bool>,
}

impl PivotRule for Finished {
    fn choose(&self, sheet: &dyn Sheet, at: Step, _: ZeroTest) -> Entry {
        let row = (self.is_odd & at.row.eq(0)).select(at.row + 1, at.row);
        sheet.entry(row, at.column)
    }
}

impl Sheet for Finished {
    fn rows(&self) -> Idx {
        self.factors.order
    }

    fn pivot_columns(&self) -> Idx {
        self.factors.order
    }

    /// A column's pivot.
    fn get(&self, _: Idx, column: Idx) -> Num {
        self.factors.values.get(self.factors.diagonals.get(column))
    }

    fn set(&self, _: Idx, _: Idx, _: Num) {
        unreachable!("the factors are finished");
    }

    fn exchange(&self, _: Step, _: Entry) {}

    fn sweep(&self, _: Step, _: &Formula) {}
}
