//! A tall panel one leaf wide, held as vectors down its columns.
//!
//! The panel is cut into chunks of one vector's height, each with its columns side by side, and
//! padded with rows of zeros. One pass over it does a step's row exchange, its update and the
//! search for the next pivot: an exchange done entry by entry would stall the vector loads after it.

use super::{Entry, Formula, Sheet, Step};
use crate::ir::Shape;
use crate::stage::{
    Bool, Buf, Cell, Elem, Idx, Index, Num, Span, Val, best_lane, for_steps, leave, unrolled, when,
};

pub struct PanelSheet {
    chunks: Buf<Elem>,
    shape: Shape,
    width: usize,
    rows: Idx,
    steps: Idx,
    /// In each lane, the largest entry seen in the next column: its size, value and row.
    best: Cell<Elem>,
    best_value: Cell<Elem>,
    best_row: Cell<Index>,
    /// What the last search found, in every lane, which is sooner at hand than a scalar.
    found: std::cell::Cell<Option<Found>>,
    /// The row that the coming sweep exchanges with its own.
    pivot_row: std::cell::Cell<Option<Idx>>,
}

#[derive(Clone, Copy)]
struct Found {
    row: Idx,
    divisor: Num,
}

impl PanelSheet {
    /// Fills the panel. `chunk` gives the columns of the chunk that starts at a row.
    pub fn new(
        chunks: Buf<Elem>,
        (shape, width): (Shape, usize),
        (rows, steps): (Idx, Idx),
        chunk: impl Fn(Idx) -> Vec<Num>,
    ) -> PanelSheet {
        let best =
            Cell::new("best", Num::integer(0, shape.element.size_type()).spread(Some(shape)));
        let best_row = Cell::new("best_row", Idx::from(0).spread(Some(shape)));
        let best_value =
            Cell::new("best_value", Num::integer(0, shape.element).spread(Some(shape)));
        let (found, pivot_row) = (None.into(), None.into());
        let sheet = PanelSheet {
            chunks,
            shape,
            width,
            rows,
            steps,
            best,
            best_value,
            best_row,
            found,
            pivot_row,
        };
        sheet.for_chunks(0, |top, rows| {
            let columns = chunk(top);
            sheet.observe(columns[0], rows, true.into());
            columns
                .into_iter()
                .enumerate()
                .for_each(|(j, column)| sheet.span(top, j).store(chunks, column));
        });
        sheet
    }

    /// Shows `body` each chunk's first row and its columns.
    pub fn drain(&self, body: impl Fn(Idx, Vec<Num>)) {
        self.for_chunks(0, |top, _| {
            body(top, (0..self.width).map(|j| self.span(top, j).load(self.chunks)).collect());
        });
    }

    /// Visits the chunks from a row on, with their first row and the row of each lane.
    fn for_chunks(&self, start: usize, body: impl Fn(Idx, Idx)) {
        let rows = Cell::new("lane_rows", Idx::lane_numbers(Some(self.shape)) + start);
        for_steps("top", start, self.rows, self.shape.lanes, |top| {
            body(top, rows.get());
            rows.update(|rows| rows + self.shape.lanes);
        });
    }

    fn span(&self, top: Idx, column: usize) -> Span {
        Span::whole(top * self.width + column * self.shape.lanes, Some(self.shape))
    }

    fn place(&self, row: Idx, column: Idx) -> Buf<Elem> {
        let top = row.round_down(self.shape.lanes);
        self.chunks.from(top * (self.width - 1) + row + column * self.shape.lanes)
    }

    fn observe(&self, entries: Num, rows: Idx, is_candidate: Val<Bool>) {
        // An infinity turns the padding into NaN, which must not win.
        let sizes = entries.size();
        let sizes = (is_candidate & rows.lt(self.rows)).select(sizes, sizes.like(0));
        let is_better = sizes.exceeds(self.best.get());
        self.best_row.update(|best_row| is_better.select(rows, best_row));
        self.best_value.update(|best_value| is_better.select(entries, best_value));
        self.best.update(|best| best.max(sizes));
    }
}

