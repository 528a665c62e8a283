//! A matrix with three diagonals.

use super::factors::{BandLu, Storage};
use super::{copied, filled, require_length, solution, with_sides};
use crate::{AsMatrixMut, Determinant, Float, Result, RightHandSide};

/// A square matrix that is zero but for its diagonal and the two beside it.
///
/// ```
/// let a = gefamily::Tridiagonal::new(vec![-1.0; 2], vec![2.0, 2.5, 2.5], vec![-1.0; 2])?;
/// assert_eq!(a.solve(&[1.0, 0.5, 1.5])?, [1.0, 1.0, 1.0]);
/// assert_eq!(a.det()?.value(), 8.0);
/// # Ok::<(), gefamily::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Tridiagonal<T> {
    lower: Vec<T>,
    diagonal: Vec<T>,
    upper: Vec<T>,
}

impl<T: Float> Tridiagonal<T> {
    /// Takes the diagonals from the lowest up. The outer two are one entry shorter than the middle
    /// one, or the result is [`Error::BufferLength`](crate::Error::BufferLength).
    pub fn new(lower: Vec<T>, diagonal: Vec<T>, upper: Vec<T>) -> Result<Self> {
        require_length(&lower, diagonal.len().saturating_sub(1))?;
        require_length(&upper, lower.len())?;
        Ok(Tridiagonal { lower, diagonal, upper })
    }

    /// The number of rows, and of columns.
    pub fn order(&self) -> usize {
        self.diagonal.len()
    }

    /// The diagonals, from the lowest up.
    pub fn diagonals(&self) -> [&[T]; 3] {
        [&self.lower, &self.diagonal, &self.upper]
    }

    /// The same, to change.
    pub fn diagonals_mut(&mut self) -> [&mut [T]; 3] {
        [&mut self.lower, &mut self.diagonal, &mut self.upper]
    }

    /// Solves `A X = B` with partial pivoting. Only a pivot of exactly zero counts as singular.
    pub fn solve<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution> {
        solution(b, |x| self.solve_in_place(x))
    }

    /// Replaces `B` with `X`. On failure `B` is unchanged.
    pub fn solve_in_place(&self, b: impl AsMatrixMut<Entry = T>) -> Result<()> {
        let (solve, n) = (T::band_kernels()?.tridiagonal_solve, self.order());
        let [dl, d, du] = self.diagonals().map(<[T]>::as_ptr);
        // SAFETY: the diagonals have the lengths of this order, and so have the columns of B.
        with_sides(n, b, |b| unsafe { solve(n, b.cols, dl, d, du, b.start, b.leading) })
    }

    /// The determinant.
    pub fn det(&self) -> Result<Determinant<T>> {
        Ok(self.lu()?.det())
    }

    /// Factors to reuse. A singular matrix has them too.
    pub fn lu(&self) -> Result<BandLu<T>> {
        let (factor, n) = (T::band_kernels()?.tridiagonal_lu, self.order());
        let (second, mut swaps) = (filled(n.saturating_sub(2), T::zero())?, filled(n, 0)?);
        let mut diagonals =
            [copied(&self.lower)?, copied(&self.diagonal)?, copied(&self.upper)?, second];
        let [dl, d, du, du2] = diagonals.each_mut().map(Vec::as_mut_ptr);
        // SAFETY: each array has the length that the kernel takes at this order.
        let status = unsafe { factor(n, dl, d, du, du2, swaps.as_mut_ptr()) };
        BandLu::new(status, Storage::Diagonals(diagonals), swaps)
    }
}
