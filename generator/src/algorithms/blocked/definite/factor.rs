//! Left-looking Cholesky of an upper triangle, panel by panel and strip by strip.

use super::super::copy::{clear, pack};
use super::super::micro_kernel::{Operands, Tile, across, tile};
use super::super::product;
use super::super::workspace::Plan;
use super::conjugation::conjugate;
use super::transfer;
use crate::algorithms::cholesky::{self, Pivots};
use crate::algorithms::sheet::StripSheet;
use crate::aspects::layout::View;
use crate::spec::Singular;
use crate::stage::{Buf, Cell, Elem, Idx, for_steps, give_index, parallel, routine, when};
use crate::tuning::Tuning;

/// The rows of a panel, and the entries of workspace that it takes.
fn panel(tuning: &Tuning, n: Idx) -> (Idx, Idx) {
    let height = n.le(tuning.single_square).select(n.max(1), tuning.panel_width(n)).named("height");
    (height, height.round_up(tuning.leaf) * tuning.stride(n))
}

/// The entries of workspace that [`factor`] needs.
pub fn workspace(tuning: &Tuning, n: Idx) -> Idx {
    let (height, entries) = panel(tuning, n);
    entries + height.lt(n).select(Plan::new(tuning, height).total(), 0)
}

/// Factors `A = Uᴴ U`, and returns the number of positive pivots before the first other.
pub fn factor(
    tuning: &Tuning,
    n: Idx,
    (a, u): (&View, &View),
    pivots: Buf<Elem>,
    work: Buf<Elem>,
) -> Idx {
    routine!("factor_definite", "Factors A = U^H U, panel by panel.", |n, a, u, pivots, work| {
        let (height, entries) = panel(tuning, n);
        let (w, step) =
            (View::rows(work, tuning.stride(n).named("ld_panel")), transfer::rows(tuning));
        for_steps("top", 0, n, height, |top| {
            let columns = (n - top).named("columns");
            let rows = height.min(columns).named("rows");
            let load = |k: Idx| {
                transfer::load(tuning, columns - k, &a.from(top + k, top + k), &w.from(k, k))
            };
            when(top.gt(0), || {
                clear(tuning, rows, rows, &w);
                for_steps("k", 0, rows, step, load);
                let above = u.from(0, top);
                update(tuning, [rows, columns, top], height, (&above, &w), work.from(entries));
            });
            for_steps("k", 0, rows, step, |k| {
                // The first panel needs no update, so each part is fetched just before its use.
                when(top.eq(0), || load(k));
                let end = rows.min(k + step).named("end");
                let done = strips(tuning, (k, end), columns, &w, pivots.from(top));
                transfer::store(tuning, columns - k, &w.from(k, k), &u.from(top + k, top + k));
                when(done.lt(end), || give_index(top + done));
            });
        });
        n
    })
}

/// Takes from a panel what the finished rows above it give, `height` of them at a time.
fn update(
    tuning: &Tuning,
    [rows, columns, depth]: [Idx; 3],
    height: Idx,
    (above, w): (&View, &View),
    scratch: Buf<Elem>,
) {
    let (plan, threads) = (Plan::new(tuning, height), tuning.threads(columns));
    let group = (columns / threads + 1).round_up(tuning.tile_width()).named("group");
    let tasks = (columns + group - 1) / group;
    parallel(tasks, threads, Some((scratch, plan.total())), |task, scratch| {
        let parts = plan.divide(scratch.expect("a task has scratch memory"));
        let (start, mirrored) = (task * group, View::rows(parts.triangle, tuning.stride(height)));
        for_steps("k", 0, depth, height, |k| {
            pack(tuning, (rows, height), &above.from(k, 0).transposed(), &mirrored);
            conjugate(tuning, (rows, height), &mirrored);
            let operands = [&mirrored, &above.from(k, start), &w.from(0, start)];
            product::subtract(tuning, [rows, group.min(columns - start), height], operands, parts);
        });
    });
}

/// Finishes the rows from `start` to `end` of a panel, and returns the row that it reached.
fn strips(
    tuning: &Tuning,
    (start, end): (Idx, Idx),
    columns: Idx,
    w: &View,
    pivots: Buf<Elem>,
) -> Idx {
    let doc = "Finishes rows of U: the elimination on the diagonal, and substitution right of it.";
    routine!("finish_strips", doc, |start, end, columns, w, pivots| {
        let (lines, width) = (tuning.tile_lines, transfer::rows(tuning));
        for_steps("k", start, end, lines, |k| {
            let operands = |from: Idx| Operands {
                depth: k,
                s: w.from(0, k).transposed(),
                v: w.from(0, from),
                spread: 1.into(),
                s_is_right: false,
                conjugates: true,
                is_far: false,
            };
            let (steps, found) = ((end - k).min(lines).named("steps"), Cell::new("found", 0));
            let eliminate = |tile: &Tile| {
                let first_lane = if lines < width { k - start } else { 0.into() };
                let (sheet, pivots) =
                    (StripSheet::new(tile, first_lane, steps), Pivots::scalars(pivots.from(k)));
                found.set(cholesky::factor(&sheet, tuning.element, Singular::Error, Some(pivots)));
            };
            let origin = (0.into(), 0.into());
            tile(
                tuning,
                width / tuning.lanes,
                origin,
                &operands(start),
                &w.from(k, start),
                &eliminate,
            );
            when(found.get().lt(steps), || give_index(k + found.get()));
            let right = start + width;
            when(right.lt(columns), || {
                let finish = |tile: &Tile| substitute(&w.from(k, k), tile);
                across(
                    tuning,
                    (columns - right, true),
                    &operands(right),
                    &w.from(k, right),
                    &finish,
                );
            });
        });
        end
    })
}

/// Solves with the conjugate transpose of the triangle of `u` that is as high as the tile.
fn substitute(u: &View, tile: &Tile) {
    let shape = tile[0][0].get().ty().shape;
    for (k, solved) in tile.iter().enumerate() {
        let root = u.get(k, k).real_part().spread(shape);
        solved.iter().for_each(|sum| sum.update(|sum| sum.div_real(root)));
        for (line, sums) in tile.iter().enumerate().skip(k + 1) {
            let scalar = u.get(k, line).conj().spread(shape);
            for (sum, solved) in sums.iter().zip(solved) {
                sum.update(|sum| sum.mul_sub(scalar, solved.get()));
            }
        }
    }
}
