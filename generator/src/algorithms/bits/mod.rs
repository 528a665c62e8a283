//! Blocked elimination over GF(2), on rows of 64-bit words.
//!
//! A panel of a few words is copied out. The elimination itself factors each word of it, and
//! products bring the rest of the panel, and then of the matrix, up to date.

mod affine;
mod leaf;
mod lower;
mod matrix;
mod moves;
mod product;
mod rows;
mod strip;
mod tables;

use crate::stage::{Cell, Idx, Num, for_range, for_range_rev, for_steps, when};
use leaf::Triangle;
use lower::clear_lower;
pub use lower::move_lower_under_diagonal;
pub use matrix::Bits;
use moves::{copy, exchange};
use product::Product;
pub use product::prepared_words;
pub use rows::{Rows, WORD};
pub use strip::STRIP;

impl Bits {
    /// Leaves U in echelon form, and each column of L under its pivot.
    pub fn factor(&self) {
        let Bits { matrix, rows, width, starts, .. } = *self;
        starts.set(0, 0);
        for_steps("first", 0, width, self.tuning.panel, |first| {
            let depth = (width - first).min(self.tuning.panel).named("depth");
            let (panel, top) = (Rows { words: self.panel, stride: depth }, starts.get(first));
            copy(matrix.from(top, first), panel.from(top, 0), rows - top, depth);
            for_range("k", 0, depth, |k| {
                self.factor_word(panel, k, first + k);
                let rest = (panel.from(0, k + 1), depth - k - 1);
                self.forward(rest, first + k, rows, panel.from(0, k));
            });
            let bottom = starts.get(first + depth);
            exchange(matrix, width, self.swaps, (top, bottom));
            copy(panel.from(top, 0), matrix.from(top, first), rows - top, depth);

            let rest = (matrix.from(0, first + depth), width - first - depth);
            for_range("k", 0, depth, |k| self.forward(rest, first + k, bottom, panel.from(0, k)));
            self.add(Product {
                matrix: rest.0,
                width: rest.1,
                rows: (bottom, rows),
                multipliers: panel.from(bottom, 0),
                words: (first, depth),
            });
        });
    }

    /// Factors word `k` of a panel, which is this word of the matrix.
    fn factor_word(&self, panel: Rows, k: Idx, word: Idx) {
        let Bits { swaps, columns, starts, leaf, .. } = *self;
        let top = starts.get(word);
        let height = (self.rows - top).named("height");
        copy(panel.from(top, k), Rows::of_one_word(leaf), height, 1.into());
        // A search of each empty column by itself would be most of the work at a low rank.
        let empty = Cell::new("empty", Num::word(0).flipped());
        for_range("i", 0, height, |i| empty.update(|empty| empty.and(leaf.get(i).flipped())));
        starts.set(word + 1, top);
        when(!empty.get().flipped().is_zero(), || {
            let count = leaf::eliminate(leaf, height, swaps.from(top), columns.from(top));
            for_range("step", top, top + count, |step| {
                swaps.set(step, swaps.get(step) + top);
                columns.set(step, columns.get(step) + word * WORD);
            });
            starts.set(word + 1, top + count);
            exchange(panel, panel.stride, swaps, (top, top + count));
            copy(Rows::of_one_word(leaf), panel.from(top, k), height, 1.into());
            leaf::invert(Triangle::Lower, leaf, count, columns.from(top), self.inverses.from(top));
        });
    }

    /// Solves with the inverted triangle of a word, in the rows of its pivots.
    fn solve(&self, (matrix, width): (Rows, Idx), word: Idx) {
        let rows = (self.starts.get(word), self.starts.get(word + 1));
        let multipliers = Rows::of_one_word(self.inverses.from(rows.0));
        self.add(Product { matrix, width, rows, multipliers, words: (word, 1.into()) });
    }

    /// Repeats the steps of a word on further columns, in the rows above `bottom`.
    fn forward(&self, (matrix, width): (Rows, Idx), word: Idx, bottom: Idx, lower: Rows) {
        self.solve((matrix, width), word);
        let top = self.starts.get(word + 1);
        let (rows, multipliers) = ((top, bottom), lower.from(top, 0));
        self.add(Product { matrix, width, rows, multipliers, words: (word, 1.into()) });
    }

    /// Turns the factors into the reduced echelon form.
    pub fn reduce(&self) {
        let Bits { matrix, width, starts, leaf, .. } = *self;
        clear_lower(matrix, (self.rows, width), self.columns, starts.get(width));
        let clear_above = |rows: (Idx, Idx), word: Idx, depth: Idx| {
            self.add(Product {
                matrix: matrix.from(0, word),
                width: width - word,
                rows,
                multipliers: matrix.from(rows.0, word),
                words: (word, depth),
            });
        };
        for_range_rev("panel", 0, width.div_ceil(self.tuning.panel), |panel| {
            let first = (panel * self.tuning.panel).named("first");
            let depth = (width - first).min(self.tuning.panel).named("depth");
            for_range_rev("word", first, first + depth, |word| {
                let top = starts.get(word);
                let count = starts.get(word + 1) - top;
                copy(matrix.from(top, word), Rows::of_one_word(leaf), count, 1.into());
                let (columns, inverse) = (self.columns.from(top), self.inverses.from(top));
                leaf::invert(Triangle::Upper, leaf, count, columns, inverse);
                self.solve((matrix.from(0, word), width - word), word);
                clear_above((starts.get(first), top), word, 1.into());
            });
            clear_above((0.into(), starts.get(first)), first, depth);
        });
    }
}
