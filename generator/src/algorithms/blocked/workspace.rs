//! The scratch memory of one task of the blocked algorithms.

use crate::stage::{Buf, Elem, Idx};
use crate::tuning::Tuning;

/// The sizes of its parts. Each is whole vectors, so all parts stay aligned.
pub struct Plan([Idx; 4]);

#[derive(Clone, Copy)]
pub struct Parts {
    /// A triangle on the diagonal, by rows.
    pub triangle: Buf<Elem>,
    /// A block of right-hand sides, or the operand of a product that is read as vectors.
    pub block: Buf<Elem>,
    /// One tile's lines of the operand that is read as scalars.
    pub strip: Buf<Elem>,
    /// One tile's lines of the result, where they cannot be updated in place.
    pub edge: Buf<Elem>,
}

impl Plan {
    /// For triangles of this order and products of this depth.
    pub fn new(tuning: &Tuning, depth: Idx) -> Plan {
        let depth = depth.round_up(tuning.leaf).named("padded_depth");
        let block_stride = tuning.stride(tuning.block_width().into());
        let lines = tuning.tile_lines;
        Plan([
            depth * tuning.stride(depth),
            depth * block_stride,
            depth * lines,
            block_stride * lines,
        ])
    }

    /// The entries of the whole.
    pub fn total(&self) -> Idx {
        self.0.iter().fold(0.into(), |sum: Idx, size| sum + *size)
    }

    pub fn divide(&self, scratch: Buf<Elem>) -> Parts {
        let block = scratch.from(self.0[0]).named("block_start");
        let strip = block.from(self.0[1]).named("strip_start");
        Parts { triangle: scratch, block, strip, edge: strip.from(self.0[2]) }
    }
}
