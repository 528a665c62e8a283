//! The surroundings that an interpreted program finds.

use crate::ir::Isa;

/// Everything but the arguments that can change the course of a run.
#[derive(Clone, Copy, Debug)]
pub struct Environment {
    /// The most capable instruction set that the processor has.
    pub isa: Isa,
    /// The words from the start of a workspace to a 64-byte boundary. At first 7, the worst case.
    pub alignment_gap: usize,
    /// The largest allocation that succeeds, in bytes.
    pub heap_limit: usize,
    /// The loop iterations and calls after which a run is taken never to end.
    pub step_limit: u64,
    /// How many threads were asked for. Their tasks run one at a time all the same.
    pub threads: usize,
    /// Whether AVX-512 comes with its integer units.
    pub has_integer_units: bool,
}
