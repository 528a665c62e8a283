//! A matrix eliminated where it lies, in any layout, line by line.

use super::{Entry, Formula, Sheet, Step};
use crate::aspects::layout::View;
use crate::ir::{Scalar, Shape};
use crate::stage::{
    Bool, Buf, Cell, Elem, Idx, Index, Num, Span, Val, for_range, for_spans, leave, when,
};

pub struct MemorySheet {
    view: View,
    rows: Idx,
    columns: Idx,
    pivot_columns: Idx,
    element: Scalar,
    shape: Option<Shape>,
    lookout: Option<Lookout>,
    /// If exchanges across the lines are late: the two positions of the one that is under way.
    crossing: Option<std::cell::Cell<Option<(Idx, Idx)>>>,
}

/// How many lines before the sweep an exchange across the lines reaches each. The sweep's vector
/// loads would wait for one that is nearer.
const LINES_AHEAD: usize = 4;

/// The largest size among the entries written since it was reset, and their line.
#[derive(Clone, Copy)]
struct Lookout {
    size: Cell<Elem>,
    line: Cell<Index>,
}

impl Lookout {
    fn note(self, line: Idx, sizes: Num) {
        when(sizes.exceeds(self.size.get()).in_any_lane(), || {
            self.size.set(sizes.largest());
            self.line.set(line);
        });
    }
}

impl MemorySheet {
    pub fn new(view: View, rows: Idx, columns: Idx, element: Scalar) -> MemorySheet {
        let pivot_columns = columns;
        let (shape, lookout, crossing) = (None, None, None);
        MemorySheet { view, rows, columns, pivot_columns, element, shape, lookout, crossing }
    }

    /// Adds columns that follow along, and give no pivots.
    pub fn with_riders(self, riders: Idx) -> MemorySheet {
        MemorySheet { columns: self.columns + riders, ..self }
    }

    /// Runs along each line a vector at a time.
    pub fn with_vectors(self, shape: Option<Shape>) -> MemorySheet {
        MemorySheet { shape, ..self }
    }

    /// Looks for the largest remaining entry during each sweep, which saves a pass over the matrix.
    pub fn with_lookout(self) -> MemorySheet {
        MemorySheet { lookout: Some(self.survey()), ..self }
    }

    /// Exchanges entries within a line only when the sweep brings it into the cache. Finished lines
    /// wait for [`MemorySheet::catch_up`].
    pub fn with_late_exchanges(self) -> MemorySheet {
        MemorySheet { crossing: Some(None.into()), ..self }
    }

    /// Gives each finished line the exchanges of the steps after its own.
    pub fn catch_up(&self, steps: Idx, row_swaps: Buf<Index>, column_swaps: Buf<Index>) {
        let swaps = self.view.orient(row_swaps, column_swaps).1;
        for_range("line", 0, steps, |line| {
            for_range("k", line + 1, steps, |k| self.cross(line, (k, swaps.get(k))));
        });
    }

    fn cross(&self, line: Idx, (first, second): (Idx, Idx)) {
        let entries = self.view.line(line);
        entries.from(first).swap(entries.from(second));
    }

    fn cross_ahead_of(&self, line: Idx) {
        if let Some(positions) = self.crossing.as_ref().and_then(std::cell::Cell::get) {
            let (ahead, lines) = (line + LINES_AHEAD, self.view.orient(self.rows, self.columns).0);
            when(ahead.lt(lines), || self.cross(ahead, positions));
        }
    }

    fn no_size(&self) -> Num {
        Num::integer(0, self.element.size_type()).spread(self.shape)
    }

    fn survey(&self) -> Lookout {
        let lookout =
            Lookout { size: Cell::new("best", self.no_size()), line: Cell::new("best_line", 0) };
        let (lines, length) = self.view.orient(self.rows, self.pivot_columns);
        for_range("line", 0, lines, |line| {
            let entries = self.view.line(line);
            self.along(Some(lookout), (line, entries), (0.into(), length), None);
        });
        lookout
    }

    /// Passes over part of a line, changing its entries if asked, and shows the lookout the result.
    fn along(
        &self,
        lookout: Option<Lookout>,
        (line, entries): (Idx, Buf<Elem>),
        (start, end): (Idx, Idx),
        change: Option<&dyn Fn(Span, Num) -> Num>,
    ) {
        let sizes = lookout.map(|_| Cell::new("line_best", self.no_size()));
        let visit = |span: Span, is_inside: Val<Bool>| {
            let old = span.load(entries);
            // The processor's own guess starts again with each line, too late for the last cache.
            if let (Some(stride), Some(_)) = (self.view.stride(), self.shape) {
                entries.prefetch(stride * 2 + span.at);
            }
            let new = change.map_or(old, |change| change(span, old));
            change.inspect(|_| span.store(entries, is_inside.select(new, old)));
            sizes.inspect(|sizes| {
                sizes.update(|best| best.max(is_inside.select(new.size(), best.like(0))))
            });
        };
        // Vectors start at multiples of their length, so that aligned lines get aligned accesses.
        let lanes = self.shape.map_or(1, |shape| shape.lanes);
        let whole = if lanes == 1 { start } else { start.round_up(lanes).min(end) };
        when(start.lt(whole), || {
            let at = start.round_down(lanes);
            visit(
                Span { at, shape: self.shape, count: Some(end - at) },
                Idx::lane_numbers(self.shape).ge(start - at),
            );
        });
        for_spans(self.shape, self.view.orient("i", "j").1, whole, end, |span| {
            visit(span, true.into())
        });
        if let (Some(lookout), Some(sizes)) = (lookout, sizes) {
            lookout.note(line, sizes.get());
        }
    }

