//! Staged words of bits.

use super::{Idx, Num, apply};
use crate::ir::{BitOp, Op, Scalar};

impl Num {
    /// A word of bits.
    pub fn word(bits: i64) -> Num {
        Num::integer(bits, Scalar::U64)
    }

    /// An operation on this word and any others.
    pub fn bitwise(self, op: BitOp, others: &[Num]) -> Num {
        self.with(Op::Bits(op), others)
    }

    /// The sum over GF(2), bit by bit.
    pub fn xor(self, other: Num) -> Num {
        self.bitwise(BitOp::Xor, &[other])
    }

    /// The product over GF(2), bit by bit.
    pub fn and(self, other: Num) -> Num {
        self.bitwise(BitOp::And, &[other])
    }

    /// Every bit flipped.
    pub fn flipped(self) -> Num {
        self.bitwise(BitOp::Not, &[])
    }

    /// The bits moved up by fewer than 64 places.
    pub fn shifted_up(self, places: Idx) -> Num {
        apply(Op::Bits(BitOp::ShiftUp), &[self.any(), places.any()], Scalar::U64)
    }

    /// The bits moved down by fewer than 64 places.
    pub fn shifted_down(self, places: Idx) -> Num {
        apply(Op::Bits(BitOp::ShiftDown), &[self.any(), places.any()], Scalar::U64)
    }

    /// One bit, in every bit.
    pub fn spread_bit(self, position: Idx) -> Num {
        apply(Op::Bits(BitOp::Spread), &[self.any(), position.any()], Scalar::U64)
    }

    /// One of the eight bytes.
    pub fn byte(self, position: usize) -> Idx {
        apply(Op::Bits(BitOp::Byte), &[self.any(), Idx::from(position).any()], Scalar::Index)
    }
}
