//! Checks shapes and lends storage to kernels. Every unsafe call of the API is here.

use crate::dispatch::{FloatKernels, Kernels, Swaps};
use crate::storage::Raw;
use crate::{AsMatrix, AsMatrixMut, Error, Float, Pivot, Result};

pub fn det<T: Kernels>(a: impl AsMatrix<Entry = T>, context: &T::Context) -> Result<T::Product> {
    let a = a.operand();
    a.order()?;
    // SAFETY: the matrix is square, and live during the call.
    a.read(a.layout(), |a| unsafe { T::det(a, context) })
}

pub fn rank<T: Kernels>(a: impl AsMatrix<Entry = T>, context: &T::Context) -> Result<usize> {
    let a = a.operand();
    // SAFETY: the matrix is live during the call.
    a.read(a.layout(), |a| unsafe { T::rank(a, context) })
}

pub fn rank_with_tolerance<T: Float>(
    a: impl AsMatrix<Entry = T>,
    tolerance: T::Real,
) -> Result<usize> {
    if !num_traits::Float::is_finite(tolerance) || tolerance < num_traits::zero() {
        return Err(Error::Tolerance);
    }
    let a = a.operand();
    // SAFETY: the matrix is live during the call.
    a.read(a.layout(), |a| unsafe { T::rank_with_tolerance(a, tolerance) })
}

/// Overwrites `a` with its factors. Gives the exchanges, and whether a pivot is missing.
pub fn lu<T: Kernels>(
    a: &mut impl AsMatrixMut<Entry = T>,
    context: &T::Context,
    pivot: Pivot,
) -> Result<(Swaps, bool)> {
    let operand = a.operand_mut();
    let layout = operand.shared().layout();
    let steps = operand.shared().rows.min(operand.shared().cols);
    let mut swaps =
        Swaps { rows: vec![0; steps], cols: pivot.moves_columns().then(|| vec![0; steps]) };
    let moves_pointers = operand.lends_rows(layout);
    // SAFETY: the matrix is exclusively ours during the call, and each list has every step.
    let singular =
        operand.write(layout, |a| match unsafe { T::lu(a, context, pivot, &mut swaps) } {
            Err(Error::Singular) => Ok(true),
            other => other.map(|()| false),
        })?;
    if moves_pointers {
        a.follow_pointers(&swaps.rows);
    }
    Ok((swaps, singular))
}

/// Overwrites `b` with the numerators of the solution, and gives their denominator.
pub fn solve<T: Kernels>(
    a: impl AsMatrix<Entry = T>,
    b: impl AsMatrixMut<Entry = T>,
    context: &T::Context,
) -> Result<T> {
    // SAFETY: `system` keeps the contract.
    system(a, None, b, |a, b| unsafe { T::solve(a, b, context) })
}

/// `solve` from packed factors.
pub fn lu_solve<T: Kernels>(
    factors: impl AsMatrix<Entry = T>,
    swaps: &Swaps,
    b: impl AsMatrixMut<Entry = T>,
    context: &T::Context,
) -> Result<T> {
    // SAFETY: `system` keeps the contract.
    system(factors, Some(swaps), b, |a, b| unsafe { T::lu_solve(a, swaps, b, context) })
}

pub fn lu_solve_transposed<T: Kernels + FloatKernels>(
    factors: impl AsMatrix<Entry = T>,
    swaps: &Swaps,
    b: impl AsMatrixMut<Entry = T>,
) -> Result<()> {
    // SAFETY: `system` keeps the contract.
    system(factors, Some(swaps), b, |a, b| unsafe { T::lu_solve_transposed(a, swaps, b) })
}

/// Lends `kernel` a square matrix with a swap for each row, and a right-hand side to overwrite
/// that has its rows and its layout.
fn system<T: Clone, R>(
    a: impl AsMatrix<Entry = T>,
    swaps: Option<&Swaps>,
    mut b: impl AsMatrixMut<Entry = T>,
    kernel: impl FnOnce(Raw<T>, Raw<T>) -> Result<R>,
) -> Result<R> {
    let (a, b) = (a.operand(), b.operand_mut());
    let (expected, found) = (a.order()?, b.shared().rows);
    if found != expected {
        return Err(Error::RightHandSide { expected, found });
    }
    assert!(swaps.is_none_or(|swaps| swaps.rows.len() == expected), "the factors changed shape");
    let layout = a.layout();
    a.read(layout, |a| b.write(layout, |b| kernel(a, b)))
}
