//! A finished factorisation. Running the elimination over it moves nothing, but tells the aspects
//! of each step, so one tuned factorisation serves members that track different things.

use super::{Entry, Formula, Sheet, Step};
use crate::stage::{Idx, Num};

pub struct Replay<'a>(pub &'a dyn Sheet);

impl Sheet for Replay<'_> {
    fn rows(&self) -> Idx {
        self.0.rows()
    }

    fn pivot_columns(&self) -> Idx {
        self.0.pivot_columns()
    }

    fn get(&self, row: Idx, column: Idx) -> Num {
        self.0.get(row, column)
    }

    fn set(&self, row: Idx, column: Idx, value: Num) {
        self.0.set(row, column, value);
    }

    fn exchange(&self, _: Step, _: Entry) {}

    fn sweep(&self, _: Step, _: &Formula) {}
}
