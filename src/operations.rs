//! The operations, as methods of every kind of storage.

use crate::calls::on_copy;
use crate::dispatch::Family;
use crate::{
    AsMatrix, AsMatrixMut, Cholesky, Element, Exact, FieldElement, Float, FractionFree, Fractions,
    Lu, MatMut, MatRef, Matrix, Number, Pivot, Result, RightHandSide, Rows, RowsMut, Rref, Step,
    calls,
};

macro_rules! reading {
    ($([$($generics:tt)*] $storage:ty),+) => {$(
        /// Operations that leave the matrix as it is.
        impl<T: Number, $($generics)*> $storage {
            /// The determinant: a [`Determinant`](crate::Determinant) for floats, and otherwise
            /// the exact number. That of a singular matrix is zero, not an error.
            pub fn det(&self) -> Result<T::Det> {
                calls::det(self, &()).map(T::Det::from)
            }

            /// The rank.
            ///
            /// Floats use full pivoting, and count the pivots above the largest entry times
            /// epsilon times the longer side.
            pub fn rank(&self) -> Result<usize> {
                calls::rank(self, &())
            }

            /// The number of full pivots above `tolerance` times the largest entry.
            pub fn rank_with_tolerance(&self, tolerance: T::Real) -> Result<usize>
            where
                T: Float,
            {
                calls::rank_with_tolerance(self, tolerance)
            }

            /// Solves `A X = B`, for a vector or for each column of a matrix.
            pub fn solve<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution>
            where
                T: FieldElement,
            {
                Ok(on_copy(self, b, |x| self.solve_in_place(x))?.numerators)
            }

            /// Overwrites `B` with the solution of `A X = B`. An error leaves it unchanged.
            pub fn solve_in_place(&self, b: impl AsMatrixMut<Entry = T>) -> Result<()>
            where
                T: FieldElement,
            {
                calls::solve(self, b, &()).map(drop)
            }

            /// Solves `A X = B` exactly, as numerators over one denominator.
            pub fn solve_fraction_free<B: RightHandSide<Entry = T>>(
                &self,
                b: B,
            ) -> Result<Fractions<B::Solution, T>>
            where
                T: FractionFree,
            {
                on_copy(self, b, |x| calls::solve(self, x, &()))
            }

            /// Solves `Aᵀ X = B`. Complex entries are not conjugated.
            pub fn solve_transposed<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution>
            where
                T: FieldElement,
            {
                self.lu()?.solve_transposed(b)
            }

            /// Solves `Aᴴ X = B`, with the conjugate transpose.
            pub fn solve_conjugate<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution>
            where
                T: Float,
            {
                self.lu()?.solve_conjugate(b)
            }

            /// The solution of `A X = B` whose free unknowns are zero, for any shape and rank, or
            /// [`Error::Inconsistent`](crate::Error::Inconsistent).
            pub fn particular<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution>
            where
                T: Exact + FieldElement,
            {
                Ok(calls::particular(self, b, &())?.numerators)
            }

            /// [`particular`](Self::particular) for a ring, as numerators over one denominator.
            pub fn particular_fraction_free<B: RightHandSide<Entry = T>>(
                &self,
                b: B,
            ) -> Result<Fractions<B::Solution, T>>
            where
                T: FractionFree,
            {
                calls::particular(self, b, &())
            }

            /// The inverse. A float matrix that is singular but for rounding gives
            /// [`Error::NearlySingular`](crate::Error::NearlySingular), which [`Lu::inverse`]
            /// does not check for.
            pub fn inverse(&self) -> Result<Matrix<T>>
            where
                T: FieldElement,
            {
                Ok(calls::inverse(self, &())?.numerators)
            }

            /// The inverse, as numerators over one denominator.
            pub fn inverse_fraction_free(&self) -> Result<Fractions<Matrix<T>, T>>
            where
                T: FractionFree,
            {
                calls::inverse(self, &())
            }

            /// The reduced row echelon form.
            ///
            /// Floats use partial pivoting, with the tolerance of [`rank`](Self::rank).
            pub fn rref(&self) -> Result<Rref<T>> {
                calls::rref(self, &())
            }

            /// A matrix whose columns are a basis of the `x` with `A x = 0`.
            ///
            /// Floats use the pivots and the tolerance of [`rank`](Self::rank).
            pub fn nullspace(&self) -> Result<Matrix<T>> {
                calls::nullspace(self, &())
            }

            /// The columns that are not combinations of earlier ones.
            pub fn col_rank_profile(&self) -> Result<Vec<usize>> {
                Ok(self.rref()?.pivot_columns)
            }

            /// The rows that are not combinations of earlier ones.
            pub fn row_rank_profile(&self) -> Result<Vec<usize>> {
                calls::row_rank_profile(self, &())
            }

            /// An estimate from below of the 1-norm condition number. It is infinite if a pivot
            /// is exactly zero.
            pub fn cond(&self) -> Result<f64>
            where
                T: Float,
            {
                self.operand().order()?;
                self.lu()?.cond(self)
            }

            /// Factors a copy, and shows `watcher` each exchange and each pivot as it happens.
            pub fn lu_in_steps(
                &self,
                pivot: Pivot,
                watcher: impl FnMut(Step<'_, T>),
            ) -> Result<Lu<T>> {
                Lu::in_steps(self, (), pivot, watcher)
            }

            /// Factors a copy with the type's usual pivot rule. Any shape and rank will do.
            pub fn lu(&self) -> Result<Lu<T>> {
                self.lu_with(T::Family::PIVOT)
            }

            /// Factors a copy with the given pivot rule.
            pub fn lu_with(&self, pivot: Pivot) -> Result<Lu<T>> {
                Lu::of_copy(self, (), pivot)
            }

            /// Factors a symmetric or Hermitian positive definite matrix, in half the work of
            /// [`lu`](Self::lu). Only its lower triangle is read.
            pub fn cholesky(&self) -> Result<Cholesky<T>>
            where
                T: Float,
            {
                Cholesky::of_copy(&self.operand())
            }
        }
    )+};
}

macro_rules! overwriting {
    ($([$($generics:tt)*] $storage:ty),+) => {$(
        /// Factorisation in place. After an overflow or a missing pivot, the entries are partly
        /// eliminated.
        impl<T: Number, $($generics)*> $storage {
            /// Overwrites the matrix with its factors, by the type's usual pivot rule.
            pub fn into_lu(self) -> Result<Lu<T, Self>> {
                self.into_lu_with(T::Family::PIVOT)
            }

            /// Overwrites the matrix with its factors, by the given pivot rule.
            pub fn into_lu_with(self, pivot: Pivot) -> Result<Lu<T, Self>> {
                Lu::in_place(self, (), pivot)
            }
        }
    )+};
}

reading!(
    [] Matrix<T>, [] MatRef<'_, T>, [] MatMut<'_, T>,
    [R: AsRef<[T]>] Rows<'_, T, R>, [R: AsRef<[T]>] RowsMut<'_, T, R>
);
overwriting!([] Matrix<T>, [] MatMut<'_, T>, [R: AsRef<[T]> + AsMut<[T]>] RowsMut<'_, T, R>);

impl<T: Element> Matrix<T> {
    /// A matrix of zeros. It panics like [`from_fn`](Self::from_fn).
    pub fn zeros(rows: usize, cols: usize) -> Self {
        Matrix::from_fn(rows, cols, |_, _| T::Family::zero())
    }

    /// The identity matrix. It panics like [`from_fn`](Self::from_fn).
    pub fn identity(order: usize) -> Self {
        Matrix::from_fn(
            order,
            order,
            |row, col| if row == col { T::Family::one() } else { T::Family::zero() },
        )
    }
}