    /// The columns right of a step: those that the lookout sees, and those that it must not.
    fn right_of(&self, at: Step) -> Vec<(Option<Lookout>, Idx, Idx)> {
        let has_riders = self.pivot_columns.ne(self.columns).known() != Some(false);
        if self.lookout.is_some() && has_riders {
            let border = self.pivot_columns;
            vec![(self.lookout, at.column + 1, border), (None, border, self.columns)]
        } else {
            vec![(self.lookout, at.column + 1, self.columns)]
        }
    }

    fn sweep_rows(&self, at: Step, formula: &Formula) {
        let above = self.view.line(at.row);
        for_range("i", at.row + 1, self.rows, |i| {
            self.cross_ahead_of(i);
            let row = self.view.line(i);
            let left = row.get(at.column);
            let own = formula.multiplier.map_or(left, |of| of(left)).named("multiplier");
            let left = own.spread(self.shape);
            for (lookout, start, end) in self.right_of(at) {
                let change = |span: Span, old| (formula.entry)(old, left, span.load(above));
                self.along(lookout, (i, row), (start, end), Some(&change));
            }
            // Last, or the first vector of the row would wait for it.
            formula.multiplier.inspect(|_| row.set(at.column, own));
        });
    }

    fn sweep_columns(&self, at: Step, formula: &Formula) {
        let left = self.view.line(at.column);
        if let Some(multiplier) = formula.multiplier {
            for_spans(self.shape, "i", at.row + 1, self.rows, |span| {
                span.store(left, multiplier(span.load(left)));
            });
        }
        for (lookout, start, end) in self.right_of(at) {
            for_range("j", start, end, |j| {
                self.cross_ahead_of(j);
                let column = self.view.line(j);
                let above = column.get(at.row).spread(self.shape).named("above");
                let change = |span: Span, old| (formula.entry)(old, span.load(left), above);
                self.along(lookout, (j, column), (at.row + 1, self.rows), Some(&change));
            });
        }
    }
}

impl Sheet for MemorySheet {
    fn rows(&self) -> Idx {
        self.rows
    }

    fn pivot_columns(&self) -> Idx {
        self.pivot_columns
    }

    fn get(&self, row: Idx, column: Idx) -> Num {
        self.view.get(row, column)
    }

    fn set(&self, row: Idx, column: Idx, value: Num) {
        self.view.set(row, column, value);
    }

    fn exchange(&self, at: Step, pivot: Entry) {
        let rows = || {
            when(pivot.row.ne(at.row), || {
                self.view.swap_rows(at.row, pivot.row, self.columns, self.shape)
            })
        };
        let columns = || {
            when(pivot.column.ne(at.column), || {
                let turned = self.view.transposed();
                turned.swap_entries_of_rows(at.column, pivot.column, self.rows, self.shape);
            })
        };
        let Some(crossing) = &self.crossing else {
            rows();
            return columns();
        };
        if self.view.by_columns() {
            columns()
        } else {
            rows()
        }
        let ((line, own), lines) =
            (self.view.orient(at.row, at.column), self.view.orient(self.rows, self.columns).0);
        let positions = (own, self.view.orient(pivot.row, pivot.column).1);
        for_range("line", line, lines.min(line + LINES_AHEAD + 1), |line| {
            self.cross(line, positions)
        });
        crossing.set(Some(positions));
    }

    fn sweep(&self, at: Step, formula: &Formula) {
        if let Some(lookout) = self.lookout {
            lookout.size.set(self.no_size());
            lookout.line.set(at.row + 1);
        }
        if self.view.by_columns() {
            self.sweep_columns(at, formula)
        } else {
            self.sweep_rows(at, formula)
        }
    }

    fn largest_remaining(&self, at: Step) -> Entry {
        let lookout = self.lookout.expect("full pivoting has a lookout");
        let (line, largest) = (lookout.line.get(), lookout.size.get().first_lane());
        let entries = self.view.line(line);
        let offset = Cell::new("offset", at.row);
        for_range(
            "position",
            at.row,
            self.view.orient(self.rows, self.pivot_columns).1,
            |position| {
                when(!largest.exceeds(entries.get(position).size()), || {
                    offset.set(position);
                    leave();
                });
            },
        );
        let (row, column) = self.view.orient(line, offset.get());
        self.entry(row, column)
    }

    fn largest_size(&self) -> Num {
        self.lookout.unwrap_or_else(|| self.survey()).size.get().first_lane()
    }
}
