//! Copying a block between any two layouts, a vector at a time.

use crate::aspects::layout::View;
use crate::stage::{
    Idx, Num, Span, Val, for_range, for_spans, for_steps, leave, routine, transpose, unrolled, when,
};
use crate::tuning::Tuning;

/// Copies a block, and writes nothing else.
pub fn copy(tuning: &Tuning, size: (Idx, Idx), from: &View, to: &View) {
    transfer(tuning, size, from, to, false);
}

/// Copies a block into a workspace by rows. To spare masked stores it may write up to a whole vector
/// beyond the last row, as zeros, and beyond the last column, as zeros or as that column again.
pub fn pack(tuning: &Tuning, size: (Idx, Idx), from: &View, to: &View) {
    transfer(tuning, size, from, to, true);
}

/// As [`pack`], and fills the rest of whole leaves, both ways, with zeros.
pub fn pack_padded(tuning: &Tuning, (rows, columns): (Idx, Idx), from: &View, to: &View) {
    pack(tuning, (rows, columns), from, to);
    let width = columns.round_up(tuning.leaf);
    clear_margin(tuning, rows.round_up(tuning.leaf) - rows, width, &to.from(rows, 0));
    if tuning.leaf > tuning.lanes {
        let written = columns.round_up(tuning.lanes);
        clear_margin(tuning, rows, width - written, &to.from(0, written));
    }
}

/// Writes zeros over rows of whole vectors.
pub fn clear(tuning: &Tuning, rows: Idx, columns: Idx, to: &View) {
    let zero = Num::integer(0, tuning.element).spread(tuning.shape());
    // Columns first, so that this does not become a library call for each short row.
    for_steps("j", 0, columns, tuning.lanes, |j| {
        for_range("i", 0, rows, |i| Span::whole(j, tuning.shape()).store(to.line(i), zero));
    });
}

/// The same for a margin that is often empty. It is a call, since each copy of the loops is long.
pub fn clear_margin(tuning: &Tuning, rows: Idx, columns: Idx, to: &View) {
    let to = to.clone();
    when(rows.gt(0) & columns.gt(0), || {
        routine!("clear", "Writes zeros over rows of whole vectors.", |rows, columns, to| {
            clear(tuning, rows, columns, &to);
        })
    });
}

fn transfer(tuning: &Tuning, size: (Idx, Idx), from: &View, to: &View, spills: bool) {
    let (lines, length) = from.orient(size.0, size.1);
    let turns = from.by_columns() != to.by_columns();
    let (from, to, spills) = (from.lines_as_rows(), to.lines_as_rows(), spills && tuning.lanes > 1);
    let verb = if spills { "pack" } else { "copy" };
    if turns {
        let doc = "Copies a block, turning its lines into columns.";
        routine!(format!("{verb}_turned"), doc, |lines, length, from, to| {
            Turn { tuning, lines, length, from, to, spills }.run();
        })
    } else {
        routine!(verb, "Copies a block line by line.", |lines, length, from, to| {
            for_range("i", 0, lines, |i| {
                let (from, to) = (from.line(i), to.line(i));
                for_spans(tuning.shape(), "j", 0, length, |span| {
                    let count = span.count.filter(|_| !spills);
                    Span { count, ..span }.store(to, span.load(from));
                });
            });
        })
    }
}

/// A copy through square tiles that are transposed in registers.
struct Turn<'a> {
    tuning: &'a Tuning,
    lines: Idx,
    length: Idx,
    from: View,
    to: View,
    spills: bool,
}

impl Turn<'_> {
    fn run(&self) {
        let lanes = self.tuning.lanes;
        // The caller's matrix is the one far from the cache, so it is walked along its lines.
        let (outer, inner) =
            if self.spills { (self.lines, self.length) } else { (self.length, self.lines) };
        for_steps("outer", 0, outer, lanes, |at| {
            let tile = |inner, at_edge| {
                if self.spills {
                    self.tile(at, inner, at_edge)
                } else {
                    self.tile(inner, at, at_edge)
                }
            };
            if lanes == 1 {
                return for_range("inner", 0, inner, |inner| tile(inner, false));
            }
            let whole = (at + lanes).le(outer).select(inner.round_down(lanes), 0).named("whole");
            for_steps("inner", 0, whole, lanes, |inner| tile(inner, false));
            for_steps("inner", whole, inner, lanes, |inner| tile(inner, true));
        });
    }

    fn tile(&self, i: Idx, j: Idx, at_edge: bool) {
        let shape = self.tuning.shape();
        // Past the last line, that line is read again: no result depends on those columns.
        let load = |offset: usize| {
            let line = if at_edge { (i + offset).min(self.lines - 1) } else { i + offset };
            Span { at: j, shape, count: at_edge.then(|| self.length - j) }
                .load(self.from.line(line))
        };
        let mut tile: Vec<Num> = (0..self.tuning.lanes).map(load).collect();
        transpose(&mut tile);
        let is_exact = at_edge && !self.spills;
        unrolled(tile.len(), |offset| {
            when(Val::from(is_exact && offset > 0) & (j + offset).ge(self.length), leave);
            let span = Span { at: i, shape, count: is_exact.then(|| self.lines - i) };
            span.store(self.to.line(j + offset), tile[offset]);
        });
    }
}
