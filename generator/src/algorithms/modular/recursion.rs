//! Recursive elimination and triangular solves in narrow words.

use super::leaf::{self, Panel};
use super::product::{self, Work};
use super::route::{self, Route};
use crate::aspects::domain::{Arithmetic, Narrow};
use crate::aspects::layout::View;
use crate::ir::Scalar;
use crate::stage::{
    Bool, Buf, Idx, Span, Val, for_range, for_range_rev, for_steps, give_index, if_else, routine,
    when,
};

impl Work {
    /// For a matrix of this size. One that is a single leaf has no products.
    pub fn allocate(field: Narrow, rows: Idx, columns: Idx) -> Work {
        let word = field.element();
        let is_small = columns.le(route::leaf_width(word)) & rows.le(base_order(word));
        let words = is_small.select(
            0,
            product::scratch_words(word, rows.min(columns), route::padded(word, columns)),
        );
        Work {
            field,
            scratch: Buf::allocate("scratch", route::lane(word), words + 16).on_cache_line(),
        }
    }
}

/// A triangle of at most this order is solved row by row.
fn base_order(word: Scalar) -> usize {
    route::leaf_width(word).min(16)
}

/// Factors a range of columns, which the `rank` pivots before them have updated, and returns the
/// new rank. Column `k` of L is kept in column `k`, so the L of any range of pivots is one block.
pub fn factor(route: Route, work: Work, panel: &Panel, rank: Idx, (start, end): (Idx, Idx)) -> Idx {
    let Panel { m, n, used, w, swaps, columns } = panel;
    let doc =
        "Brings columns to echelon form: the left half, then the right half less its product.";
    routine!("recurse", doc, |m, n, used, w, swaps, columns, rank, start, end, work| {
        let (panel, leaf) =
            (Panel { m, n, used, w: w.clone(), swaps, columns }, route::leaf_width(route.word));
        when(rank.eq(m) | start.ge(n), || give_index(rank));
        let is_small = (m - rank).max(end - start).le(leaf::most_columns(route.word));
        when((end - start).le(leaf) | is_small, || {
            give_index(leaf::factor(route, work.field, &panel, rank, (start, end)))
        });
        let middle = (start + ((end - start) / 2).round_up(leaf)).named("middle");
        let next = factor(route, work, &panel, rank, (start, middle));
        let (found, u) = ((next - rank).named("found"), w.from(rank, middle));
        solve(route, work, (false, true.into()), (found, &w.from(rank, rank)), (end - middle, &u));
        product::subtract(
            route,
            work,
            [m - next, end - middle, found],
            [&w.from(next, rank), &u, &w.from(next, middle)],
        );
        factor(route, work, &panel, next, (middle, end))
    })
}

/// Replaces `x`, which is whole leaves wide, with the solution of `T X = X`.
pub fn solve(
    route: Route,
    work: Work,
    (upper, unit): (bool, Val<Bool>),
    (order, t): (Idx, &View),
    (width, x): (Idx, &View),
) {
    let name = if upper { "solve_upper" } else { "solve_lower" };
    routine!(
        name,
        "Solves T X = X: one half, then the other less its product.",
        |unit, order, t, width, x, work| {
            let (field, shape) = (work.field, route.residues());
            let lanes = shape.map_or(1, |shape| shape.lanes);
            let row_by_row = || {
                let find = |i: Idx| {
                    let (row, (first, last)) =
                        (x.line(i), if upper { (i + 1, order) } else { (0.into(), i) });
                    for_range("k", first, last, |k| {
                        let times = field.multiplier(t.get(i, k));
                        for_steps("j", 0, width, lanes, |j| {
                            let span = Span::whole(j, shape);
                            span.store(
                                row,
                                field.difference(span.load(row), times(span.load(x.line(k)))),
                            )
                        });
                    });
                    when(!unit, || {
                        let divide = field.divider(t.get(i, i));
                        for_steps("j", 0, width, lanes, |j| {
                            let span = Span::whole(j, shape);
                            span.store(row, divide(span.load(row)))
                        });
                    });
                };
                if upper {
                    for_range_rev("i", 0, order, find)
                } else {
                    for_range("i", 0, order, find)
                }
            };
            let halves = || {
                let middle = (order / 2).round_up(base_order(route.word)).named("middle");
                let (top, bottom) = ((0.into(), middle), (middle, order - middle));
                let (first, second): ((Idx, Idx), _) =
                    if upper { (bottom, top) } else { (top, bottom) };
                let part = |(k, size): (Idx, Idx)| {
                    solve(route, work, (upper, unit), (size, &t.from(k, k)), (width, &x.from(k, 0)))
                };
                part(first);
                let operands =
                    [&t.from(second.0, first.0), &x.from(first.0, 0), &x.from(second.0, 0)];
                product::subtract(route, work, [second.1, width, first.1], operands);
                part(second);
            };
            if_else(order.le(base_order(route.word)), row_by_row, halves);
        }
    )
}
