//! Solving with packed factors: in blocks for many right-hand sides, by lines for a few.

use super::copy::{copy, pack_padded};
use super::micro_kernel::solve_triangle;
use super::product;
use super::workspace::{Parts, Plan};
use crate::algorithms::substitution::{Kind, Triangle};
use crate::aspects::layout::View;
use crate::stage::{
    Bool, Buf, Cell, Elem, Idx, Num, Val, for_range, for_spans, for_steps, if_else, routine, when,
};
use crate::tuning::Tuning;

fn plan(tuning: &Tuning, order: Idx) -> (Idx, Plan) {
    let width = tuning.panel_width(order).min(order).max(1).named("block_order");
    (width, Plan::new(tuning, width, width, width))
}

/// The entries of workspace that [`solve`] needs.
pub fn solve_workspace(tuning: &Tuning, order: Idx, sides: Idx) -> Idx {
    sides.lt(tuning.many_sides).select(order, plan(tuning, order).1.total())
}

/// Solves with the lower and then the upper triangle of `t`. One of them has a unit diagonal:
/// the lower if `unit` holds.
pub fn solve(
    tuning: &Tuning,
    (order, t, unit): (Idx, &View, Val<Bool>),
    b: &View,
    sides: Idx,
    work: Buf<Elem>,
) {
    let one_by_one = || {
        for_range("side", 0, sides, |side| {
            for_range("i", 0, order, |i| work.set(i, b.get(i, side)));
            solve_vector(tuning, (order, t, unit), false, work);
            solve_vector(tuning, (order, t, !unit), true, work);
            for_range("i", 0, order, |i| b.set(i, side, work.get(i)));
        });
    };
    let together = || {
        solve_matrix(tuning, (order, t, unit), false.into(), b, sides, work);
        solve_matrix(tuning, (order, t, !unit), true.into(), b, sides, work);
    };
    if_else(sides.lt(tuning.many_sides), one_by_one, together);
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

fn solve_matrix(
    tuning: &Tuning,
    (order, t, unit): (Idx, &View, Val<Bool>),
    upper: Val<Bool>,
    b: &View,
    sides: Idx,
    work: Buf<Elem>,
) {
    let doc =
        "Solves T X = B in place: a triangle on the diagonal, then a product for the other rows.";
    routine!("solve_many", doc, |order, t, unit, upper, sides, b, work| {
        let (width, plan) = plan(tuning, order);
        let parts = plan.divide(work);
        let packed = View::rows(parts.panel, tuning.stride(width).named("ld_packed"));
        for_steps("done", 0, order, width, |done| {
            let size = width.min(order - done).named("size");
            let k = upper.select(order - done - size, done).named("k");
            pack_padded(tuning, (size, size), &t.from(k, k), &packed);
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

fn solve_vector(
    tuning: &Tuning,
    (order, t, unit): (Idx, &View, Val<Bool>),
    upper: bool,
    x: Buf<Elem>,
) {
    let name = if upper { "solve_one_upper" } else { "solve_one_lower" };
    routine!(name, "Solves T x = x in one pass over the lines of T.", |order, t, unit, x| {
        let shape = tuning.shape();
        let triangle =
            Triangle { view: t.clone(), order, columns: None, kind: Kind { upper, unit: false } };
        triangle.for_each_unknown(|i| {
            let line = t.line(i);
            let finish = |rest: Num| {
                let unknown = Cell::new("unknown", rest);
                when(!unit, || unknown.set(rest / line.get(i)));
                x.set(i, unknown.get());
                unknown.get()
            };
            if t.by_columns() {
                let unknown = finish(x.get(i)).spread(shape);
                let (start, end) = if upper { (0.into(), i) } else { (i + 1, order) };
                for_spans(shape, "k", start, end, |span| {
                    span.store(x, span.load(x).mul_sub(span.load(line), unknown));
                });
            } else {
                let sums = Cell::new("sums", Num::integer(0, tuning.element).spread(shape));
                let (start, end) = triangle.solved_before(i);
                for_spans(shape, "k", start, end, |span| {
                    sums.update(|sums| sums.mul_sub(span.load(line), span.load(x)));
                });
                finish(x.get(i) + sums.get().sum());
            }
        });
    })
}
