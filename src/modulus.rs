//! Elimination modulo a prime.

use crate::algebra::word::is_prime;
use crate::calls::on_copy;
use crate::{
    AsMatrix, AsMatrixMut, Error, Lu, Matrix, Pivot, Result, RightHandSide, Rref, Step, calls,
};
use std::fmt;

/// A prime below 2^63, and the operations on matrices of `u64` residues modulo it.
///
/// Entries need not be reduced. Results always are.
///
/// ```
/// use gefamily::{Error, Matrix, Modulus};
///
/// let p = Modulus::new(7)?;
/// let a = Matrix::from([[2, -2], [5, 4]]).map(|&entry| p.reduce(entry));
/// assert_eq!(p.det(&a)?, 4);
/// assert_eq!(p.solve(&a, &[0, 2])?, [1, 1]);
/// assert_eq!(Modulus::new(10), Err(Error::Modulus(10)));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Modulus(u64);

impl Modulus {
    /// Checks that the number is a prime below 2^63.
    pub fn new(prime: u64) -> Result<Modulus> {
        if prime < 1 << 63 && is_prime(prime) {
            Ok(Modulus(prime))
        } else {
            Err(Error::Modulus(prime))
        }
    }

    /// The prime.
    pub fn get(self) -> u64 {
        self.0
    }

    /// The residue of an integer.
    pub fn reduce(self, integer: i64) -> u64 {
        integer.rem_euclid(self.0 as i64) as u64
    }

    /// The determinant.
    pub fn det(self, a: impl AsMatrix<Entry = u64>) -> Result<u64> {
        calls::det(a, &self.0)
    }

    /// The rank.
    pub fn rank(self, a: impl AsMatrix<Entry = u64>) -> Result<usize> {
        calls::rank(a, &self.0)
    }

    /// Solves `A X = B`, for a vector or for each column of a matrix.
    pub fn solve<B: RightHandSide<Entry = u64>>(
        self,
        a: impl AsMatrix<Entry = u64>,
        b: B,
    ) -> Result<B::Solution> {
        Ok(on_copy(&a, b, |x| self.solve_in_place(&a, x))?.numerators)
    }

    /// Overwrites `B` with the solution of `A X = B`. An error leaves it unchanged.
    pub fn solve_in_place(
        self,
        a: impl AsMatrix<Entry = u64>,
        b: impl AsMatrixMut<Entry = u64>,
    ) -> Result<()> {
        calls::solve(a, b, &self.0).map(drop)
    }

    /// The solution of `A X = B` whose free unknowns are zero, for any shape and rank, or
    /// [`Error::Inconsistent`].
    pub fn particular<B: RightHandSide<Entry = u64>>(
        self,
        a: impl AsMatrix<Entry = u64>,
        b: B,
    ) -> Result<B::Solution> {
        Ok(calls::particular(a, b, &self.0)?.numerators)
    }

    /// The inverse.
    pub fn inverse(self, a: impl AsMatrix<Entry = u64>) -> Result<Matrix<u64>> {
        Ok(calls::inverse(a, &self.0)?.numerators)
    }

    /// The reduced row echelon form.
    pub fn rref(self, a: impl AsMatrix<Entry = u64>) -> Result<Rref<u64>> {
        calls::rref(a, &self.0)
    }

    /// A matrix whose columns are a basis of the `x` with `A x = 0`.
    pub fn nullspace(self, a: impl AsMatrix<Entry = u64>) -> Result<Matrix<u64>> {
        calls::nullspace(a, &self.0)
    }

    /// The columns that are not combinations of earlier ones.
    pub fn col_rank_profile(self, a: impl AsMatrix<Entry = u64>) -> Result<Vec<usize>> {
        Ok(self.rref(a)?.pivot_columns)
    }

    /// The rows that are not combinations of earlier ones.
    pub fn row_rank_profile(self, a: impl AsMatrix<Entry = u64>) -> Result<Vec<usize>> {
        calls::row_rank_profile(a, &self.0)
    }

    /// Factors a copy, and shows `watcher` each exchange and each pivot as it happens.
    pub fn lu_in_steps(
        self,
        a: impl AsMatrix<Entry = u64>,
        pivot: Pivot,
        watcher: impl FnMut(Step<'_, u64>),
    ) -> Result<Lu<u64>> {
        Lu::in_steps(a, self.0, pivot, watcher)
    }

    /// Factors a copy, taking the first entry of each column that is not zero as its pivot.
    pub fn lu(self, a: impl AsMatrix<Entry = u64>) -> Result<Lu<u64>> {
        self.lu_with(a, Pivot::First)
    }

    /// Factors a copy with the given pivot rule.
    pub fn lu_with(self, a: impl AsMatrix<Entry = u64>, pivot: Pivot) -> Result<Lu<u64>> {
        Lu::of_copy(a, self.0, pivot)
    }

    /// Overwrites the matrix with its factors, by the given pivot rule.
    pub fn lu_in_place<S: AsMatrixMut<Entry = u64>>(
        self,
        a: S,
        pivot: Pivot,
    ) -> Result<Lu<u64, S>> {
        Lu::in_place(a, self.0, pivot)
    }
}

impl fmt::Display for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
