//! An echelon form of which only the pivots were kept. It can be replayed, and nothing else.

use super::{Entry, Formula, Sheet, Step};
use crate::stage::{Buf, Cell, Elem, Idx, Index, Num, when};

pub struct PivotsOnly {
    pub rows: Idx,
    pub pivot_columns: Idx,
    /// For each step, the column of its pivot, or one past the matrix.
    pub columns: Buf<Index>,
    pub values: Buf<Elem>,
}

impl Sheet for PivotsOnly {
    fn rows(&self) -> Idx {
        self.rows
    }

    fn pivot_columns(&self) -> Idx {
        self.pivot_columns
    }

    /// A row's pivot, or a zero before it.
    fn get(&self, row: Idx, column: Idx) -> Num {
        let entry = Cell::new("entry", Num::integer(0, self.values.scalar()));
        when(self.columns.get(row).eq(column), || entry.set(self.values.get(row)));
        entry.get()
    }

    fn set(&self, _: Idx, _: Idx, _: Num) {
        unreachable!("there are no factors to change");
    }

    fn exchange(&self, _: Step, _: Entry) {}

    fn sweep(&self, _: Step, _: &Formula) {}
}
