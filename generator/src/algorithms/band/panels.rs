//! Wide bands: the columns right of a panel take all of its steps at once, a tile at a time.
//!
//! Each entry loses the same products in the same order as it would step by step.

use super::{Band, Exchanges};
use crate::algorithms::substitution::{Kind, Triangle};
use crate::aspects::domain;
use crate::aspects::layout::View;
use crate::aspects::update::{Division, UpdateRule};
use crate::stage::{Bool, Buf, Cell, Elem, Idx, Num, Span, Val};
use crate::stage::{for_range, for_spans, for_steps, routine, when};
use crate::tuning::Tuning;

#[derive(Clone, Copy)]
pub struct Panels<'a> {
    pub tuning: &'a Tuning,
    pub swaps: Exchanges,
    pub work: Buf<Elem>,
}

/// The distance between the columns of a copy of a panel of L.
fn height(tuning: &Tuning, rows: Idx, lower: Idx) -> Idx {
    tuning.stride(lower.min(rows) + tuning.band_panel)
}

impl Panels<'_> {
    /// Whether a band with so many diagonals below its own is faster by panels.
    pub fn pay(tuning: &Tuning, lower: Idx) -> Val<Bool> {
        lower.ge(tuning.wide_band)
    }

    /// The entries of workspace.
    pub fn workspace(tuning: &Tuning, rows: Idx, lower: Idx) -> Idx {
        Self::pay(tuning, lower).select(height(tuning, rows, lower) * tuning.band_panel, 0)
    }

    /// Applies the steps from `first` to `end` to the columns from `end` to `reach`.
    pub fn catch_up(self, band: Band, (first, end): (Idx, Idx), reach: Idx) {
        let Panels { tuning, swaps, work } = self;
        let doc = "Applies the steps of a panel to the columns right of it.";
        routine!("band_update", doc, |band, first, end, reach, swaps, work| {
            let across = tuning.lanes.max(tuning.tile_lines);
            let upper = Buf::allocate("upper", tuning.element, tuning.band_panel * across);
            let stride = height(tuning, band.rows, band.lower).named("height");
            let (l, u) = (View::rows(work, stride).transposed(), View::rows(upper, across));
            let (depth, bottom) = ((end - first).named("depth"), band.bottom(end - 1));
            let panel =
                Panel { tuning, band, swaps, first, depth, bottom: bottom.named("bottom"), l, u };
            panel.copy_lower();
            for_steps("start", end, reach, across, |start| {
                let width = (reach - start).min(across).named("width");
                panel.find_upper(start, (width, across));
                for_steps("x", 0, width, tuning.tile_lines, |x| panel.subtract(start, x, width));
            });
        })
    }
}

/// A factored panel. The rows of `l` and `u` count from its first step.
struct Panel<'a> {
    tuning: &'a Tuning,
    band: Band,
    swaps: Exchanges,
    first: Idx,
    depth: Idx,
    bottom: Idx,
    /// Its L, with the later exchanges of the panel applied.
    l: View,
    /// Its rows of U, in a few columns.
    u: View,
}

impl Panel<'_> {
    fn zero(&self) -> Num {
        Num::integer(0, self.tuning.element)
    }

    fn copy_lower(&self) {
        let (shape, first) = (self.tuning.shape(), self.first);
        for_range("k", 0, self.depth, |k| {
            let (from, to) =
                (self.band.column(first + k).from(first).named("from"), self.l.line(k));
            let length = (self.band.bottom(first + k) - first).named("length");
            for_spans(shape, "i", k + 1, length, |span| span.store(to, span.load(from)));
            for_spans(shape, "i", length, self.bottom - first, |span| span.store(to, self.zero()));
            let other = (self.swaps.get(first + k) - first).named("other");
            when(other.ne(k), || self.l.swap_entries_of_rows(k, other, k, None));
        });
    }

    /// The first step that has an entry of U in a column.
    fn first_step_in(&self, column: Idx) -> Idx {
        (self.band.top(column).max(self.first) - self.first).named("outside")
    }

    /// Exchanges the rows of some columns, and solves for their part of U.
    fn find_upper(&self, start: Idx, (width, across): (Idx, usize)) {
        let (first, depth, u) = (self.first, self.depth, &self.u);
        for_range("x", 0, width, |x| {
            let column = self.band.column(start + x).named("column");
            let outside = self.first_step_in(start + x);
            for_range("k", 0, outside, |k| u.set(k, x, self.zero()));
            for_range("k", outside, depth, |k| {
                let other = self.swaps.get(first + k).named("other");
                u.set(k, x, column.get(other));
                column.set(other, column.get(first + k));
            });
        });
        // A tile repeats the last column in place of those that are missing.
        for_range("x", width, across, |x| {
            for_range("k", 0, depth, |k| u.set(k, x, u.get(k, width - 1)));
        });
        let numbers = domain::floats(self.tuning.element);
        let triangle = Triangle::new(depth, Kind::UNIT_LOWER, |i, k| self.l.get(i, k));
        for x in (0..across).step_by(self.tuning.lanes) {
            let span = Span::whole(x, self.tuning.shape());
            let row = |k| span.load(u.line(k));
            triangle.for_each_unknown(|k| {
                span.store(u.line(k), Division(&*numbers).substitute(&triangle, k, &row, None));
            });
        }
        for_range("x", 0, width, |x| {
            let column = self.band.column(start + x).from(first).named("column");
            for_range("k", self.first_step_in(start + x), depth, |k| column.set(k, u.get(k, x)));
        });
    }

    /// Takes L U from the rows below the panel, in one tile's columns from `start + x` on.
    fn subtract(&self, start: Idx, x: Idx, width: Idx) {
        let (tuning, shape) = (self.tuning, self.tuning.shape());
        let column = |line: usize| {
            self.band.column(start + (x + line).min(width - 1)).from(self.first).named("column")
        };
        let columns: Vec<_> = (0..tuning.tile_lines).map(column).collect();
        let tile = |spans: &[Span]| {
            let load = |column: &Buf<Elem>| {
                Vec::from_iter(spans.iter().map(|span| Cell::new("sum", span.load(*column))))
            };
            let sums: Vec<_> = columns.iter().map(load).collect();
            for_range("k", 0, self.depth, |k| {
                let left = |span: &Span| span.load(self.l.line(k)).named("left");
                let left: Vec<_> = spans.iter().map(left).collect();
                for (line, sums) in sums.iter().enumerate() {
                    let above = self.u.get(k, x + line).spread(shape).named("above");
                    for (sum, left) in sums.iter().zip(&left) {
                        sum.update(|sum| sum.mul_sub(*left, above));
                    }
                }
            });
            for (column, sums) in columns.iter().zip(&sums) {
                spans.iter().zip(sums).for_each(|(span, sum)| span.store(*column, sum.get()));
            }
        };
        let end = (self.bottom - self.first).named("rows");
        let whole =
            (self.depth + (end - self.depth).round_down(tuning.tile_width())).named("whole");
        for_steps("i", self.depth, whole, tuning.tile_width(), |i| {
            let span = |vector| Span::whole(i + vector * tuning.lanes, shape);
            tile(&Vec::from_iter((0..tuning.tile_vectors).map(span)));
        });
        for_steps("i", whole, end, tuning.lanes, |at| {
            tile(&[Span { at, shape, count: shape.map(|_| end - at) }]);
        });
    }
}
