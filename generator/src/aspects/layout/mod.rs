//! The layout aspect: where the entries of a matrix are.
//!
//! A layout says where each *line* starts. A line is a row or a column, whichever is contiguous.

mod lines;
mod row_table;
mod strided;

use crate::ir::Shape;
use crate::spec::Layout;
use crate::stage::{Buf, Call, Elem, Given, Idx, Num, Pass, for_range, for_spans};
use lines::Lines;
use std::rc::Rc;

/// A matrix in memory. It does not know its own size.
#[derive(Clone)]
pub struct View {
    lines: Rc<dyn Lines>,
    by_columns: bool,
}

impl View {
    /// A matrix argument, whose lines are `stride` apart if the layout has a stride.
    pub fn of_argument(layout: Layout, matrix: Given, stride: Idx) -> View {
        let strided = || View::rows(matrix.memory(), stride);
        match layout {
            Layout::RowMajor => strided(),
            Layout::ColMajor => strided().transposed(),
            Layout::ArrayOfRows => View {
                lines: Rc::new(row_table::RowTable::new(matrix.memory())),
                by_columns: false,
            },
        }
    }

    /// Rows that lie a constant distance apart.
    pub fn rows(start: Buf<Elem>, stride: impl Into<Idx>) -> View {
        View {
            lines: Rc::new(strided::Strided { start, stride: stride.into(), is_fixed: false }),
            by_columns: false,
        }
    }

    /// The same matrix. If its stride is known, helpers are specialised to it.
    pub fn with_known_stride(&self) -> View {
        match self.stride().and_then(Idx::known) {
            Some(_) => {
                let lines = strided::Strided {
                    start: self.line(0),
                    stride: self.stride().expect("it is known"),
                    is_fixed: true,
                };
                View { lines: Rc::new(lines), by_columns: self.by_columns }
            }
            None => self.clone(),
        }
    }

    /// Whether the lines are columns.
    pub fn by_columns(&self) -> bool {
        self.by_columns
    }

    /// The same memory with rows and columns exchanged.
    pub fn transposed(&self) -> View {
        View { lines: self.lines.clone(), by_columns: !self.by_columns }
    }

    /// The same memory with the lines as rows.
    pub fn lines_as_rows(&self) -> View {
        View { lines: self.lines.clone(), by_columns: false }
    }

    /// Turns something about (rows, columns) into the same about (lines, offsets), or back.
    pub fn orient<T>(&self, row: T, column: T) -> (T, T) {
        if self.by_columns { (column, row) } else { (row, column) }
    }

    /// The start of a line.
    pub fn line(&self, line: impl Into<Idx>) -> Buf<Elem> {
        self.lines.line(line.into())
    }

    /// The distance between lines, if it is constant.
    pub fn stride(&self) -> Option<Idx> {
        self.lines.stride()
    }

    /// The part from a row and a column on.
    pub fn from(&self, row: impl Into<Idx>, column: impl Into<Idx>) -> View {
        let (line, offset) = self.orient(row.into(), column.into());
        View { lines: self.lines.shifted(line, offset), by_columns: self.by_columns }
    }

    /// Where an entry is.
    pub fn place(&self, row: Idx, column: Idx) -> Buf<Elem> {
        let (line, offset) = self.orient(row, column);
        self.line(line).from(offset)
    }

    /// Reads an entry.
    pub fn get(&self, row: impl Into<Idx>, column: impl Into<Idx>) -> Num {
        self.place(row.into(), column.into()).get(0)
    }

    /// Writes an entry.
    pub fn set(&self, row: impl Into<Idx>, column: impl Into<Idx>, value: Num) {
        self.place(row.into(), column.into()).set(0, value);
    }

    /// Visits the positions of a matrix in the order of memory.
    pub fn for_each(&self, rows: Idx, columns: Idx, body: impl Fn(Idx, Idx)) {
        let (outer, inner) = self.orient(("i", rows), ("j", columns));
        for_range(outer.0, 0, outer.1, |line| {
            for_range(inner.0, 0, inner.1, |offset| {
                let (row, column) = self.orient(line, offset);
                body(row, column);
            });
        });
    }

    /// Writes one value along the diagonal, and zeros elsewhere.
    pub fn fill_diagonal(&self, rows: Idx, columns: Idx, value: Num) {
        self.for_each(rows, columns, |i, j| self.set(i, j, value.like(0)));
        for_range("k", 0, rows.min(columns), |k| self.set(k, k, value));
    }

    /// Whether [`View::swap_rows`] moves pointers, and so always moves whole rows.
    pub fn moves_pointers(&self) -> bool {
        !self.by_columns && self.stride().is_none()
    }

    /// Exchanges two rows in the cheapest way.
    pub fn swap_rows(&self, first: Idx, second: Idx, columns: Idx, shape: Option<Shape>) {
        if self.moves_pointers() {
            self.lines.exchange(first, second);
        } else {
            self.swap_entries_of_rows(first, second, columns, shape);
        }
    }

    /// Exchanges the first entries of two rows, a vector at a time where they are contiguous.
    pub fn swap_entries_of_rows(
        &self,
        first: Idx,
        second: Idx,
        columns: Idx,
        shape: Option<Shape>,
    ) {
        if self.by_columns || shape.is_none() {
            return for_range("j", 0, columns, |j| {
                self.place(first, j).swap(self.place(second, j))
            });
        }
        let (first, second) = (self.line(first), self.line(second));
        for_spans(shape, "j", 0, columns, |span| {
            let (upper, lower) = (span.load(first), span.load(second));
            span.store(first, lower);
            span.store(second, upper);
        });
    }
}

impl Pass for View {
    fn pass(&self, call: &mut Call) -> Box<dyn FnOnce(&str) -> View> {
        let by_columns = self.by_columns;
        call.specialise(self.lines.labels()[usize::from(by_columns)]);
        let receive = self.lines.pass(call);
        Box::new(move |name| View { lines: receive(name), by_columns })
    }
}
