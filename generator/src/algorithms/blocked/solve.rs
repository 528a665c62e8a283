//! Solving with packed factors: in blocks for many right-hand sides, by lines for a few.

use super::copy::{clear, copy, pack_padded};
use super::micro_kernel::solve_triangle;
use super::workspace::{Parts, Plan};
use super::{product, solve_one};
use crate::algorithms::substitution::Kind;
use crate::aspects::layout::View;
use crate::stage::{
    Bool, Buf, Elem, Idx, Num, Val, for_range, for_steps, if_else, parallel, routine, when,
};
use crate::tuning::Tuning;

fn plan(tuning: &Tuning, order: Idx) -> (Idx, Plan) {
    let width = tuning.panel_width(order).min(order).max(1).named("block_order");
    (width, Plan::new(tuning, width))
}

/// The entries of workspace that [`solve`] needs.
pub fn solve_workspace(tuning: &Tuning, order: Idx, sides: Idx) -> Idx {
    sides.lt(tuning.many_sides).select(order, plan(tuning, order).1.total())
}

/// Solves with the lower and then the upper triangle of `t`. One of them has a unit diagonal:
/// the lower if `unit` holds. The zeros of a `b` that `is_identity` are passed over.
pub fn solve(
    tuning: &Tuning,
    (order, t, unit): (Idx, &View, Val<Bool>),
    (b, sides, is_identity): (&View, Idx, Val<Bool>),
    work: Buf<Elem>,
) {
    let doc = "Solves with both triangles of packed factors.";
    routine!("solve", doc, |order, t, unit, b, sides, is_identity, work| {
        let one_by_one = || {
            for_range("side", 0, sides, |side| {
                for_range("i", 0, order, |i| work.set(i, b.get(i, side)));
                solve_one::solve(tuning, (order, &t, unit), false, work);
                solve_one::solve(tuning, (order, &t, !unit), true, work);
                for_range("i", 0, order, |i| b.set(i, side, work.get(i)));
            });
        };
        let together = || {
            in_groups(tuning, (order, sides), work, |first, sides, scratch| {
                let zeros = is_identity.select(first, 0).named("zeros");
                let lower = (order - zeros, &t.from(zeros, zeros), unit);
                solve_matrix(
                    tuning,
                    lower,
                    (false.into(), false),
                    (&b.from(zeros, first), sides, is_identity),
                    scratch,
                );
                let upper = (order, &t, !unit);
                solve_matrix(
                    tuning,
                    upper,
                    (true.into(), false),
                    (&b.from(0, first), sides, false.into()),
                    scratch,
                );
            });
        };
        if_else(sides.lt(tuning.many_sides), one_by_one, together);
    })
}

/// Shares the sides among threads. `body` gets its first side, how many it has, and scratch memory.
pub fn in_groups(
    tuning: &Tuning,
    (order, sides): (Idx, Idx),
    work: Buf<Elem>,
    body: impl Fn(Idx, Idx, Buf<Elem>),
) {
    let threads = tuning.threads(order.min(sides * 4));
    let groups = threads.eq(1).select(1, threads * 2);
    let group = (sides / groups + 1).round_up(tuning.tile_width()).named("group");
    let scratch = Some((work, plan(tuning, order).1.total()));
    parallel((sides + group - 1) / group, threads, scratch, |task, scratch| {
        let first = (task * group).named("first");
        body(first, group.min(sides - first), scratch.expect("a task has scratch memory"));
    });
}

/// Solves for at most one block's width of `b`. `solve` finds X in place in the workspace.
pub fn solve_block(
    tuning: &Tuning,
    size: (Idx, Idx),
    b: &View,
    parts: Parts,
    solve: impl Fn(&View),
) {
    let x = View::rows(parts.block, tuning.stride(size.1).named("ld_x"));
    pack_padded(tuning, size, b, &x);
    solve(&x);
    copy(tuning, size, &x, b);
}

/// Solves with one triangle of `t`. If that `is_alone`, the other may not even be read.
pub fn solve_matrix(
    tuning: &Tuning,
    (order, t, unit): (Idx, &View, Val<Bool>),
    (upper, is_alone): (Val<Bool>, bool),
    (b, sides, is_identity): (&View, Idx, Val<Bool>),
    work: Buf<Elem>,
) {
    let doc =
        "Solves T X = B in place: a triangle on the diagonal, then a product for the other rows.";
    let name = if is_alone { "solve_many_in_triangle" } else { "solve_many" };
    routine!(name, doc, |order, t, unit, upper, sides, is_identity, b, work| {
        let (width, plan) = plan(tuning, order);
        let parts = plan.divide(work);
        let packed = View::rows(parts.triangle, tuning.stride(width).named("ld_packed"));
        for_steps("done", 0, order, width, |done| {
            let size = width.min(order - done).named("size");
            let k = upper.select(order - done - size, done).named("k");
            let sides = is_identity.select(sides.min(done + size), sides).named("reached");
            let triangle = || {
                let padded = size.round_up(tuning.leaf);
                clear(tuning, padded, padded, &packed);
                for_range("i", 0, size, |i| {
                    for_range("j", upper.select(i, 0), upper.select(size, i + 1), |j| {
                        packed.set(i, j, t.get(k + i, k + j))
                    });
                });
            };
            if_else(is_alone.into(), triangle, || {
                pack_padded(tuning, (size, size), &t.from(k, k), &packed)
            });
            // The micro-kernel divides by the diagonal, unless the triangle is a unit lower one.
            let one = Num::integer(1, tuning.element);
            for_range("i", unit.select(0, size), size.round_up(tuning.leaf), |i| {
                packed.set(i, i, one)
            });
            for_steps("j", 0, sides, tuning.block_width(), |j| {
                let across = (sides - j).min(tuning.block_width()).named("across");
                solve_block(tuning, (size, across), &b.from(k, j), parts, |x| {
                    let solve = |upper, unit| {
                        solve_triangle(
                            tuning,
                            Kind { upper, unit },
                            (0.into(), size),
                            &packed,
                            across,
                            x,
                        );
                    };
                    let lower = || if_else(unit, || solve(false, true), || solve(false, false));
                    if_else(upper, || solve(true, false), lower);
                });
            });
            let (start, rows) = (upper.select(0, k + size).named("start"), order - done - size);
            when(rows.gt(0), || {
                let operands = [&t.from(start, k), &b.from(k, 0), &b.from(start, 0)];
                product::subtract(tuning, [rows, sides, size], operands, parts);
            });
        });
    })
}
