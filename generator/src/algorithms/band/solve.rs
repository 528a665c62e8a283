//! Solving with the factors of a band. Every loop runs down a column.

use super::{Band, Exchanges};
use crate::aspects::domain::Arithmetic;
use crate::ir::Shape;
use crate::stage::{Buf, Cell, Elem, Idx, Num, for_range, for_range_rev, for_spans};

/// Right-hand sides, by columns, on their way to being the solution.
#[derive(Clone, Copy)]
pub struct Sides<'a> {
    pub numbers: &'a dyn Arithmetic,
    pub shape: Option<Shape>,
    pub entries: Buf<Elem>,
    pub count: Idx,
    pub stride: Idx,
}

impl Sides<'_> {
    /// The sides take each step in turn, so that one's wait is another's work.
    fn for_each(&self, body: impl Fn(Buf<Elem>)) {
        for_range("side", 0, self.count, |j| body(self.entries.from(j * self.stride).named("x")));
    }

    /// Takes a multiple of part of a column from a side.
    fn subtract(&self, x: Buf<Elem>, (column, start, end): (Buf<Elem>, Idx, Idx), factor: Num) {
        let (numbers, factor) = (self.numbers, factor.spread(self.shape).named("factor"));
        for_spans(self.shape, "i", start, end, |span| {
            span.store(x, numbers.mul_sub(span.load(x), numbers.admit(span.load(column)), factor));
        });
    }

    /// An entry of a side, less the side's product with part of a column.
    fn rest(&self, x: Buf<Elem>, k: Idx, (column, start, end): (Buf<Elem>, Idx, Idx)) -> Num {
        let (numbers, own) = (self.numbers, x.get(k));
        let rest = Cell::new("rest", self.shape.map_or(own, |_| own.like(0).spread(self.shape)));
        for_spans(self.shape, "i", start, end, |span| {
            let entry = numbers.admit(span.load(column));
            rest.update(|rest| numbers.mul_sub(rest, entry, span.load(x)));
        });
        if self.shape.is_some() { own + rest.get().sum() } else { rest.get() }
    }

    /// Applies the exchanges and the inverse of L, or their transposes.
    pub fn solve_lower(&self, band: Band, swaps: Exchanges, transposed: bool) {
        let step = |k: Idx| {
            let below = (band.column(k).named("column"), k + 1, band.bottom(k).named("bottom"));
            let other = swaps.get(k).named("other");
            self.for_each(|x| {
                if transposed {
                    let rest = self.rest(x, k, below).named("unknown");
                    x.set(k, x.get(other));
                    x.set(other, rest);
                } else {
                    let top = x.get(other).named("top");
                    x.set(other, x.get(k));
                    x.set(k, top);
                    self.subtract(x, below, top);
                }
            });
        };
        in_order(band.columns, transposed, step);
    }

    /// Applies the inverse of U, or of its transpose.
    pub fn solve_upper(&self, band: Band, transposed: bool) {
        let step = |k: Idx| {
            let above = (band.column(k).named("column"), band.top(k).named("top"), k);
            let divide = self.numbers.divider(self.numbers.admit(above.0.get(k)).named("pivot"));
            self.for_each(|x| {
                let rest = if transposed { self.rest(x, k, above) } else { x.get(k) };
                let unknown = divide(rest).named("unknown");
                x.set(k, unknown);
                if !transposed {
                    self.subtract(x, above, unknown);
                }
            });
        };
        in_order(band.columns, !transposed, step);
    }
}

fn in_order(steps: Idx, backwards: bool, step: impl FnMut(Idx)) {
    if backwards { for_range_rev("k", 0, steps, step) } else { for_range("k", 0, steps, step) }
}
