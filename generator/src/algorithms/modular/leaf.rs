//! The leaves of the recursion: one cache line of each row, factored by the elimination itself.

use super::route;
use crate::algorithms::elimination::Elimination;
use crate::algorithms::sheet::{Entry, Formula, Sheet, Step};
use crate::aspects::domain::Narrow;
use crate::aspects::layout::View;
use crate::aspects::lower::KeepUnderDiagonal;
use crate::aspects::permutation::SwapLists;
use crate::aspects::pivot;
use crate::aspects::rank::Rank;
use crate::aspects::update::Division;
use crate::aspects::zero_test::ZeroTest;
use crate::ir::Scalar;
use crate::spec::{Pivot, Singular};
use crate::stage::{Buf, Idx, Index, Num, for_range, routine, when};

/// The narrow copy of a matrix, and where its pivots are recorded.
pub struct Panel {
    pub m: Idx,
    /// The columns that may give pivots.
    pub n: Idx,
    /// All columns, riders too.
    pub used: Idx,
    pub w: View,
    pub swaps: Buf<Index>,
    pub columns: Buf<Index>,
}

/// Factors a leaf's columns below the pivots so far, and returns their new number.
pub fn factor(field: Narrow, panel: &Panel, rank: Idx, (start, end): (Idx, Idx)) -> Idx {
    let Panel { m, n, used, w, swaps, columns } = panel;
    routine!(
        "leaf",
        "Brings one leaf to echelon form.",
        |m, n, used, w, swaps, columns, rank, start, end, field| {
            let (panel, word) = (Panel { m, n, used, w, swaps, columns }, field.prime.ty().scalar);
            let record = (
                SwapLists { rows: swaps, columns: None },
                Rank { count: None, columns: Some(columns) },
            );
            Elimination {
                sheet: &Leaf { panel, word, rank, start, end },
                rule: &*pivot::rule(Pivot::First),
                test: ZeroTest::EXACT,
                update: &Division(&field),
                singular: Singular::Echelon,
                aspects: &[&record.0, &KeepUnderDiagonal, &record.1],
            }
            .run()
        }
    )
}

/// Positions are those of the whole matrix. Exchanges move whole rows, and updates stay in the leaf.
struct Leaf {
    panel: Panel,
    word: Scalar,
    rank: Idx,
    start: Idx,
    end: Idx,
}

impl Sheet for Leaf {
    fn rows(&self) -> Idx {
        self.panel.m
    }

    fn pivot_columns(&self) -> Idx {
        self.panel.n.min(self.end)
    }

    fn pivots_before(&self) -> Idx {
        self.rank
    }

    fn for_each_step(&self, count: Idx, body: &mut dyn FnMut(Idx)) {
        for_range("k", self.start, count, body);
    }

    fn get(&self, row: Idx, column: Idx) -> Num {
        self.panel.w.get(row, column)
    }

    fn set(&self, row: Idx, column: Idx, value: Num) {
        self.panel.w.set(row, column, value);
    }

    fn exchange(&self, at: Step, pivot: Entry) {
        when(pivot.row.ne(at.row), || {
            self.panel.w.swap_rows(at.row, pivot.row, self.panel.used, None)
        });
    }

    /// With zeros in place of its finished entries, the pivot row updates a whole leaf: one vector.
    /// The widest words have no vector product, and skip those entries instead.
    fn sweep(&self, at: Step, formula: &Formula) {
        let multiplier = |left| formula.multiplier.map_or(left, |of| of(left)).named("multiplier");
        if self.word == Scalar::U64 {
            let end = self.end.min(self.panel.used);
            return for_range("i", at.row + 1, self.rows(), |i| {
                let left = multiplier(self.get(i, at.column));
                self.set(i, at.column, left);
                for_range("j", at.column + 1, end, |j| {
                    self.set(i, j, (formula.entry)(self.get(i, j), left, self.get(at.row, j)))
                });
            });
        }
        let (length, own) = (route::leaf_width(self.word), (at.column - self.start).named("own"));
        let [above, is_own]: [Buf<_>; 2] =
            ["above", "is_own"].map(|name| Buf::allocate(name, self.word, length));
        for_range("j", 0, length, |j| {
            let entry = self.get(at.row, self.start + j);
            above.set(j, j.le(own).select(entry.like(0), entry));
            is_own.set(j, j.eq(own).select(entry.like(1), entry.like(0)));
        });
        for_range("i", at.row + 1, self.rows(), |i| {
            let row = self.panel.w.line(i).from(self.start);
            let left = multiplier(row.get(own));
            // The multiplier goes into the same vector: the next step would wait for a scalar store.
            for_range("j", 0, length, |j| {
                let entry = (formula.entry)(row.get(j), left, above.get(j));
                row.set(j, is_own.get(j).is_zero().select(entry, left));
            });
        });
    }
}
