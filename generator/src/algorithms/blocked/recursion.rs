//! Recursive LU of a panel in the workspace.

use super::leaf::{self, Panel};
use super::micro_kernel::{Operands, solve_triangle, subtract_product};
use crate::algorithms::substitution::Kind;
use crate::spec::{Choice, Pivot};
use crate::stage::{Idx, for_steps, if_else, routine, when};
use crate::tuning::Tuning;

/// Factors the columns from `start` to `end`, which the columns before them have already updated.
pub fn factor(tuning: &Tuning, pivot: Pivot, panel: &Panel, start: Idx, end: Idx) {
    let Panel { rows, columns, w, swaps, leaf } = panel;
    let doc = "Factors columns of a panel: the left half, then the right half less its product.";
    routine!(
        format!("recurse_{}", pivot.label()),
        doc,
        |rows, columns, w, swaps, leaf, start, end| {
            let panel = Panel { rows, columns, w, swaps, leaf };
            let halves = || {
                let middle = (start + ((end - start) / 2).round_up(tuning.leaf)).named("middle");
                factor(tuning, pivot, &panel, start, middle);
                solve_right(tuning, &panel, start, (start, middle), end);
                when(middle.lt(rows), || {
                    update_below(tuning, &panel, start, middle, end);
                    factor(tuning, pivot, &panel, middle, end);
                });
            };
            // Crout's order: each leaf takes all that is due to it at once, in one deep product.
            let leaf_by_leaf = || {
                for_steps("k", start, end.min(rows), tuning.leaf, |k| {
                    let next = k + tuning.leaf;
                    when(start.lt(k), || update_below(tuning, &panel, start, k, next));
                    leaf::factor(tuning, pivot, &panel, k);
                    when(next.lt(end), || solve_right(tuning, &panel, start, (k, next), end));
                });
            };
            if_else((end - start).le(tuning.recursion_floor), leaf_by_leaf, halves);
        }
    )
}

/// Finds the rows `top..bottom` of U in the columns `bottom..end`.
fn solve_right(tuning: &Tuning, panel: &Panel, start: Idx, (top, bottom): (Idx, Idx), end: Idx) {
    let rows = (top - start, bottom.min(panel.rows) - start);
    let (l, u) = (panel.w.from(start, start), panel.w.from(start, bottom));
    solve_triangle(tuning, Kind::UNIT_LOWER, rows, &l, end - bottom, &u);
}

/// Updates the columns `middle..end`, from the diagonal down, by the columns `start..middle`.
fn update_below(tuning: &Tuning, panel: &Panel, start: Idx, middle: Idx, end: Idx) {
    let (s, v) = (panel.w.from(middle, start), panel.w.from(start, middle));
    let operands = Operands {
        depth: middle - start,
        s,
        v,
        spread: 1.into(),
        s_is_right: false,
        conjugates: false,
        is_far: false,
    };
    subtract_product(
        tuning,
        (panel.rows - middle, end - middle),
        &operands,
        &panel.w.from(middle, middle),
    );
}
