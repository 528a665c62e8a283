//! Right-looking LU of the caller's matrix, panel by panel.
//!
//! The columns right of a panel are updated in groups. The first group is the next panel, which is
//! factored at once, so that other threads have work to do meanwhile.

use super::copy::{copy, pack, pack_padded};
use super::leaf::Panel;
use super::micro_kernel::solve_triangle;
use super::solve::solve_block;
use super::workspace::Plan;
use super::{product, recursion, swaps};
use crate::algorithms::small::Small;
use crate::algorithms::substitution::Kind;
use crate::aspects::layout::View;
use crate::spec::{Choice, Pivot, Size};
use crate::stage::{Buf, Elem, Idx, Index, for_range, for_steps, if_else, parallel, routine, when};
use crate::tuning::Tuning;

/// The workspace: a panel, one leaf of it, and the scratch memory of a task.
struct Division {
    width: Idx,
    leaf: Idx,
    scratch: Idx,
    total: Idx,
}

fn divide(tuning: &Tuning, m: Idx, n: Idx) -> Division {
    let is_single = n.le(tuning.single_panel) | m.max(n).le(tuning.single_square);
    let width = is_single.select(n.max(1), tuning.panel_width(m.min(n))).named("panel_width");
    let rows = m.round_up(tuning.leaf).named("padded_rows");
    let leaf = (rows * tuning.stride(width)).named("leaf_start");
    let scratch = leaf + rows * tuning.leaf;
    let total = scratch + is_single.select(0, Plan::new(tuning, width).total());
    Division { width, leaf, scratch, total }
}

/// The entries of workspace that [`factor`] needs.
pub fn factor_workspace(tuning: &Tuning, (m, n): (Idx, Idx)) -> Idx {
    let in_registers = tuning.in_registers.last().map_or(0, |order| order * order);
    divide(tuning, m, n).total.max(in_registers)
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
    fn choose(orders: &[usize], side: Idx, small: &dyn Fn(usize), large: &dyn Fn()) {
        let Some((&order, larger)) = orders.split_first() else { return large() };
        if_else(side.le(order), || small(order), || choose(larger, side, small, large));
    }
    let orders = if pivot == Pivot::Partial { &tuning.in_registers[..] } else { &[] };
    let small = |order| in_registers(tuning, order, (m, n), a, swaps, work);
    let any_shape =
        || choose(orders, m.max(n), &small, &|| in_panels(tuning, pivot, (m, n), a, swaps, work));
    if orders.is_empty() || tuning.element.is_complex() || a.stride().is_none() {
        return any_shape();
    }
    let tiny = |order| tiny(tuning, order, a, swaps);
    let is_tiny = m.eq(n) & n.ge(2) & n.le(4);
    if_else(is_tiny, || choose(&[2, 3], n, &tiny, &|| tiny(4)), any_shape);
}

fn tiny(tuning: &Tuning, order: usize, a: &View, swaps: Buf<Index>) {
    routine!(
        format!("factor_order_{order}"),
        "Factors a tiny square matrix in registers.",
        |a, swaps| {
            let small = Small { pivot: Pivot::Partial, from: &a, to: &a, is_padded: false, swaps };
            small.in_scalars(
                tuning.element,
                Size { rows: order, columns: order },
                tuning.shape_for(1),
            );
        }
    )
}

fn in_registers(
    tuning: &Tuning,
    order: usize,
    (m, n): (Idx, Idx),
    a: &View,
    swaps: Buf<Index>,
    work: Buf<Elem>,
) {
    let by_columns = |a: &View| {
        routine!(
            format!("factor_up_to_{order}"),
            "Factors a small matrix in registers.",
            |m, n, a, swaps| {
                let small =
                    Small { pivot: Pivot::Partial, from: &a, to: &a, is_padded: false, swaps };
                let shape = tuning.shape().expect("these registers are vectors");
                small.in_columns(shape, Size { rows: order, columns: order }, (m, n));
            }
        )
    };
    if a.by_columns() {
        return by_columns(a);
    }
    let turned = View::rows(work, order);
    pack(tuning, (n, m), &a.transposed(), &turned);
    by_columns(&turned.transposed());
    if a.moves_pointers() {
        for_range("i", 0, m.min(n), |i| a.swap_rows(i, swaps.get(i), n, None));
    }
    copy(tuning, (m, n), &turned.transposed(), a);
}

fn in_panels(
    tuning: &Tuning,
    pivot: Pivot,
    (m, n): (Idx, Idx),
    a: &View,
    swaps: Buf<Index>,
    work: Buf<Elem>,
) {
    let doc = "Factors P A = L U in place, panel by panel.";
    routine!(format!("factor_{}", pivot.label()), doc, |m, n, a, swaps, work| {
        let Division { width, leaf, scratch, .. } = divide(tuning, m, n);
        let w = View::rows(work, tuning.stride(width).named("ld_panel"));
        let lu = Lu { tuning, pivot, m, n, a: &a, swaps, width, w, leaf: work.from(leaf) };
        let steps = m.min(n).named("steps");
        when(steps.gt(0), || {
            lu.factor_panel(0.into());
            lu.move_pointers(0.into());
        });
        for_steps("k", 0, steps, width, |k| {
            when((k + width).lt(n), || lu.update_right_of(k, work.from(scratch)));
        });
        // Later exchanges reach the columns of L only now, so that each is passed over once.
        if lu.swaps_entries() {
            when(width.lt(steps), || {
                parallel((steps - 1) / width, tuning.threads(steps / 4), None, |panel, _| {
                    let (k, next) = (panel * width, (panel + 1) * width);
                    swaps::apply(tuning, swaps, (next, steps), &a.from(0, k), width, false);
                });
            });
        }
    })
}

