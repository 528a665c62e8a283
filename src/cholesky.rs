//! The factor of a positive definite matrix, which can be reused.

use crate::calls::on_copy;
use crate::storage::{Layout, Operand};
use crate::{AsMatrix, AsMatrixMut, Determinant, Error, Float, Matrix, Result, RightHandSide};

/// The factor `L` of `A = L Lᴴ`, for a symmetric or Hermitian positive definite `A`.
///
/// ```
/// use gefamily::{Error, Matrix};
///
/// let factor = Matrix::from([[4.0, 2.0], [2.0, 10.0]]).cholesky()?;
/// assert_eq!(factor.l(), &Matrix::from([[2.0, 0.0], [1.0, 3.0]]));
/// assert_eq!(factor.det().value(), 36.0);
/// assert_eq!(factor.solve(&[8.0, 22.0])?, [1.0, 2.0]);
///
/// let indefinite = Matrix::from([[1.0, 2.0], [2.0, 1.0]]);
/// assert_eq!(indefinite.cholesky().unwrap_err(), Error::NotDefinite);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cholesky<T> {
    l: Matrix<T>,
}

/// The kernels take no arrays of rows.
const LAYOUT: Layout = if cfg!(feature = "row-major") && !cfg!(feature = "col-major") {
    Layout::RowMajor
} else {
    Layout::ColMajor
};

impl<T: Float> Cholesky<T> {
    pub(crate) fn of_copy(a: &Operand<'_, T>) -> Result<Self> {
        let order = a.order()?;
        let entry = |row, col| if row < col { T::zero() } else { *a.entry(row, col) };
        let mut l = match LAYOUT {
            Layout::ColMajor => {
                Matrix::try_from_fn(order, order, |col, row| entry(row, col))?.transpose()
            }
            _ => Matrix::try_from_fn(order, order, entry)?,
        };
        // SAFETY: the copy is square, and ours.
        l.operand_mut().write(LAYOUT, |l| unsafe { T::cholesky(l) })?;
        Ok(Cholesky { l })
    }

    /// The factor, with a positive diagonal and zeros above it.
    pub fn l(&self) -> &Matrix<T> {
        &self.l
    }

    /// Gives back the factor.
    pub fn into_l(self) -> Matrix<T> {
        self.l
    }

    /// The determinant of `A`: the square of the product of the diagonal of `L`.
    pub fn det(&self) -> Determinant<T> {
        Determinant::product((0..self.l.rows()).flat_map(|step| [self.l[(step, step)]; 2]))
    }

    /// Solves `A X = B`, for a vector or for each column of a matrix.
    pub fn solve<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution> {
        Ok(on_copy(&self.l, b, |x| self.solve_in_place(x))?.numerators)
    }

    /// Overwrites `B` with the solution of `A X = B`. An error leaves it unchanged.
    pub fn solve_in_place(&self, mut b: impl AsMatrixMut<Entry = T>) -> Result<()> {
        let (l, b) = (self.l.operand(), b.operand_mut());
        let (expected, found) = (l.rows, b.shared().rows);
        if found != expected {
            return Err(Error::RightHandSide { expected, found });
        }
        // SAFETY: both are live during the call and have the same rows, and `b` is ours.
        l.read(LAYOUT, |l| b.write(LAYOUT, |b| unsafe { T::cholesky_solve(l, b) }))
    }
}
