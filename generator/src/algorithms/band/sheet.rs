//! A band matrix eliminated where it lies, by vectors down its columns.
//!
//! As in LAPACK, an exchange leaves the finished columns alone, so L keeps its band. During a step
//! the sheet ends at the last row of that step's column.

use super::{Band, Panels};
use crate::algorithms::sheet::{Entry, Formula, Sheet, Step};
use crate::ir::Shape;
use crate::stage::{Cell, Idx, Index, Num, Val, best_lane, for_range, for_spans, for_steps, when};

pub struct BandSheet<'a> {
    band: Band,
    shape: Option<Shape>,
    panels: Option<Panels<'a>>,
    /// The columns that any pivot row so far has had entries in.
    reach: Cell<Index>,
    /// The rows of the step under way, and the columns that it may change at once.
    corner: std::cell::Cell<(Idx, Idx)>,
}

impl<'a> BandSheet<'a> {
    /// With `panels`, the steps of a wide band change their own panel, and the rest follows after it.
    pub fn new(band: Band, shape: Option<Shape>, panels: Option<Panels<'a>>) -> Self {
        let (reach, corner) = (Cell::new("reach", 0), (band.rows, band.columns).into());
        BandSheet { band, shape, panels, reach, corner }
    }

    /// Zeroes the room that exchanges may fill in a column, which must be right of the first band.
    fn clear_fill(&self, column: Idx) {
        let (band, entries) = (self.band, self.band.column(column));
        let (top, zero) = (band.top(column).named("top"), Num::integer(0, entries.scalar()));
        for_spans(self.shape, "i", top, column - band.upper, |span| span.store(entries, zero));
    }

    fn columns_in_reach(&self) -> Idx {
        self.reach.get().min(self.corner.get().1).named("right")
    }
}

impl Sheet for BandSheet<'_> {
    fn rows(&self) -> Idx {
        self.corner.get().0
    }

    fn pivot_columns(&self) -> Idx {
        self.band.columns
    }

    fn get(&self, row: Idx, column: Idx) -> Num {
        self.band.column(column).get(row)
    }

    fn set(&self, row: Idx, column: Idx, value: Num) {
        self.band.column(column).set(row, value);
    }

    fn for_each_step(&self, count: Idx, body: &mut dyn FnMut(Idx)) {
        let (band, count) = (self.band, count.named("steps"));
        let above = band.lower + band.upper;
        for_range("j", band.upper + 1, above.min(band.columns), |j| self.clear_fill(j));
        let mut steps = |first: Idx, end: Idx, right: Idx| {
            for_range("k", first, end, |k| {
                when((k + above).lt(band.columns), || self.clear_fill(k + above));
                self.corner.set((band.bottom(k).named("bottom"), right));
                body(k);
            });
        };
        if let Some(panels) = &self.panels {
            let is_wide = Panels::pay(panels.tuning, band.lower).named("is_wide");
            let width = is_wide.select(panels.tuning.band_panel, count.max(1)).named("width");
            for_steps("first", 0, count, width, |first| {
                let end = count.min(first + width).named("end");
                steps(first, end, is_wide.select(end, band.columns).named("border"));
                let reach = self.reach.get();
                when(is_wide & end.lt(reach), || panels.catch_up(band, (first, end), reach));
            });
        } else {
            steps(0.into(), count, band.columns);
        }
        self.corner.set((band.rows, band.columns));
    }

    fn largest_in_column(&self, at: Step) -> Entry {
        let entries = self.band.column(at.column).from(at.row);
        let (zero, shape) = (Num::integer(0, entries.scalar().size_type()), self.shape);
        let first = if shape.is_some() { zero.spread(shape) } else { entries.get(0).size() };
        let best = Cell::new("best", first);
        let best_offset = Cell::new("best_offset", Idx::from(0).spread(shape));
        for_spans(shape, "i", usize::from(shape.is_none()), self.rows() - at.row, |span| {
            let size = span.load(entries).size().named("size");
            let offsets = Idx::lane_numbers(shape) + span.at;
            best_offset.update(|offset| size.exceeds(best.get()).select(offsets, offset));
            best.update(|best| best.max(size));
        });
        let offsets = best_offset.get();
        let offset = shape.map_or(offsets, |shape| {
            Val::gather(&[offsets], best_lane(shape, &[best.get()], &[offsets])).first_lane()
        });
        self.entry((at.row + offset).named("pivot_row"), at.column)
    }

    fn exchange(&self, at: Step, pivot: Entry) {
        let band = self.band;
        self.reach.update(|reach| reach.max(band.columns.min(pivot.row + band.upper + 1)));
        when(pivot.row.ne(at.row), || {
            for_range("j", at.column, self.columns_in_reach(), |j| {
                band.column(j).from(at.row).swap(band.column(j).from(pivot.row));
            });
        });
    }

    fn sweep(&self, at: Step, formula: &Formula) {
        let (left, right) = (self.band.column(at.column), self.columns_in_reach());
        // The multipliers stay in a register while they cross the band.
        for_spans(self.shape, "i", at.row + 1, self.rows(), |span| {
            let old = span.load(left);
            let multipliers = formula.multiplier.map_or(old, |of| of(old)).named("multipliers");
            span.store(left, multipliers);
            for_range("j", at.column + 1, right, |j| {
                let column = self.band.column(j).named("column");
                let new = (formula.entry)(span.load(column), multipliers, column.get(at.row));
                span.store(column, new);
            });
        });
    }
}
