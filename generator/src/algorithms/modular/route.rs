//! The sizes that go with a word and an instruction set. Every bound on a sum is in the runtime's
//! `residues.rs`.

use crate::ir::{Isa, Scalar, Shape};
use crate::stage::Idx;
use crate::support::residues::{HALF_LIMIT, LIMB_LIMIT};

/// The rows of the left factor that are packed together.
pub const BLOCK_ROWS: usize = 64;

/// The primes below this are held in a word.
pub fn limit_of(word: Scalar) -> u64 {
    if word == Scalar::U16 { HALF_LIMIT } else { LIMB_LIMIT }
}

/// The columns that the elimination itself factors: one cache line.
pub fn leaf_width(word: Scalar) -> usize {
    64 / word.bytes()
}

/// So many columns, rounded up to whole leaves.
pub fn padded(word: Scalar, columns: Idx) -> Idx {
    columns.round_up(leaf_width(word))
}

/// An odd number of leaves, with a few entries to spare for reading whole words of bytes.
pub fn stride(word: Scalar, columns: Idx) -> Idx {
    ((columns + 3).div_ceil(leaf_width(word)) / 2 * 2 + 1) * leaf_width(word)
}

/// The type of digits and of their sums.
pub fn lane(word: Scalar) -> Scalar {
    if word == Scalar::U16 { Scalar::Lane32 } else { Scalar::Lane64 }
}

/// The limbs of a multiple, each of which has a sum of its own.
pub fn limbs(word: Scalar) -> usize {
    if word == Scalar::U64 { 2 } else { 1 }
}

/// The columns of the right factor that are packed together, which take half a megabyte.
pub fn block_width(word: Scalar) -> usize {
    16 * leaf_width(word)
}

/// How products are formed.
#[derive(Clone, Copy)]
pub struct Route {
    pub word: Scalar,
    pub isa: Isa,
}

impl Route {
    pub fn shape(self) -> Option<Shape> {
        let element = lane(self.word);
        let bytes = match self.isa {
            Isa::Avx512 => 64,
            Isa::Avx2 => 32,
            Isa::Portable => return None,
        };
        Some(Shape { element, lanes: bytes / element.bytes() })
    }

    /// The vectors of whole residues. With AVX2 the widest words are quicker one by one.
    pub fn residues(self) -> Option<Shape> {
        let bytes = self.shape().map(|shape| shape.lanes * shape.element.bytes())?;
        let lanes = bytes / self.word.bytes();
        (lanes >= 8).then_some(Shape { element: self.word, lanes })
    }

    /// The lines of the tile in registers, which is two vectors wide.
    pub fn tile_lines(self) -> usize {
        if self.isa == Isa::Avx512 { 8 } else { 4 }
    }

    /// Whether there is an instruction for the products of single bytes.
    pub fn has_bytes(self) -> bool {
        self.word == Scalar::U16 && self.isa == Isa::Avx512
    }
}
