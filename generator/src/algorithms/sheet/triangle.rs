//! The lower triangle of a Hermitian matrix, entry by entry: in memory, or in registers.

use super::{Entry, Formula, Sheet, Step};
use crate::aspects::layout::View;
use crate::stage::{Cell, Elem, Idx, Num, for_range};

pub struct TriangleSheet {
    order: Idx,
    entries: Entries,
}

enum Entries {
    Memory(View),
    /// Row after row, each up to the diagonal. The loops over them must be unrolled.
    Registers(Vec<Vec<Cell<Elem>>>),
}

fn known(index: Idx) -> usize {
    index.known().expect("registers have no address")
}

impl TriangleSheet {
    pub fn in_memory(view: &View, order: Idx) -> TriangleSheet {
        TriangleSheet { order, entries: Entries::Memory(view.clone()) }
    }

    pub fn in_registers(order: usize, entry: impl Fn(usize, usize) -> Num) -> TriangleSheet {
        let row = |i| (0..=i).map(|j| Cell::new("entry", entry(i, j))).collect();
        let entries = Entries::Registers((0..order).map(row).collect());
        TriangleSheet { order: order.into(), entries }
    }

    /// Visits the triangle from a place on the diagonal on, in the order of memory.
    pub fn for_each(&self, start: Idx, body: impl Fn(Idx, Idx)) {
        if matches!(&self.entries, Entries::Memory(view) if !view.by_columns()) {
            for_range("i", start, self.order, |i| for_range("j", start, i + 1, |j| body(i, j)));
        } else {
            for_range("j", start, self.order, |j| for_range("i", j, self.order, |i| body(i, j)));
        }
    }
}

impl Sheet for TriangleSheet {
    fn rows(&self) -> Idx {
        self.order
    }

    fn pivot_columns(&self) -> Idx {
        self.order
    }

    fn get(&self, row: Idx, column: Idx) -> Num {
        match &self.entries {
            Entries::Memory(view) => view.get(row, column),
            Entries::Registers(rows) => rows[known(row)][known(column)].get(),
        }
    }

    fn set(&self, row: Idx, column: Idx, value: Num) {
        match &self.entries {
            Entries::Memory(view) => view.set(row, column, value),
            Entries::Registers(rows) => rows[known(row)][known(column)].set(value),
        }
    }

    /// Pivots stay on the diagonal.
    fn exchange(&self, _: Step, _: Entry) {}

    fn sweep(&self, at: Step, formula: &Formula) {
        let k = at.column;
        if let Some(multiplier) = formula.multiplier {
            for_range("i", k + 1, self.order, |i| self.set(i, k, multiplier(self.get(i, k))));
        }
        self.for_each(k + 1, |i, j| {
            self.set(i, j, (formula.entry)(self.get(i, j), self.get(i, k), self.get(j, k)));
        });
    }
}
