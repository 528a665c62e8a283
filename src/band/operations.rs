//! The operations on tridiagonal and band matrices.

use super::factors::{BandLu, Storage};
use super::sides::with_sides;
use super::{Banded, Tridiagonal};
use crate::lists::{copied, filled};
use crate::solution::on_columns;
use crate::{AsMatrixMut, Determinant, Float, Result, RightHandSide};

impl<T: Float> Tridiagonal<T> {
    /// Solves `A X = B` with partial pivoting. Only a pivot of exactly zero counts as singular.
    pub fn solve<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution> {
        on_columns(b, |x| self.solve_in_place(x))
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
        let [lower, diagonal, upper] = self.diagonals().map(copied);
        let mut diagonals = [lower?, diagonal?, upper?, second];
        let [dl, d, du, du2] = diagonals.each_mut().map(Vec::as_mut_ptr);
        // SAFETY: each array has the length that the kernel takes at this order.
        let status = unsafe { factor(n, dl, d, du, du2, swaps.as_mut_ptr()) };
        BandLu::new(status, Storage::Diagonals(diagonals), swaps)
    }
}

impl<T: Float> Banded<T> {
    /// Solves `A X = B` with partial pivoting. Only a pivot of exactly zero counts as singular.
    pub fn solve<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution> {
        self.lu()?.solve(b)
    }

    /// The determinant.
    pub fn det(&self) -> Result<Determinant<T>> {
        Ok(self.lu()?.det())
    }

    /// Factors to reuse. A singular matrix has them too.
    pub fn lu(&self) -> Result<BandLu<T>> {
        self.try_clone()?.into_lu()
    }

    /// The same factors, in the matrix's own memory.
    pub fn into_lu(mut self) -> Result<BandLu<T>> {
        let (factor, n, stride) = (T::band_kernels()?.banded_lu, self.order(), self.stride());
        let (ab, mut swaps) = (self.entries.as_mut_ptr(), filled(n, 0)?);
        let (lower, upper) = self.widths();
        // SAFETY: there are n columns of this stride, and n exchanges.
        let status = unsafe { factor(n, n, lower, upper, ab, stride, swaps.as_mut_ptr()) };
        BandLu::new(status, Storage::Band(self), swaps)
    }
}
