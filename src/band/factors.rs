//! The factors of a tridiagonal or band matrix.

use super::Banded;
use super::sides::with_sides;
use crate::kernels::status;
use crate::solution::on_columns;
use crate::{AsMatrixMut, Determinant, Error, Float, Result, RightHandSide};

#[derive(Clone, Debug)]
pub(super) enum Storage<T> {
    /// The multipliers, and the three diagonals of U.
    Diagonals([Vec<T>; 4]),
    Band(Banded<T>),
}

/// In the order of the kernels' tables.
#[derive(Clone, Copy)]
enum System {
    Plain,
    Transposed,
    Conjugate,
}

/// The factors of a [`Tridiagonal`](crate::Tridiagonal) or [`Banded`] matrix, to solve with many
/// times. A solve with singular ones gives [`Error::Singular`].
#[derive(Clone, Debug)]
pub struct BandLu<T> {
    storage: Storage<T>,
    swaps: Vec<usize>,
    is_singular: bool,
}

impl<T: Float> BandLu<T> {
    pub(super) fn new(code: i32, storage: Storage<T>, swaps: Vec<usize>) -> Result<Self> {
        let is_singular = code == status::SINGULAR;
        Error::check(if is_singular { status::OK } else { code })?;
        Ok(BandLu { storage, swaps, is_singular })
    }

    /// Whether a pivot is exactly zero.
    pub fn is_singular(&self) -> bool {
        self.is_singular
    }

    /// The determinant.
    pub fn det(&self) -> Determinant<T> {
        Determinant::product(self.swaps.iter().enumerate().map(|(k, &row)| {
            let pivot = match &self.storage {
                Storage::Diagonals([_, pivots, ..]) => pivots[k],
                Storage::Band(band) => band.entries[band.place(k, k)],
            };
            if row == k { pivot } else { -pivot }
        }))
    }

    /// Solves `A X = B`.
    pub fn solve<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution> {
        on_columns(b, |x| self.solve_in_place(x))
    }

    /// Replaces `B` with `X`. On failure `B` is unchanged.
    pub fn solve_in_place(&self, b: impl AsMatrixMut<Entry = T>) -> Result<()> {
        self.substitute(System::Plain, b)
    }

    /// Solves `Aᵀ X = B`.
    pub fn solve_transposed<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution> {
        on_columns(b, |x| self.substitute(System::Transposed, x))
    }

    /// Solves `Aᴴ X = B`, with the conjugate transpose.
    pub fn solve_conjugate<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution> {
        on_columns(b, |x| self.substitute(System::Conjugate, x))
    }

    fn substitute(&self, system: System, b: impl AsMatrixMut<Entry = T>) -> Result<()> {
        let (kernels, n, swaps) = (T::band_kernels()?, self.swaps.len(), self.swaps.as_ptr());
        with_sides(n, b, |b| match &self.storage {
            Storage::Diagonals(diagonals) => {
                let solve = kernels.tridiagonal_lu_solve[system as usize];
                let [dl, d, du, du2] = diagonals.each_ref().map(Vec::as_ptr);
                // SAFETY: these are the arrays that `lu` filled, and B has their order.
                unsafe { solve(n, b.cols, dl, d, du, du2, swaps, b.start, b.leading) }
            }
            Storage::Band(band) => {
                let (solve, (kl, ku)) = (kernels.banded_lu_solve[system as usize], band.widths());
                let (ab, ldab) = (band.entries.as_ptr(), band.stride());
                // SAFETY: this is the band that `lu` filled, and B has its order.
                unsafe { solve(n, kl, ku, b.cols, ab, ldab, swaps, b.start, b.leading) }
            }
        })
    }
}
