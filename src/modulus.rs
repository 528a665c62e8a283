//! Elimination modulo a prime.

use crate::kernels::support::is_prime;
use crate::solution::on_copy;
use crate::{AsMatrix, AsMatrixMut, Error, Lu, Pivot, Result, RightHandSide, calls};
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
