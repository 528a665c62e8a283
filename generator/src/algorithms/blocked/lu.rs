//! Right-looking LU of the caller's matrix, panel by panel.

use super::copy::{copy, pack_padded};
use super::leaf::Panel;
use super::micro_kernel::solve_triangle;
use super::solve::solve_block;
use super::workspace::Plan;
use super::{product, recursion, swaps};
use crate::algorithms::substitution::Kind;
use crate::aspects::layout::View;
use crate::spec::{Choice, Pivot};
use crate::stage::{Buf, Elem, Idx, Index, for_range, for_steps, routine, when};
use crate::tuning::Tuning;

/// The width of the panels, and the workspace for them.
fn plan(tuning: &Tuning, m: Idx, n: Idx) -> (Idx, Plan) {
    let is_single = n.le(tuning.single_panel);
    let width = is_single.select(n.max(1), tuning.panel_width(m.min(n))).named("panel_width");
    (width, Plan::new(tuning, m, width, is_single.select(0, width)))
}

/// The entries of workspace that [`factor`] needs.
pub fn factor_workspace(tuning: &Tuning, (m, n): (Idx, Idx)) -> Idx {
    plan(tuning, m, n).1.total()
}

/// Factors `P A = L U` in place. A column without a pivot leaves a zero on the diagonal.
pub fn factor(
    tuning: &Tuning,
    pivot: Pivot,
    (m, n): (Idx, Idx),
    a: &View,
    swaps: Buf<Index>,
    work: Buf<Elem>,
) {
    let doc = "Factors P A = L U in place, panel by panel.";
    routine!(format!("factor_{}", pivot.label()), doc, |m, n, a, swaps, work| {
        let (width, plan) = plan(tuning, m, n);
        let (parts, steps) = (plan.divide(work), m.min(n).named("steps"));
        let w = View::rows(parts.panel, tuning.stride(width).named("ld_panel"));
        let swaps_entries = pivot != Pivot::None && !a.moves_pointers();
        for_steps("k", 0, steps, width, |k| {
            let (rows, columns) = ((m - k).named("rows"), width.min(n - k).named("columns"));
            let (bottom, right) = ((k + rows.min(columns)).named("bottom"), k + columns);
            pack_padded(tuning, (rows, columns), &a.from(k, k), &w);
            let panel =
                Panel { rows, columns, w: w.clone(), swaps: swaps.from(k), leaf: parts.leaf };
            recursion::factor(tuning, pivot, &panel, 0.into(), columns);
            when(k.gt(0), || for_range("i", k, bottom, |i| swaps.set(i, swaps.get(i) + k)));
            if pivot != Pivot::None && a.moves_pointers() {
                for_range("i", k, bottom, |i| a.swap_rows(i, swaps.get(i), n, None));
            }
            copy(tuning, (rows, columns), &w, &a.from(k, k));

            for_steps("j", right, n, tuning.block_width(), |j| {
                let across = (n - j).min(tuning.block_width()).named("across");
                if swaps_entries {
                    swaps::apply(tuning, swaps, (k, bottom), &a.from(0, j), across, false);
                }
                solve_block(tuning, (bottom - k, across), &a.from(k, j), parts, |x| {
                    solve_triangle(tuning, Kind::UNIT_LOWER, (0.into(), bottom - k), &w, across, x);
                });
            });
            when(bottom.lt(m) & right.lt(n), || {
                let operands = [&a.from(bottom, k), &a.from(k, right), &a.from(bottom, right)];
                product::subtract(tuning, [m - bottom, n - right, columns], operands, parts);
            });
        });
        // Later exchanges reach the columns of L only now, so that each is passed over once.
        if swaps_entries {
            for_steps("next", width, steps, width, |next| {
                swaps::apply(tuning, swaps, (next, steps), &a.from(0, next - width), width, false);
            });
        }
    })
}