struct Lu<'a> {
    tuning: &'a Tuning,
    pivot: Pivot,
    m: Idx,
    n: Idx,
    a: &'a View,
    swaps: Buf<Index>,
    width: Idx,
    /// The panel in the workspace.
    w: View,
    leaf: Buf<Elem>,
}

impl Lu<'_> {
    fn swaps_entries(&self) -> bool {
        self.pivot != Pivot::None && !self.a.moves_pointers()
    }

    fn swaps_pointers(&self) -> bool {
        self.pivot != Pivot::None && self.a.moves_pointers()
    }

    /// The rows and columns of the panel at `k`, and the row below its last pivot.
    fn extent(&self, k: Idx) -> (Idx, Idx, Idx) {
        let (rows, columns) =
            ((self.m - k).named("rows"), self.width.min(self.n - k).named("columns"));
        (rows, columns, (k + rows.min(columns)).named("bottom"))
    }

    fn factor_panel(&self, k: Idx) {
        let ((rows, columns, bottom), swaps) = (self.extent(k), self.swaps);
        pack_padded(self.tuning, (rows, columns), &self.a.from(k, k), &self.w);
        let panel =
            Panel { rows, columns, w: self.w.clone(), swaps: swaps.from(k), leaf: self.leaf };
        recursion::factor(self.tuning, self.pivot, &panel, 0.into(), columns);
        when(k.gt(0), || for_range("i", k, bottom, |i| swaps.set(i, swaps.get(i) + k)));
        if !self.swaps_pointers() {
            copy(self.tuning, (rows, columns), &self.w, &self.a.from(k, k));
        }
    }

    /// Row pointers can move only while no other task reads them, and the panel goes back after that.
    fn move_pointers(&self, k: Idx) {
        if self.swaps_pointers() {
            let (rows, columns, bottom) = self.extent(k);
            for_range("i", k, bottom, |i| self.a.swap_rows(i, self.swaps.get(i), self.n, None));
            copy(self.tuning, (rows, columns), &self.w, &self.a.from(k, k));
        }
    }

    /// Applies the panel at `k` to every column right of it, and factors the next.
    fn update_right_of(&self, k: Idx, scratch: Buf<Elem>) {
        let (tuning, next) = (self.tuning, (k + self.width).named("next"));
        let threads = tuning.threads(self.m.min(self.n) - k);
        let later = threads.eq(1).select(self.n, self.n.min(next + self.width)).named("later");
        // A few groups for each thread even out their ends. More would pack L again and again.
        let groups = threads * 3;
        let group = ((self.n - later) / groups + 1).round_up(tuning.tile_width()).named("group");
        let tasks = (self.n - later + group - 1) / group + 1;
        let plan = Plan::new(tuning, self.width);
        parallel(tasks, threads, Some((scratch, plan.total())), |task, scratch| {
            let end = self.n.min(later + task * group).named("end");
            let start = task.eq(0).select(next, later + (task.max(1) - 1) * group).named("start");
            self.update_columns(k, (start, end), scratch.expect("a task has scratch memory"));
            when(task.eq(0) & next.lt(self.m), || self.factor_panel(next));
        });
        when(next.lt(self.m), || self.move_pointers(next));
    }

    fn update_columns(&self, k: Idx, (start, end): (Idx, Idx), scratch: Buf<Elem>) {
        let (tuning, a, (_, _, bottom)) = (self.tuning, self.a, self.extent(k));
        let (parts, order) = (Plan::new(tuning, self.width).divide(scratch), bottom - k);
        let l = View::rows(parts.triangle, tuning.stride(self.width).named("ld_triangle"));
        pack_padded(tuning, (order, order), &a.from(k, k), &l);
        // Columns are solved while their exchanges still have them in the cache.
        let step = if a.by_columns() { tuning.tile_width() } else { tuning.block_width() };
        for_steps("j", start, end, step, |j| {
            let across = (end - j).min(step).named("across");
            if self.swaps_entries() {
                swaps::apply(tuning, self.swaps, (k, bottom), &a.from(0, j), across, false);
            }
            solve_block(tuning, (order, across), &a.from(k, j), parts, |x| {
                solve_triangle(tuning, Kind::UNIT_LOWER, (0.into(), order), &l, across, x);
            });
        });
        when(bottom.lt(self.m), || {
            let operands = [&a.from(bottom, k), &a.from(k, start), &a.from(bottom, start)];
            product::subtract(tuning, [self.m - bottom, end - start, order], operands, parts);
        });
    }
}
