//! One small matrix, factored in registers.

use super::elimination::Elimination;
use super::lanes::Factors;
use super::sheet::{ColumnSheet, Sheet};
use crate::aspects::layout::View;
use crate::aspects::permutation::SwapLists;
use crate::ir::{Scalar, Shape};
use crate::spec::{Pivot, Size};
use crate::stage::{Buf, Idx, Index, Num, Span, transpose, unrolling};

/// Where a small matrix comes from and where its factors go, which may be the same place.
pub struct Small<'a> {
    pub pivot: Pivot,
    pub from: &'a View,
    pub to: &'a View,
    /// Whether the lines of `to` have room for whole vectors.
    pub is_padded: bool,
    pub swaps: Buf<Index>,
}

impl Small<'_> {
    /// With an entry in each register. Scalar choices compile to branches, which random pivots
    /// defeat, so with a shape each entry fills a vector instead.
    pub fn in_scalars(&self, element: Scalar, size: Size, shape: Option<Shape>) {
        let row = |i| (0..size.columns).map(|j| self.from.get(i, j).spread(shape)).collect();
        let factors = Factors::new(
            (0..size.rows).map(row).collect(),
            size.columns,
            self.pivot,
            (element, shape),
            &[],
        );
        for (k, row) in factors.swaps.iter().enumerate() {
            self.swaps.set(k, row.first_lane());
        }
        unrolling(size.rows.max(size.columns), || {
            self.to.for_each(size.rows.into(), size.columns.into(), |i, j| {
                self.to.set(i, j, factors.sheet.get(i, j).first_lane())
            });
        });
    }

    /// With a column in one or two vectors. The matrix is `m` by `n`, and at most `room`.
    pub fn in_columns(&self, shape: Shape, room: Size, (m, n): (Idx, Idx)) {
        let grid = Grid { shape, room, m, n };
        let sheet = ColumnSheet::new(grid.load(self.from), shape, (m, m.min(n).named("steps")));
        Elimination::of_floats(
            &sheet,
            shape.element,
            self.pivot,
            &[&SwapLists { rows: self.swaps, columns: None }],
        );
        let columns = (0..room.columns).map(|j| sheet.column(j, self.pivot != Pivot::None));
        grid.store(columns.collect(), self.to, self.is_padded);
    }
}

/// A matrix as the vectors of its columns, on its way from or to memory.
struct Grid {
    shape: Shape,
    room: Size,
    m: Idx,
    n: Idx,
}

impl Grid {
    /// Part of a line of a matrix in memory. Past the last line, or the end of one, it is empty.
    fn span(&self, view: &View, line: usize, part: usize) -> Span {
        let ((lines, length), at) = (view.orient(self.m, self.n), part * self.shape.lanes);
        let count = (lines.gt(line) & length.gt(at)).select(length - at, 0);
        Span { at: at.into(), shape: Some(self.shape), count: Some(count) }
    }

    fn parts(&self, length: usize) -> usize {
        length.div_ceil(self.shape.lanes)
    }

    fn load(&self, view: &View) -> Vec<Vec<Num>> {
        let (lines, length) = view.orient(self.room.rows, self.room.columns);
        let line = |line| {
            let start = view.line(line);
            (0..self.parts(length)).map(|part| self.span(view, line, part).load(start)).collect()
        };
        let lines = (0..lines).map(line).collect();
        if view.by_columns() { lines } else { self.turned(lines, length) }
    }

    fn store(&self, columns: Vec<Vec<Num>>, view: &View, is_padded: bool) {
        let lines = if view.by_columns() { columns } else { self.turned(columns, self.room.rows) };
        for (line, parts) in lines.into_iter().enumerate() {
            for (part, vector) in parts.into_iter().enumerate() {
                let span = self.span(view, line, part);
                Span { count: span.count.filter(|_| !is_padded), ..span }
                    .store(view.line(line), vector);
            }
        }
    }

    /// The lines across these lines, which are `length` long.
    fn turned(&self, lines: Vec<Vec<Num>>, length: usize) -> Vec<Vec<Num>> {
        let mut across = vec![Vec::new(); length];
        for group in lines.chunks(self.shape.lanes) {
            for (part, across) in across.chunks_mut(self.shape.lanes).enumerate() {
                // Lanes beyond the matrix may hold anything, and a repeated line is the cheapest.
                let vector = |lane: usize| group[lane.min(group.len() - 1)][part];
                let mut square: Vec<Num> = (0..self.shape.lanes).map(vector).collect();
                transpose(&mut square);
                across.iter_mut().zip(square).for_each(|(line, vector)| line.push(vector));
            }
        }
        across
    }
}
