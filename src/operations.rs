//! The operations, as methods of every kind of storage.

use crate::solution::on_copy;
use crate::{
    AsMatrixMut, FieldElement, Float, FractionFree, Fractions, Lu, MatMut, MatRef, Matrix, Number,
    Pivot, Result, RightHandSide, Rows, RowsMut, calls,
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

            /// Factors a copy with the type's usual pivot rule. Any shape and rank will do.
            pub fn lu(&self) -> Result<Lu<T>> {
                self.lu_with(T::PIVOT)
            }

            /// Factors a copy with the given pivot rule.
            pub fn lu_with(&self, pivot: Pivot) -> Result<Lu<T>> {
                Lu::of_copy(self, (), pivot)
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
                self.into_lu_with(T::PIVOT)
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
