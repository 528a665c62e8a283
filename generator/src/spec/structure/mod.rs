//! What each structure of matrix takes and gives.

mod band;
mod definite;
mod interface;
mod pattern;
mod sparse;

pub(super) use interface::Interface;
pub(crate) use sparse::NORMS;

use super::{Spec, Structure};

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
