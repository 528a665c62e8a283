//! Rows of 64-bit words.

use crate::stage::{Buf, Call, Elem, Idx, Pass};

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

    pub(super) fn from(self, row: impl Into<Idx>, word: impl Into<Idx>) -> Rows {
        Rows { words: self.row(row.into()).from(word), ..self }
    }

    pub(super) fn of_one_word(words: Buf<Elem>) -> Rows {
        Rows { words, stride: 1.into() }
    }
}

impl Pass for Rows {
    fn pass(&self, call: &mut Call) -> Box<dyn FnOnce(&str) -> Self> {
        let (words, stride) = (self.words.pass(call), self.stride.pass(call));
        Box::new(|name| Rows { words: words(name), stride: stride(&format!("{name}_stride")) })
    }
}