impl Sheet for PanelSheet {
    fn rows(&self) -> Idx {
        self.rows
    }

    fn pivot_columns(&self) -> Idx {
        self.steps
    }

    fn steps(&self) -> Idx {
        self.steps
    }

    fn get(&self, row: Idx, column: Idx) -> Num {
        self.place(row, column).get(0)
    }

    fn set(&self, row: Idx, column: Idx, value: Num) {
        self.place(row, column).set(0, value);
    }

    fn for_each_step(&self, count: Idx, body: &mut dyn FnMut(Idx)) {
        unrolled(self.width, |k| {
            when(count.eq(k), leave);
            body(k.into());
        });
    }

    fn largest_in_column(&self, at: Step) -> Entry {
        let (sizes, rows) = (self.best.get(), self.best_row.get());
        let lane = best_lane(self.shape, &[sizes], &[rows]).named("lane");
        let (row, value) =
            (Val::gather(&[rows], lane), Val::gather(&[self.best_value.get()], lane));
        let is_not_zero = sizes.exceeds(sizes.like(0)).in_any_lane();
        self.found.set(Some(Found { row, divisor: is_not_zero.select(value, value.like(1)) }));
        self.entry(row.first_lane().named("pivot_row"), at.column)
    }

    fn divisor(&self, _: Entry) -> Option<Num> {
        self.found.get().map(|found| found.divisor)
    }

    fn exchange(&self, at: Step, pivot: Entry) {
        if pivot.row.ne(at.row).known() != Some(false) {
            self.pivot_row.set(Some(pivot.row));
        }
    }

    fn sweep(&self, at: Step, formula: &Formula) {
        let (shape, k) = (Some(self.shape), at.row.known().expect("the steps are unrolled"));
        let moved = self.pivot_row.take();
        let row_from_k = |row: Idx, name: &str| -> Vec<Num> {
            (k..self.width).map(|j| self.get(row, j.into()).spread(shape).named(name)).collect()
        };
        let (above, displaced) =
            (row_from_k(moved.unwrap_or(at.row), "above"), row_from_k(at.row, "displaced"));
        let moved_lanes = self.found.take().map(|found| found.row);
        self.best.set(Num::integer(0, self.shape.element.size_type()));
        self.best_value.set(Num::integer(0, self.shape.element));
        self.best_row.set(k + 1);

        let update_chunk = |top: Idx, rows: Idx, holds_pivot: bool| {
            let is_moved = moved_lanes.map(|row| rows.eq(row));
            let (is_below, is_pivot) = match holds_pivot {
                true => (rows.gt(k), rows.eq(k)),
                false => (true.into(), false.into()),
            };
            let mut left = None;
            for j in k..self.width {
                let old = self.span(top, j).load(self.chunks);
                let old = is_moved.map_or(old, |is_moved| is_moved.select(displaced[j - k], old));
                let new = match left {
                    Some(left) => (formula.entry)(old, left, above[j - k]),
                    None => *left
                        .insert(formula.multiplier.map_or(old, |of| of(old)).named("multipliers")),
                };
                if j == k + 1 {
                    self.observe(new, rows, is_below);
                }
                let kept = is_pivot.select(above[j - k], old);
                self.span(top, j).store(self.chunks, is_below.select(new, kept));
            }
        };
        let top = k - k % self.shape.lanes;
        update_chunk(top.into(), Idx::lane_numbers(shape) + top, true);
        self.for_chunks(top + self.shape.lanes, |top, rows| update_chunk(top, rows, false));

        // No vector load of the finished columns follows soon.
        if let Some(row) = moved {
            (0..k).for_each(|j| self.place(at.row, j.into()).swap(self.place(row, j.into())));
        }
    }
}
