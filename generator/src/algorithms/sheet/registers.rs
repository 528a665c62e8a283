//! A matrix of a known size with each entry in a register of its own: a scalar, or a vector that
//! holds that entry of a different matrix in each lane. Nothing branches on the data, so rows are
//! exchanged by selection.

use super::{Entry, Formula, Sheet, Step};
use crate::stage::{Cell, Idx, Num, predicated, unrolled};
use std::cell::RefCell;

pub struct RegisterSheet {
    entries: RefCell<Vec<Vec<Num>>>,
    pivot_columns: usize,
}

fn known(index: Idx) -> usize {
    index.known().expect("registers have no address")
}

impl RegisterSheet {
    /// Takes the rows, of which the leading entries may give pivots.
    pub fn new(rows: Vec<Vec<Num>>, pivot_columns: usize) -> RegisterSheet {
        RegisterSheet { entries: rows.into(), pivot_columns }
    }
}

impl Sheet for RegisterSheet {
    fn rows(&self) -> Idx {
        self.entries.borrow().len().into()
    }

    fn pivot_columns(&self) -> Idx {
        self.pivot_columns.into()
    }

    fn get(&self, row: Idx, column: Idx) -> Num {
        self.entries.borrow()[known(row)][known(column)]
    }

    fn set(&self, row: Idx, column: Idx, value: Num) {
        self.entries.borrow_mut()[known(row)][known(column)] = value;
    }

    fn for_each_step(&self, count: Idx, body: &mut dyn FnMut(Idx)) {
        unrolled(known(count), |k| body(k.into()));
    }

    fn largest_in_column(&self, at: Step) -> Entry {
        let first = self.get(at.row, at.column);
        let (best, value) = (Cell::new("best", first.size()), Cell::new("best_value", first));
        let row = Cell::new("best_row", at.row);
        for i in known(at.row) + 1..known(self.rows()) {
            let entry = self.get(i.into(), at.column);
            let size = entry.size();
            predicated(size.exceeds(best.get()), || {
                value.set(entry);
                row.set(i);
            });
            best.update(|best| best.max(size));
        }
        let is_last = known(at.row) + 1 == known(self.rows());
        Entry {
            row: if is_last { at.row } else { row.get() },
            column: at.column,
            value: value.get(),
        }
    }

    fn exchange(&self, at: Step, pivot: Entry) {
        let (mut entries, k) = (self.entries.borrow_mut(), known(at.row));
        let displaced = entries[k].clone();
        for i in k + 1..entries.len() {
            let is_pivot = pivot.row.eq(i).named("is_pivot");
            for (j, displaced) in displaced.iter().enumerate() {
                entries[k][j] = is_pivot.select(entries[i][j], entries[k][j]);
                entries[i][j] = is_pivot.select(*displaced, entries[i][j]);
            }
        }
        entries[k][k] = pivot.value;
    }

    fn sweep(&self, at: Step, formula: &Formula) {
        let (mut entries, k) = (self.entries.borrow_mut(), known(at.row));
        let (done, below) = entries.split_at_mut(k + 1);
        for row in below {
            row[k] = formula.multiplier.map_or(row[k], |of| of(row[k])).named("multiplier");
            for j in k + 1..row.len() {
                row[j] = (formula.entry)(row[j], row[k], done[k][j]);
            }
        }
    }
}
