//! A step of the elimination that reaches a column only when that column's turn has come.

use super::Factors;
use crate::algorithms::sheet::{Entry, Formula, Sheet, Step};
use crate::aspects::update::UpdateRule;
use crate::stage::{Buf, Elem, Idx, Num, for_range};

/// One column, spread out by rows, beside the finished columns of L.
pub struct LateColumn {
    pub factors: Factors,
    pub column: Buf<Elem>,
    /// The column's entry in the step's pivot row.
    pub above: Num,
}

impl LateColumn {
    /// Applies step `k`, whose multipliers exist already and so need no pivot.
    pub fn catch_up(&self, update: &dyn UpdateRule, k: Idx) {
        update.eliminate_below(self, Step { row: k, column: k }, self.above.like(1));
    }
}

impl Sheet for LateColumn {
    fn rows(&self) -> Idx {
        self.factors.order
    }

    fn pivot_columns(&self) -> Idx {
        0.into()
    }

    fn get(&self, row: Idx, _: Idx) -> Num {
        self.column.get(row)
    }

    fn set(&self, row: Idx, _: Idx, value: Num) {
        self.column.set(row, value);
    }

    fn exchange(&self, _: Step, _: Entry) {}

    fn sweep(&self, at: Step, formula: &Formula) {
        let (start, end) = self.factors.lower(at.row);
        for_range("q", start, end, |q| {
            let (i, multiplier) = (self.factors.rows.get(q).named("i"), self.factors.values.get(q));
            self.column.set(i, (formula.entry)(self.column.get(i), multiplier, self.above));
        });
    }
}
