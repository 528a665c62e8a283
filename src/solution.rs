//! Right-hand sides, and the solutions that they give.

use crate::storage::Layout;
use crate::{AsMatrix, MatMut, MatRef, Matrix, Result, Rows, RowsMut};

/// The `B` of `A X = B`. A slice, array or `Vec` gives a `Vec`; a matrix or view gives a [`Matrix`].
pub trait RightHandSide: AsMatrix {
    /// The type of `X`.
    type Solution;

    #[doc(hidden)]
    fn solution(x: Matrix<Self::Entry>) -> Self::Solution;
}

/// An exact solution `X = numerators / denominator`, not always in lowest terms.
///
/// ```
/// let a = gefamily::Matrix::from([[2_i64, 1], [1, 3]]);
/// let x = a.solve_fraction_free(&[1, 0])?;
/// assert_eq!((x.numerators, x.denominator), (vec![3, -1], 5));
/// # Ok::<(), gefamily::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fractions<X, T> {
    /// The solution times the denominator.
    pub numerators: X,
    /// The denominator of every entry, which is positive for `i64` and `Integer`.
    pub denominator: T,
}

/// Runs a solve in place on a copy of `b` that is stored by columns.
pub(crate) fn on_columns<B: RightHandSide<Entry: Clone>>(
    b: B,
    solve: impl FnOnce(&mut Matrix<B::Entry>) -> Result<()>,
) -> Result<B::Solution> {
    let mut x = b.operand().to_matrix(Layout::ColMajor)?;
    solve(&mut x)?;
    Ok(B::solution(x))
}

impl<B: RightHandSide + ?Sized> RightHandSide for &B {
    type Solution = B::Solution;

    fn solution(x: Matrix<B::Entry>) -> B::Solution {
        B::solution(x)
    }
}

impl<B: RightHandSide + ?Sized> RightHandSide for &mut B {
    type Solution = B::Solution;

    fn solution(x: Matrix<B::Entry>) -> B::Solution {
        B::solution(x)
    }
}

macro_rules! gives {
    ($solution:ty, $convert:path: $([$($generics:tt)*] $side:ty),+) => {$(
        impl<$($generics)*> RightHandSide for $side {
            type Solution = $solution;

            fn solution(x: Matrix<T>) -> $solution {
                $convert(x)
            }
        }
    )+};
}

gives!(Vec<T>, Matrix::into_entries: [T] [T], [T, const N: usize] [T; N], [T] Vec<T>);
gives!(Matrix<T>, std::convert::identity:
    [T] Matrix<T>, [T] MatRef<'_, T>, [T] MatMut<'_, T>,
    [T, R: AsRef<[T]>] Rows<'_, T, R>, [T, R: AsRef<[T]>] RowsMut<'_, T, R>);

/// A reduced row echelon form, `matrix / denominator`.
///
/// ```
/// let form = gefamily::Matrix::from([[2.0, 4.0, 2.0], [1.0, 2.0, 3.0]]).rref()?;
/// assert_eq!(form.matrix, [[1.0, 2.0, 0.0], [0.0, 0.0, 1.0]].into());
/// assert_eq!(form.pivot_columns, [0, 2]);
/// # Ok::<(), gefamily::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rref<T> {
    /// The form times the denominator.
    pub matrix: Matrix<T>,
    /// One in a field. In a ring, what every pivot is.
    pub denominator: T,
    /// The column of each pivot. There are as many as the rank.
    pub pivot_columns: Vec<usize>,
}
