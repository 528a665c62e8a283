//! Solving with packed factors, one entry at a time, in any domain.

use crate::aspects::layout::View;
use crate::aspects::permutation::SwapLists;
use crate::aspects::update::UpdateRule;
use crate::stage::{Buf, Idx, Index, Num, for_range, for_range_rev};

/// Which part of a square matrix a triangular system has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Kind {
    pub upper: bool,
    /// Whether the diagonal is taken as ones, whatever is stored there.
    pub unit: bool,
}

impl Kind {
    /// The L of packed factors.
    pub const UNIT_LOWER: Kind = Kind { upper: false, unit: true };

    /// The kind in the name of a helper.
    pub fn label(self) -> String {
        format!(
            "{}{}",
            if self.unit { "unit_" } else { "" },
            if self.upper { "upper" } else { "lower" }
        )
    }
}

/// A triangular matrix.
pub struct Triangle {
    pub view: View,
    pub order: Idx,
    pub kind: Kind,
    /// Where each of its columns stands in the view, if not side by side.
    pub columns: Option<Buf<Index>>,
}

impl Triangle {
    pub fn get(&self, row: Idx, column: Idx) -> Num {
        self.view.get(row, self.columns.map_or(column, |columns| columns.get(column)))
    }

    /// The range of the unknowns that are found before unknown `i`.
    pub fn solved_before(&self, i: Idx) -> (Idx, Idx) {
        if self.kind.upper { (i + 1, self.order) } else { (0.into(), i) }
    }

    /// Visits the unknowns in the order in which they can be found.
    pub fn for_each_unknown(&self, body: impl FnMut(Idx)) {
        if self.kind.upper {
            for_range_rev("i", 0, self.order, body)
        } else {
            for_range("i", 0, self.order, body)
        }
    }
}

/// The four stages of a solve with `P A Q = L U`.
pub struct Stages {
    /// Exchanges to apply in order, first.
    pub before: Option<Buf<Index>>,
    pub lower: Triangle,
    pub upper: Triangle,
    /// Exchanges to apply in reverse order, last.
    pub after: Option<Buf<Index>>,
}

impl Stages {
    /// The stages for `A` or, since `Qᵀ Aᵀ Pᵀ = Uᵀ Lᵀ`, for its transpose.
    pub fn new(factors: &View, order: Idx, swaps: SwapLists, transposed: bool) -> Stages {
        let view = if transposed { factors.transposed() } else { factors.clone() };
        let triangle = |upper| Triangle {
            view: view.clone(),
            order,
            columns: None,
            kind: Kind { upper, unit: upper == transposed },
        };
        let (before, after) = match transposed {
            false => (Some(swaps.rows), swaps.columns),
            true => (swaps.columns, Some(swaps.rows)),
        };
        Stages { before, lower: triangle(false), upper: triangle(true), after }
    }

    /// Replaces `b` with the solution, times the denominator that is returned if there is one.
    pub fn solve(&self, update: &dyn UpdateRule, b: &View, sides: Idx) -> Option<Num> {
        let order = self.lower.order;
        let swap = |list: Buf<Index>, k| {
            b.swap_entries_of_rows(k, list.get(k).named("other"), sides, None)
        };
        self.before.inspect(|list| for_range("k", 0, order, |k| swap(*list, k)));
        let denominator = update.denominator(&self.upper);
        for_range("side", 0, sides, |side| {
            for (triangle, scale) in [(&self.lower, None), (&self.upper, denominator)] {
                triangle.for_each_unknown(|i| {
                    b.set(i, side, update.substitute(triangle, i, &|k| b.get(k, side), scale));
                });
            }
        });
        self.after.inspect(|list| for_range_rev("k", 0, order, |k| swap(*list, k)));
        denominator
    }
}
