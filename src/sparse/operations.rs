//! The ways from a sparse matrix to its factors and its determinant.

use super::{SparseAnalysis, SparseElement, SparseLu, SparseMatrix};
use crate::{Determinant, Error, Float, Result, RightHandSide};

impl SparseAnalysis {
    /// Chooses pivots for a matrix of this pattern, and factors it.
    pub fn factor<T: SparseElement + Float>(&self, a: &SparseMatrix<T>) -> Result<SparseLu<T>> {
        SparseLu::new(self, a, ())
    }

    /// The same modulo a prime. Entries need not be reduced.
    #[cfg(feature = "mod")]
    pub fn factor_mod(&self, a: &SparseMatrix<u64>, p: crate::Modulus) -> Result<SparseLu<u64>> {
        SparseLu::new(self, a, p.get())
    }
}

impl<T: SparseElement + Float> SparseMatrix<T> {
    /// Analyses and factors.
    pub fn lu(&self) -> Result<SparseLu<T>> {
        self.analyse()?.factor(self)
    }

    /// Analyses, factors, and solves `A X = B`.
    pub fn solve<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution> {
        self.lu()?.solve(b)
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
