//! The leaves of the recursion: one cache line of each row, factored by the elimination itself.

use super::route::{self, Route};
use crate::algorithms::elimination::Elimination;
use crate::algorithms::sheet::{Entry, Formula, Sheet, Step};
use crate::aspects::domain::{Narrow, Quotients, residue_op};
use crate::aspects::layout::View;
use crate::aspects::lower::KeepUnderDiagonal;
use crate::aspects::permutation::SwapLists;
use crate::aspects::pivot;
use crate::aspects::rank::Rank;
use crate::aspects::update::Division;
use crate::aspects::zero_test::ZeroTest;
use crate::ir::{ResidueOp, Scalar};
use crate::spec::{Pivot, Singular};
use crate::stage::{Buf, Elem, Idx, Index, Num, Span, for_range, for_steps, routine, when};

/// The most columns of a leaf. The widest words take several vectors, which on a small block beats
/// packing it.
pub fn most_columns(word: Scalar) -> usize {
    route::leaf_width(word) * if word == Scalar::U64 { 4 } else { 1 }
}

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
pub fn factor(
    route: Route,
    field: Narrow,
    panel: &Panel,
    rank: Idx,
    (start, end): (Idx, Idx),
) -> Idx {
    let Panel { m, n, used, w, swaps, columns } = panel;
    routine!(
        "leaf",
        "Brings one leaf to echelon form.",
        |m, n, used, w, swaps, columns, rank, start, end, field| {
            let panel = Panel { m, n, used, w, swaps, columns };
            let places = Buf::allocate("places", route.word, most_columns(route.word));
            for_range("j", 0, most_columns(route.word), |j| places.set(j, j.to_real(route.word)));
            let record = (
                SwapLists { rows: swaps, columns: None },
                Rank { count: None, columns: Some(columns) },
            );
            Elimination {
                sheet: &Leaf { panel, route, places, rank, start, end },
                rule: &*pivot::rule(Pivot::First),
                test: ZeroTest::EXACT,
                update: &Division(&Quotients(field)),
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
    route: Route,
    /// The number of each column, as a word.
    places: Buf<Elem>,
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

    /// In an exact field the pivot row may be divided in place of each entry under the pivot, so a
    /// row takes one product of vectors and nothing else. Zeros keep its finished entries, and one
    /// less than the pivot turns its own entry into the multiplier.
    fn sweep(&self, at: Step, formula: &Formula) {
        let (word, shape) = (self.route.word, self.route.residues());
        let (own, lanes) = ((at.column - self.start).named("own"), shape.map_or(1, |s| s.lanes));
        let (first, length) = match word {
            Scalar::U64 => (own.round_down(lanes), self.end.min(self.panel.used) - self.start),
            _ => (0.into(), most_columns(word).into()),
        };
        let each_span = |body: &dyn Fn(Span)| {
            for_steps("j", first, length, lanes, |j| body(Span::whole(j, shape)));
        };
        let (above, pivot_row) = (
            Buf::allocate("above", word, most_columns(word)),
            self.panel.w.line(at.row).from(self.start),
        );
        each_span(&|span| {
            let operands = [span.load(pivot_row), span.load(self.places), own.to_real(word)];
            let rest = residue_op(ResidueOp::PastPivot, &operands, word);
            span.store(above, formula.multiplier.map_or(rest, |of| of(rest)));
        });
        for_range("i", at.row + 1, self.rows(), |i| {
            let row = self.panel.w.line(i).from(self.start);
            let left = row.get(own).spread(shape).named("left");
            each_span(&|span| {
                span.store(row, (formula.entry)(span.load(row), span.load(above), left))
            });
        });
    }
}
