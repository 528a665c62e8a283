//! Solving with packed factors: in blocks for many right-hand sides, by lines for a few.

use super::copy::{copy, pack_padded};
use super::micro_kernel::solve_triangle;
use super::workspace::{Parts, Plan};
use super::{product, swaps};
use crate::algorithms::substitution::{Kind, Stages, Triangle};
use crate::aspects::layout::View;
use crate::stage::{
    Buf, Cell, Elem, Idx, Num, for_range, for_spans, for_steps, for_steps_rev, if_else, routine,
    when,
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

/// Replaces `b` with the solution. No pivot may be zero.
pub fn solve(tuning: &Tuning, stages: &Stages, b: &View, sides: Idx, work: Buf<Elem>) {
    let (order, triangles) = (stages.lower.order, [&stages.lower, &stages.upper]);
    stages.before.inspect(|list| swaps::apply(tuning, *list, (0.into(), order), b, sides, false));
    let one_by_one = || {
        for_range("side", 0, sides, |side| {
            for_range("i", 0, order, |i| work.set(i, b.get(i, side)));
            triangles.iter().for_each(|triangle| solve_vector(tuning, triangle, work));
            for_range("i", 0, order, |i| b.set(i, side, work.get(i)));
        });
    };
    let together =
        || triangles.iter().for_each(|triangle| solve_matrix(tuning, triangle, b, sides, work));
    if_else(sides.lt(tuning.many_sides), one_by_one, together);
    stages.after.inspect(|list| swaps::apply(tuning, *list, (0.into(), order), b, sides, true));
}

/// Solves for at most one block's width of `b` with a triangle that is packed in the workspace.
pub fn solve_block(
    tuning: &Tuning,
    kind: Kind,
    packed: &View,
    size: (Idx, Idx),
    b: &View,
    parts: Parts,
) {
    let x = View::rows(parts.block, tuning.stride(size.1));
    pack_padded(tuning, size, b, &x);
    solve_triangle(tuning, kind, (0.into(), size.0), packed, size.1, &x);
    copy(tuning, size, &x, b);
}

fn solve_matrix(tuning: &Tuning, triangle: &Triangle, b: &View, sides: Idx, work: Buf<Elem>) {
    let Triangle { view: t, order, kind } = triangle;
    let doc =
        "Solves T X = B in place: a triangle on the diagonal, then a product for the other rows.";
    routine!(format!("solve_many_{}", kind.label()), doc, |order, t, sides, b, work| {
        let (width, plan) = plan(tuning, order);
        let parts = plan.divide(work);
        let packed = View::rows(parts.panel, tuning.stride(width));
        let block = |k: Idx| {
            let size = width.min(order - k).named("size");
            pack_padded(tuning, (size, size), &t.from(k, k), &packed);
            if !kind.unit {
                let one = Num::integer(1, tuning.element);
                for_range("i", size, size.round_up(tuning.leaf), |i| packed.set(i, i, one));
            }
            for_steps("j", 0, sides, tuning.block_width(), |j| {
                let across = (sides - j).min(tuning.block_width()).named("across");
                solve_block(tuning, *kind, &packed, (size, across), &b.from(k, j), parts);
            });
            let (start, rows) =
                if kind.upper { (0.into(), k) } else { (k + size, order - k - size) };
            when(rows.gt(0), || {
                let operands = [&t.from(start, k), &b.from(k, 0), &b.from(start, 0)];
                product::subtract(tuning, [rows, sides, size], operands, parts);
            });
        };
        if kind.upper {
            for_steps_rev("k", 0, order, width, block)
        } else {
            for_steps("k", 0, order, width, block)
        }
    })
}

fn solve_vector(tuning: &Tuning, triangle: &Triangle, x: Buf<Elem>) {
    let Triangle { view: t, order, kind } = triangle;
    let doc = "Solves T x = x in one pass over the lines of T.";
    routine!(format!("solve_one_{}", kind.label()), doc, |order, t, x| {
        let (shape, triangle) = (tuning.shape(), Triangle { view: t.clone(), order, kind: *kind });
        triangle.for_each_unknown(|i| {
            let line = t.line(i);
            let finish = |rest: Num| {
                let unknown = if kind.unit { rest } else { rest / line.get(i) };
                x.set(i, unknown);
                unknown
            };
            if t.by_columns() {
                let unknown = finish(x.get(i)).spread(shape).named("unknown");
                let (start, end) = if kind.upper { (0.into(), i) } else { (i + 1, order) };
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
