//! One word of columns: its elimination, and the inverses of its triangles.

use super::WORD;
use crate::algorithms::elimination::Elimination;
use crate::algorithms::sheet::{Entry, Formula, Sheet, Step};
use crate::aspects::permutation::SwapLists;
use crate::aspects::rank::Rank;
use crate::aspects::update::Division;
use crate::aspects::zero_test::ZeroTest;
use crate::aspects::{domain, pivot};
use crate::spec::{Domain, Pivot, Singular};
use crate::stage::{Buf, Elem, Idx, Index, Num, for_range, for_range_rev, routine};

/// A matrix of 64 columns, with a word for each row.
struct WordSheet {
    words: Buf<Elem>,
    rows: Idx,
}

impl Sheet for WordSheet {
    fn rows(&self) -> Idx {
        self.rows
    }

    fn pivot_columns(&self) -> Idx {
        WORD.into()
    }

    fn get(&self, row: Idx, column: Idx) -> Num {
        self.words.get(row).spread_bit(column)
    }

    fn set(&self, row: Idx, column: Idx, value: Num) {
        let word = self.words.get(row);
        self.words.set(row, word.xor(word.xor(value).and(Num::word(1).shifted_up(column))));
    }

    fn exchange(&self, at: Step, pivot: Entry) {
        self.words.from(at.row).swap(self.words.from(pivot.row));
    }

    /// The pivot is one, so each entry under it is its own multiplier and stays.
    fn sweep(&self, at: Step, formula: &Formula) {
        let later_columns = Num::word(1).flipped().shifted_up(at.column);
        let above = self.words.get(at.row).and(later_columns).named("above");
        for_range("i", at.row + 1, self.rows, |i| {
            let word = self.words.get(i);
            self.words.set(i, (formula.entry)(word, word.spread_bit(at.column), above));
        });
    }
}

/// Eliminates in a word of columns, and gives the number of pivots.
pub fn eliminate(words: Buf<Elem>, rows: Idx, swaps: Buf<Index>, columns: Buf<Index>) -> Idx {
    routine!("leaf", "Eliminates in 64 columns.", |words, rows, swaps, columns| {
        Elimination {
            sheet: &WordSheet { words, rows },
            rule: &*pivot::rule(Pivot::First),
            test: ZeroTest::EXACT,
            update: &Division(&*domain::arithmetic(&Domain::Bits, None)),
            singular: Singular::Echelon,
            aspects: &[
                &SwapLists { rows: swaps, columns: None },
                &Rank { count: None, columns: Some(columns) },
            ],
        }
        .run()
    })
}

/// One of the two unit triangles in the pivots' rows and columns.
#[derive(Clone, Copy, PartialEq)]
pub enum Triangle {
    Lower,
    Upper,
}

/// Writes the inverse of a triangle without its diagonal, so that a solve with it is one product.
/// As in `words`, the entries that multiply a pivot's row stand in that pivot's column.
pub fn invert(side: Triangle, words: Buf<Elem>, count: Idx, columns: Buf<Index>, to: Buf<Elem>) {
    let name = if side == Triangle::Lower { "invert_lower" } else { "invert_upper" };
    routine!(name, "Inverts a triangle of one word.", |words, count, columns, to| {
        for_range("i", 0, count, |i| to.set(i, Num::word(0)));
        let substitute = |k: Idx, start: Idx, end: Idx| {
            let column = (columns.get(k) % WORD).named("column");
            let solved = to.get(k).xor(Num::word(1).shifted_up(column)).named("solved");
            for_range("i", start, end, |i| {
                to.set(i, to.get(i).xor(words.get(i).spread_bit(column).and(solved)));
            });
        };
        match side {
            Triangle::Lower => for_range("k", 0, count, |k| substitute(k, k + 1, count)),
            Triangle::Upper => for_range_rev("k", 0, count, |k| substitute(k, 0.into(), k)),
        }
    });
}
