//! Solving with packed factors, one entry at a time, in any domain.

use crate::aspects::layout::View;
use crate::aspects::permutation::SwapLists;
use crate::aspects::update::UpdateRule;
use crate::ir::Shape;
use crate::stage::{Buf, Elem, Idx, Index, Num, Span, for_range, for_range_rev, for_spans};

pub use crate::sheet::{Kind, Triangle};

/// The four stages of a solve with `P A Q = L U`.
pub struct Stages {
    /// Exchanges to apply in order, first.
    pub before: Option<Buf<Index>>,
    /// A lower triangle to solve with, and then an upper one.
    pub triangles: View,
    pub order: Idx,
    /// Which of the two has a unit diagonal.
    pub lower_is_unit: bool,
    /// Exchanges to apply in reverse order, last.
    pub after: Option<Buf<Index>>,
}

impl Stages {
    /// The stages for `A` or, since `Qᵀ Aᵀ Pᵀ = Uᵀ Lᵀ`, for its transpose.
    pub fn new(factors: &View, order: Idx, swaps: SwapLists, transposed: bool) -> Stages {
        let (triangles, before, after) = match transposed {
            false => (factors.clone(), Some(swaps.rows), swaps.columns),
            true => (factors.transposed(), swaps.columns, Some(swaps.rows)),
        };
        Stages { before, triangles, order, lower_is_unit: !transposed, after }
    }

    pub fn exchange_before(&self, b: &View, sides: Idx, shape: Option<Shape>) {
        let swap = |list: Buf<Index>, k| {
            b.swap_entries_of_rows(k, list.get(k).named("other"), sides, shape)
        };
        self.before.inspect(|list| for_range("k", 0, self.order, |k| swap(*list, k)));
    }

    pub fn exchange_after(&self, b: &View, sides: Idx, shape: Option<Shape>) {
        let swap = |list: Buf<Index>, k| {
            b.swap_entries_of_rows(k, list.get(k).named("other"), sides, shape)
        };
        self.after.inspect(|list| for_range_rev("k", 0, self.order, |k| swap(*list, k)));
    }

    /// Replaces `b` with the solution, times the denominator that is returned if there is one.
    /// With a shape, `b` is by rows and its sides are whole vectors.
    pub fn solve(
        &self,
        update: &dyn UpdateRule,
        b: &View,
        sides: Idx,
        shape: Option<Shape>,
    ) -> Option<Num> {
        let order = self.order;
        let [lower, upper] = [false, true].map(|upper| {
            let kind = Kind { upper, unit: upper != self.lower_is_unit };
            Triangle::new(order, kind, |i, j| self.triangles.get(i, j))
        });

        self.exchange_before(b, sides, shape);
        let denominator = update.denominator(&upper);
        for_spans(shape, "side", 0, sides, |span| {
            let place = |i| (Span { at: 0.into(), ..span }, b.place(i, span.at));
            let get = |i| place(i).0.load(place(i).1);
            for (triangle, scale) in [(&lower, None), (&upper, denominator)] {
                triangle.for_each_unknown(|i| {
                    let (unknown, (span, place)) =
                        (update.substitute(triangle, i, &get, scale), place(i));
                    span.store(place, unknown);
                });
            }
        });
        self.exchange_after(b, sides, shape);
        denominator
    }
}

/// Replaces packed factors with the X for which `X L U = I`, with one line of scratch memory.
pub fn invert_in_place(update: &dyn UpdateRule, (a, n): (&View, Idx), one: Num, line: Buf<Elem>) {
    // A row of the inverse of U needs only the rows of U from its own down.
    for_range("row", 0, n, |row| {
        let kind = Kind { upper: false, unit: false };
        let rest = Triangle::new(n - row, kind, |i, j| a.get(row + j, row + i));
        for_range("j", 1, rest.order, |j| line.set(j, one.like(0)));
        line.set(0, one);
        rest.for_each_unknown(|j| line.set(j, update.substitute(&rest, j, &|k| line.get(k), None)));
        for_range("j", 0, rest.order, |j| a.set(row, row + j, line.get(j)));
    });
    // A column of X needs only its own column of L, and the columns of X after it.
    for_range_rev("column", 0, n, |column| {
        for_range("i", column + 1, n, |i| {
            line.set(i, a.get(i, column));
            a.set(i, column, one.like(0));
        });
        let l = Triangle::new(n, Kind { upper: true, unit: true }, |_, k| line.get(k));
        for_range("i", 0, n, |i| {
            a.set(i, column, update.substitute(&l, column, &|k| a.get(i, k), None));
        });
    });
}
