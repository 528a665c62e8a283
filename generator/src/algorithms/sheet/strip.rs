//! A few columns of a Hermitian matrix near its diagonal, as vectors in registers.
//!
//! Each step waits for a root, a quotient and a product. So the next pivot is worked out apart from
//! its vector, as a scalar, which keeps every shuffle out of that wait.

use super::{Entry, Formula, Sheet, Step};
use crate::ir::Shape;
use crate::stage::{Cell, Elem, Idx, Num, Val, leave, unrolled, when};

pub struct StripSheet<'a> {
    columns: &'a [Vec<Cell<Elem>>],
    shape: Option<Shape>,
    /// The lane of the first row. It is 0 unless one vector holds a whole column.
    first_lane: Idx,
    steps: Idx,
    next_pivot: Cell<Elem>,
}

fn known(index: Idx) -> usize {
    index.known().expect("the steps are unrolled")
}

impl<'a> StripSheet<'a> {
    /// Only the first `steps` columns are eliminated. Lanes above the diagonal are ignored.
    pub fn new(columns: &'a [Vec<Cell<Elem>>], first_lane: Idx, steps: Idx) -> StripSheet<'a> {
        let first = columns[0][0].get();
        let (shape, next_pivot) = (first.ty().shape, Cell::new("next_pivot", first.like(0)));
        let sheet = StripSheet { columns, shape, first_lane, steps, next_pivot };
        next_pivot.set(sheet.in_every_lane(0, 0).first_lane());
        sheet
    }

    /// The vector and the lane that hold a row.
    fn place(&self, row: usize) -> (usize, Idx) {
        let lanes = self.shape.map_or(1, |shape| shape.lanes);
        (row / lanes, self.first_lane + row % lanes)
    }

    fn in_every_lane(&self, row: usize, column: usize) -> Num {
        let (part, lane) = self.place(row);
        let vector = self.columns[column][part].get();
        self.shape.map_or(vector, |_| Val::gather(&[vector], lane))
    }
}

impl Sheet for StripSheet<'_> {
    fn rows(&self) -> Idx {
        self.steps
    }

    fn pivot_columns(&self) -> Idx {
        self.steps
    }

    fn get(&self, row: Idx, column: Idx) -> Num {
        self.in_every_lane(known(row), known(column)).first_lane()
    }

    /// Only for the diagonal entry of the step that is under way.
    fn entry(&self, row: Idx, column: Idx) -> Entry {
        Entry { row, column, value: self.next_pivot.get() }
    }

    fn set(&self, row: Idx, column: Idx, value: Num) {
        let (part, lane) = self.place(known(row));
        let is_there = Idx::lane_numbers(self.shape).eq(lane);
        self.columns[known(column)][part].update(|old| is_there.select(value, old));
    }

    fn for_each_step(&self, count: Idx, body: &mut dyn FnMut(Idx)) {
        unrolled(self.columns.len(), |k| {
            when(Val::from(k > 0) & count.eq(k), leave);
            body(k.into());
        });
    }

    /// Pivots stay on the diagonal.
    fn exchange(&self, _: Step, _: Entry) {}

    fn sweep(&self, at: Step, formula: &Formula) {
        let (k, next) = (known(at.column), at.row + 1);
        let multiplier = |old: Num| formula.multiplier.map_or(old, |of| of(old));
        if k + 1 < self.columns.len() {
            let below = multiplier(self.get(next, at.column)).named("below");
            self.next_pivot.set((formula.entry)(self.get(next, next), below, below));
        }
        let own = &self.columns[k];
        own[self.place(k).0..].iter().for_each(|part| part.update(multiplier));
        for (j, column) in self.columns.iter().enumerate().skip(k + 1) {
            let mirrored = self.in_every_lane(j, k).named("mirrored");
            for (part, own) in column.iter().zip(own).skip(self.place(j).0) {
                part.update(|old| (formula.entry)(old, own.get(), mirrored));
            }
        }
    }
}
