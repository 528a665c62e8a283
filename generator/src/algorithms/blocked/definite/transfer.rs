//! Moving the first rows of an upper triangle between the caller's matrix and the workspace.
//! Nothing below the caller's diagonal is read or written.

use super::super::copy::{clear, copy, pack};
use crate::aspects::layout::View;
use crate::stage::{Buf, Elem, Idx, Num, Span, Val, for_steps, routine, transpose, when};
use crate::tuning::Tuning;

/// The rows that move at once: whole tiles of lines, whose diagonal block is whole vectors.
pub fn rows(tuning: &Tuning) -> usize {
    tuning.lanes.max(tuning.tile_lines)
}

/// Fills the first [`rows`] of `w` from a triangle of this order, with padding to whole blocks.
pub fn load(tuning: &Tuning, order: Idx, a: &View, w: &View) {
    routine!("load_strip", "Packs the first rows of an upper triangle.", |order, a, w| {
        let (block, lanes) = (rows(tuning), tuning.lanes);
        if block > lanes {
            clear(tuning, block.into(), block.into(), &w);
            clear(tuning, block.into(), block.into(), &w.from(0, order.round_up(block) - block));
        }
        for_squares(tuning, order, |k, square| {
            let (a, w) = (a.from(k, k), w.from(k, k));
            for (i, row) in square.load(&a).into_iter().enumerate() {
                Span::whole(0, tuning.shape()).store(w.line(i), row);
            }
            when(square.order.gt(lanes), || {
                pack(
                    tuning,
                    (lanes.into(), square.order - lanes),
                    &a.from(0, lanes),
                    &w.from(0, lanes),
                );
            });
        });
    })
}

/// The reverse of [`load`].
pub fn store(tuning: &Tuning, order: Idx, w: &View, u: &View) {
    routine!("store_strip", "Unpacks the first rows of an upper triangle.", |order, w, u| {
        let lanes = tuning.lanes;
        for_squares(tuning, order, |k, square| {
            let (u, w) = (u.from(k, k), w.from(k, k));
            let row = |i| Span::whole(0, tuning.shape()).load(w.line(i));
            square.store((0..lanes).map(row).collect(), &u);
            when(square.order.gt(lanes), || {
                copy(
                    tuning,
                    (lanes.into(), square.order - lanes),
                    &w.from(0, lanes),
                    &u.from(0, lanes),
                );
            });
        });
    })
}

fn for_squares(tuning: &Tuning, order: Idx, body: impl Fn(Idx, Square)) {
    if rows(tuning) == tuning.lanes {
        return body(0.into(), Square { tuning, order });
    }
    let end = order.min(rows(tuning));
    for_steps("k", 0, end, tuning.lanes, |k| body(k, Square { tuning, order: order - k }));
}

/// The corner, one vector wide, of a triangle of this order.
struct Square<'a> {
    tuning: &'a Tuning,
    order: Idx,
}

impl Square<'_> {
    /// The part of a line that lies in the triangle. Past the last line it is empty.
    fn part(&self, view: &View, line: usize) -> (Buf<Elem>, Span) {
        let shape = self.tuning.shape();
        if shape.is_none() {
            return (view.line(0), Span::whole(0, None));
        }
        let (at, count) = match view.by_columns() {
            true => (0, self.order.gt(line).select(line + 1, 0)),
            false => (line, self.order.min(self.tuning.lanes).max(line) - line),
        };
        (view.line((self.order - 1).min(line)), Span { at: at.into(), shape, count: Some(count) })
    }

    /// Lane `i` of the result is lane `i + by`, counted around.
    fn rotated(&self, vector: Num, by: usize) -> Num {
        match by % self.tuning.lanes {
            0 => vector,
            by => Val::gather(&[vector], Idx::lane_numbers(self.tuning.shape()) + by),
        }
    }

    /// Its rows, with zeros outside the triangle.
    fn load(&self, view: &View) -> Vec<Num> {
        let line = |line| {
            let (start, span) = self.part(view, line);
            let by = if view.by_columns() { 0 } else { self.tuning.lanes - line };
            self.rotated(span.load(start), by)
        };
        let mut lines: Vec<Num> = (0..self.tuning.lanes).map(line).collect();
        if view.by_columns() {
            transpose(&mut lines);
        }
        lines
    }

    fn store(&self, mut lines: Vec<Num>, view: &View) {
        if view.by_columns() {
            transpose(&mut lines);
        }
        for (line, vector) in lines.into_iter().enumerate() {
            let (start, span) = self.part(view, line);
            span.store(start, self.rotated(vector, if view.by_columns() { 0 } else { line }));
        }
    }
}
