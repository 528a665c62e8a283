//! Operations on `U64` values that hold 64 entries of GF(2), the first in the lowest bit.

/// An operation on words of bits. Their vectors have the shape of [`Scalar::Word`](super::Scalar).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BitOp {
    /// `a ^ b`.
    Xor,
    /// `a & b`, of scalars.
    And,
    /// `!a`, of a scalar.
    Not,
    /// The scalar `a` moved up by the index `b`, which is below 64.
    ShiftUp,
    /// The same, moved down.
    ShiftDown,
    /// Bit `b` of the scalar `a` in every bit. The index `b` is below 64.
    Spread,
    /// Byte `b` of the scalar `a`, as an index. The index `b` is below 8.
    Byte,
    /// Each byte of `a` times the 8 x 8 matrix `b`: its bit `k` becomes the parity of the bits that
    /// it shares with byte `7 - k` of `b`. Only for eight lanes, with the integer units.
    Affine,
    /// Byte `j` of lane `i` becomes byte `i` of lane `j`. Only for eight lanes, likewise.
    TransposeBytes,
}
