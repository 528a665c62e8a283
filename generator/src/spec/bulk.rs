//! Estimates how much source a kernel stands for, before any is generated.

use super::{Batch, Operation, Spec, Structure};

/// The most generated code. Generating takes about thirty times as much memory as it writes.
const MOST_MEBIBYTES: usize = 32;

/// Bytes of Rust for a kernel's entry points, for one multiply-add that is written out for every
/// instruction set, and for one entry in the tables of a pattern.
pub(crate) const ENTRY_POINTS: usize = 6_000;
const MULTIPLY_ADD: usize = 300;
const TABLE_ENTRY: usize = 35;

/// Why so many bytes of code are not generated, if they are too many.
pub(crate) fn excess(bytes: usize) -> Option<String> {
    let mebibytes = bytes.div_ceil(1 << 20);
    (mebibytes > MOST_MEBIBYTES).then(|| {
        format!(
            "the generated code would have about {mebibytes} MiB, and the limit is {MOST_MEBIBYTES}"
        )
    })
}

impl Spec {
    /// Roughly the bytes that a checked kernel adds to the routines that all share.
    pub(crate) fn bulk(&self) -> usize {
        let multiply_adds = match (&self.pattern, self.size) {
            (Some(_), _) if self.is_straight_line() => {
                self.plan().entries() + self.plan().operations
            }
            (Some(_), _) => return ENTRY_POINTS + TABLE_ENTRY * self.plan().entries(),
            (None, Some(size)) if self.is_unrolled() => {
                let cube = size.rows * size.columns * size.rows.min(size.columns);
                if self.op == Operation::Inverse { cube } else { cube / 3 }
            }
            (None, _) => 0,
        };
        let forms = match self.batch {
            Batch::None => 1,
            // In lanes, an exchange of rows is a selection between all that could take part.
            _ if self.pattern.is_none() && self.structure == Structure::General => 4,
            _ => 2,
        };
        ENTRY_POINTS + MULTIPLY_ADD * multiply_adds * forms
    }
}
