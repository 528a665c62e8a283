//! Bareiss's update. Every entry stays a minor of the input, so each division is exact.
//!
//! A row whose entry under the pivot is zero is rescaled like any other.

use super::{Sheet, Step, Triangle, UpdateRule};
use crate::aspects::domain::Arithmetic;
use crate::sheet::Formula;
use crate::stage::{Cell, Elem, Idx, Num, for_range, when};

pub struct FractionFree<'a> {
    numbers: &'a dyn Arithmetic,
    previous: Cell<Elem>,
}

impl<'a> FractionFree<'a> {
    pub fn new(numbers: &'a dyn Arithmetic) -> Self {
        FractionFree { numbers, previous: Cell::new("previous", numbers.constant(1)) }
    }

    fn product(&self, a: Num, b: Num) -> Num {
        self.numbers.mul(self.numbers.widen(a), self.numbers.widen(b))
    }

    fn less_product(&self, wide: Num, a: Num, b: Num) -> Num {
        self.numbers.mul_sub(wide, self.numbers.widen(a), self.numbers.widen(b))
    }

    fn step(&self, entry: Num, left: Num, above: Num, pivot: Num, previous: Num) -> Num {
        let minor = self.less_product(self.product(entry, pivot), left, above);
        self.numbers.exact_quotient(minor, previous)
    }

    /// Does to a right-hand side what the elimination did to the matrix.
    fn forward(&self, lower: &Triangle, i: Idx, x: &dyn Fn(Idx) -> Num) -> Num {
        let (entry, previous) =
            (Cell::new("entry", x(i)), Cell::new("previous", self.numbers.constant(1)));
        for_range("k", 0, i, |k| {
            let pivot = lower.get(k, k).named("pivot");
            entry.update(|entry| self.step(entry, lower.get(i, k), x(k), pivot, previous.get()));
            previous.set(pivot);
        });
        entry.get()
    }
}

impl UpdateRule for FractionFree<'_> {
    fn eliminate_below(&self, sheet: &dyn Sheet, at: Step, pivot: Num) {
        let previous = self.previous.get();
        let entry = |entry, left, above| self.step(entry, left, above, pivot, previous);
        sheet.sweep(at, &Formula { multiplier: None, entry: &entry });
        self.previous.set(pivot);
    }

    /// The last pivot is the determinant but for its sign, so by Cramer's rule it clears every fraction.
    fn denominator(&self, upper: &Triangle) -> Option<Num> {
        let last = Cell::new("last_pivot", self.numbers.constant(1));
        when(upper.order.gt(0), || last.set(upper.get(upper.order - 1, upper.order - 1)));
        Some(self.numbers.as_denominator(last.get()).named("scale"))
    }

    fn substitute(
        &self,
        triangle: &Triangle,
        i: Idx,
        x: &dyn Fn(Idx) -> Num,
        scale: Option<Num>,
    ) -> Num {
        let Some(scale) = scale else { return self.forward(triangle, i, x) };
        let (start, end) = triangle.solved_before(i);
        let rest = Cell::new("rest", self.product(x(i), scale));
        for_range("k", start, end, |k| {
            rest.update(|rest| self.less_product(rest, triangle.get(i, k), x(k)));
            self.numbers.keep_room(rest.get());
        });
        self.numbers.exact_quotient(rest.get(), triangle.get(i, i))
    }
}
