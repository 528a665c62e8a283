//! Unit lower triangles, held as their entries below the diagonal, row after row. Nothing here
//! divides, so any ring serves.

use crate::aspects::domain::Arithmetic;
use crate::stage::{Buf, Cell, Elem, Idx, Num, for_range};

pub struct PackedTriangles<'a>(pub &'a dyn Arithmetic);

fn position(i: Idx, j: Idx) -> Idx {
    i * (i + 1) / 2 - i + j
}

impl PackedTriangles<'_> {
    /// Row by row, and along a row from the left, an entry of L is last needed for its own place.
    pub fn invert(&self, order: Idx, l: Buf<Elem>) {
        self.for_each(order, |i, j| {
            let first = self.0.widen(self.get(l, i, j));
            let rest = self.less_products(&[first], (l, l), (i, j));
            l.set(position(i, j), self.0.narrow(rest));
        });
    }

    pub fn multiply(&self, order: Idx, l: Buf<Elem>, k: Buf<Elem>, product: Buf<Elem>) {
        self.for_each(order, |i, j| {
            let ends = [l, k].map(|triangle| self.0.widen(self.get(triangle, i, j)));
            let negated = self.less_products(&ends, (l, k), (i, j));
            let (zero, one) = (negated.like(0), negated.like(1));
            product.set(position(i, j), self.0.narrow(self.0.mul_sub(zero, negated, one)));
        });
    }

    fn for_each(&self, order: Idx, body: impl Fn(Idx, Idx)) {
        for_range("i", 1, order, |i| for_range("j", 0, i, |j| body(i, j)));
    }

    fn get(&self, triangle: Buf<Elem>, i: Idx, j: Idx) -> Num {
        self.0.admit(triangle.get(position(i, j)))
    }

    /// Zero less some wide terms, and less the products that do not meet a diagonal.
    fn less_products(
        &self,
        terms: &[Num],
        (left, right): (Buf<Elem>, Buf<Elem>),
        (i, j): (Idx, Idx),
    ) -> Num {
        let less_term = |rest, term: &Num| self.0.mul_sub(rest, *term, term.like(1));
        let rest = Cell::new("rest", terms.iter().fold(terms[0].like(0), less_term));
        for_range("t", j + 1, i, |t| {
            let factors = [self.get(left, i, t), self.get(right, t, j)].map(|x| self.0.widen(x));
            rest.update(|rest| self.0.mul_sub(rest, factors[0], factors[1]));
            self.0.keep_room(rest.get());
        });
        rest.get()
    }
}
