//! What each structure of matrix takes and gives.

mod band;
mod definite;
mod pattern;
mod sparse;

pub(crate) use sparse::NORMS;

use super::{Param, Spec, Structure};

/// The part of a kernel's signatures that follows from its structure.
pub(super) struct Interface {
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

impl Spec {
    pub(super) fn interface(&self) -> Interface {
        match self.structure {
            Structure::General if self.pattern.is_some() => self.pattern_interface(),
            Structure::General => self.general_interface(),
            Structure::PositiveDefinite => self.definite_interface(),
            Structure::Tridiagonal => self.tridiagonal_interface(),
            Structure::Banded => self.banded_interface(),
            Structure::Sparse => sparse::interface(self),
        }
    }
}
