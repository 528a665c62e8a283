//! Blocked elimination over GF(2), on rows of 64-bit words.
//!
//! A panel of a few words is copied out. The elimination itself factors each word of it, and
//! products bring the rest of the panel, and then of the matrix, up to date.

mod affine;
mod leaf;
mod lower;
mod product;
mod strip;
mod tables;

use crate::stage::{
    Buf, Call, Cell, Elem, Idx, Index, Num, Pass, for_range, for_range_rev, for_steps, routine,
    when,
};
use crate::tuning::BitTuning;
use leaf::Triangle;
use lower::clear_lower;
pub use lower::move_lower_under_diagonal;
use product::Product;
pub use product::prepared_words;
pub use strip::STRIP;

/// The entries in a word.
pub const WORD: usize = 64;

/// Rows of words.
#[derive(Clone, Copy)]
pub struct Rows {
    pub words: Buf<Elem>,
    pub stride: Idx,
}

impl Rows {
    pub fn row(self, row: Idx) -> Buf<Elem> {
        self.words.from(row * self.stride)
    }

    fn from(self, row: impl Into<Idx>, word: impl Into<Idx>) -> Rows {
        Rows { words: self.row(row.into()).from(word), ..self }
    }

    fn of_one_word(words: Buf<Elem>) -> Rows {
        Rows { words, stride: 1.into() }
    }
}

impl Pass for Rows {
    fn pass(&self, call: &mut Call) -> Box<dyn FnOnce(&str) -> Self> {
        let (words, stride) = (self.words.pass(call), self.stride.pass(call));
        Box::new(|name| Rows { words: words(name), stride: stride(&format!("{name}_stride")) })
    }
}

fn copy(from: Rows, to: Rows, rows: Idx, width: Idx) {
    routine!("copy", "Copies a few words of each row.", |from, to, rows, width| {
        // Short runs down each column, since a call to copy a few words costs more than they do.
        for_steps("group", 0, rows, STRIP, |group| {
            for_range("j", 0, width, |j| {
                for_range("i", group, rows.min(group + STRIP), |i| {
                    to.row(i).set(j, from.row(i).get(j));
                });
            });
        });
    });
}

/// Makes the exchanges of some steps in rows of this width.
fn exchange(matrix: Rows, width: Idx, swaps: Buf<Index>, (first, end): (Idx, Idx)) {
    routine!("exchange_rows", "Exchanges rows.", |matrix, width, swaps, first, end| {
        for_range("k", first, end, |k| {
            let other = swaps.get(k);
            when(other.ne(k), || {
                for_range("j", 0, width, |j| matrix.row(k).from(j).swap(matrix.row(other).from(j)));
            });
        });
    });
}

/// A matrix whose last words are padded with zeros, with its results and its workspace.
#[derive(Clone, Copy)]
pub struct Bits {
    pub tuning: BitTuning,
    pub matrix: Rows,
    pub rows: Idx,
    /// The words of a row.
    pub width: Idx,
    /// The row that each step exchanged into place.
    pub swaps: Buf<Index>,
    /// The column of each pivot.
    pub columns: Buf<Index>,
    /// The number of pivots before each word, and then the rank.
    pub starts: Buf<Index>,
    /// A panel of every row.
    pub panel: Buf<Elem>,
    /// A word of every row.
    pub leaf: Buf<Elem>,
    /// A word for each pivot.
    pub inverses: Buf<Elem>,
    /// A panel of whole groups of rows.
    pub packed: Buf<Elem>,
    /// The prepared pivot rows of one block.
    pub prepared: Buf<Elem>,
}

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
