//! Estimates how much source a manifest stands for, before any is generated.

use crate::ir::Scalar;
use crate::spec::{Batch, Operation, Spec};

/// Generating takes about thirty times as much memory as it writes.
pub(super) const MOST_MEBIBYTES: usize = 32;

/// Bytes of Rust for a kernel's entry points, for one multiply-add that is written out for every
/// instruction set, and for one entry in the tables of a pattern.
const ENTRY_POINTS: usize = 6_000;
const MULTIPLY_ADD: usize = 150;
const TABLE_ENTRY: usize = 30;

/// Roughly the bytes that a checked kernel adds to the routines that all share.
pub(super) fn estimate(spec: &Spec) -> usize {
    let multiply_adds = match (&spec.pattern, spec.size) {
        (Some(_), _) if spec.is_straight_line() => spec.plan().entries() + spec.plan().operations,
        (Some(_), _) => return ENTRY_POINTS + TABLE_ENTRY * spec.plan().entries(),
        (None, Some(size)) if spec.is_unrolled() => {
            let cube = size.rows * size.columns * size.rows.min(size.columns);
            if spec.op == Operation::Inverse { cube } else { cube / 3 }
        }
        (None, _) => 0,
    };
    let parts = if matches!(spec.domain.element(), Scalar::C32 | Scalar::C64) { 4 } else { 1 };
    let forms = if spec.batch == Batch::None { 1 } else { 2 };
    ENTRY_POINTS + MULTIPLY_ADD * multiply_adds * parts * forms
}
