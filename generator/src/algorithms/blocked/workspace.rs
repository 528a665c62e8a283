//! How the blocked algorithms divide their workspace.

use crate::stage::{Buf, Elem, Idx};
use crate::tuning::Tuning;

/// The sizes of the parts of a workspace. Each is whole vectors, so all parts stay aligned.
pub struct Plan([Idx; 5]);

/// The parts of a workspace.
#[derive(Clone, Copy)]
pub struct Parts {
    /// A panel or a triangle, by rows.
    pub panel: Buf<Elem>,
    /// One leaf of the panel, by columns.
    pub leaf: Buf<Elem>,
    /// A block of right-hand sides, or the operand of a product that is read as vectors.
    pub block: Buf<Elem>,
    /// One tile's lines of the operand that is read as scalars.
    pub strip: Buf<Elem>,
    /// One tile's lines of the result, where they cannot be updated in place.
    pub edge: Buf<Elem>,
}

impl Plan {
    /// For panels of `rows` by `width`, beside other columns if `depth`, their width again, is not 0.
    pub fn new(tuning: &Tuning, rows: Idx, width: Idx, depth: Idx) -> Plan {
        let (rows, depth) =
            (rows.round_up(tuning.leaf).named("padded_rows"), depth.round_up(tuning.leaf));
        let block_stride = tuning.stride(tuning.block_width().into());
        Plan([
            rows * tuning.stride(width),
            rows * tuning.leaf,
            depth * block_stride,
            depth * tuning.tile_lines,
            depth.min(1) * block_stride * tuning.tile_lines,
        ])
    }

    /// The entries of the whole workspace.
    pub fn total(&self) -> Idx {
        self.0.iter().fold(0.into(), |sum: Idx, size| sum + *size)
    }

    pub fn divide(&self, work: Buf<Elem>) -> Parts {
        let leaf = work.from(self.0[0]).named("leaf_start");
        let block = leaf.from(self.0[1]).named("block_start");
        let strip = block.from(self.0[2]).named("strip_start");
        Parts { panel: work, leaf, block, strip, edge: strip.from(self.0[3]) }
    }
}
