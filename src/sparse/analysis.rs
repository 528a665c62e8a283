//! What is worked out from a pattern alone, and the ways from there to factors.

use super::matrix::Pattern;
use super::{Forecast, SparseElement, SparseLu, SparseMatrix};
use crate::{Determinant, Error, Float, Result};
use gefamily_ordering::{Blocks, low_fill};
use std::sync::Arc;

/// The order in which to eliminate every matrix of one square pattern: block triangular, with low
/// fill in each block. Clones share it.
#[derive(Clone, Debug)]
pub struct SparseAnalysis {
    pub(super) pattern: Arc<Pattern>,
    pub(super) blocks: Arc<Blocks>,
    forecast: Forecast,
}

impl SparseAnalysis {
    /// The number of diagonal blocks.
    pub fn blocks(&self) -> usize {
        self.blocks.bounds.len() - 1
    }

    /// About what the factors will take.
    pub fn forecast(&self) -> Forecast {
        self.forecast
    }

    /// Chooses pivots for a matrix of this pattern, and factors it.
    pub fn factor<T: SparseElement + Float>(&self, a: &SparseMatrix<T>) -> Result<SparseLu<T>> {
        SparseLu::new(self, a, ())
    }

    /// The same modulo a prime. Entries need not be reduced.
    #[cfg(feature = "mod")]
    pub fn factor_mod(&self, a: &SparseMatrix<u64>, p: crate::Modulus) -> Result<SparseLu<u64>> {
        SparseLu::new(self, a, p.get())
    }

    pub(super) fn check_pattern<T>(&self, a: &SparseMatrix<T>) -> Result<()> {
        let is_same = Arc::ptr_eq(&self.pattern, &a.pattern) || self.pattern == a.pattern;
        if is_same { Ok(()) } else { Err(Error::OtherPattern) }
    }
}

impl<T> SparseMatrix<T> {
    /// Orders the pattern. If no values could make it regular, the error is [`Error::Singular`].
    pub fn analyse(&self) -> Result<SparseAnalysis> {
        let (rows, cols, pattern) = (self.rows(), self.cols(), Arc::clone(&self.pattern));
        if rows != cols {
            return Err(Error::NotSquare { rows, cols });
        }
        let (blocks, forecast) =
            low_fill(rows, &pattern.starts, &pattern.rows).map_err(|_| Error::Singular)?;
        Ok(SparseAnalysis { pattern, blocks: Arc::new(blocks), forecast })
    }
}

impl<T: SparseElement + Float> SparseMatrix<T> {
    /// Analyses and factors.
    pub fn lu(&self) -> Result<SparseLu<T>> {
        self.analyse()?.factor(self)
    }

    /// The determinant, which is zero if a column has no pivot.
    pub fn det(&self) -> Result<Determinant<T>> {
        match self.lu() {
            Err(Error::Singular) => Ok(Determinant::new(T::zero(), 0)),
            lu => lu?.product(),
        }
    }
}

#[cfg(feature = "mod")]
impl SparseMatrix<u64> {
    /// Analyses and factors modulo a prime.
    pub fn lu_mod(&self, p: crate::Modulus) -> Result<SparseLu<u64>> {
        self.analyse()?.factor_mod(self, p)
    }

    /// The determinant modulo a prime.
    pub fn det_mod(&self, p: crate::Modulus) -> Result<u64> {
        match self.lu_mod(p) {
            Err(Error::Singular) => Ok(0),
            lu => lu?.product(),
        }
    }
}
