//! The form in which a structure describes its kernels.

use crate::spec::Param;

/// The part of a kernel's signatures that follows from its structure.
pub(in crate::spec) struct Interface {
    /// What the kernel does, in plain ASCII text.
    pub summary: String,
    /// The sizes, which a workspace query takes too.
    pub dimensions: Vec<Param>,
    /// The inputs and then the outputs, for one matrix.
    pub arguments: Vec<Param>,
    /// Whether a single matrix of floats needs temporary arrays that are too large for the stack.
    pub needs_workspace: bool,
    /// Whether every output is complete when the status is `Singular`.
    pub completes_when_singular: bool,
}
