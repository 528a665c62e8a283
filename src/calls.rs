//! Checks shapes and lends storage to kernels. Every call of a kernel starts here.

use crate::dispatch::{Family, Kernels, Swaps};
use crate::steps::{self, Watcher};
use crate::storage::{Layout, Operand, Raw};
use crate::{
    AsMatrix, AsMatrixMut, Error, Float, Fractions, Matrix, Pivot, Result, RightHandSide, Rref,
};

/// The layout to work in.
pub fn layout_for<T: Kernels>(a: &Operand<'_, T>) -> Layout {
    T::Family::LAYOUT.unwrap_or_else(|| a.layout())
}

pub fn det<T: Kernels>(a: impl AsMatrix<Entry = T>, context: &T::Context) -> Result<T::Product> {
    let a = a.operand();
    a.order()?;
    // SAFETY: the matrix is square, and live during the call.
    a.read(layout_for(&a), |a| unsafe { T::Family::det(a, context) })
}

pub fn rank<T: Kernels>(a: impl AsMatrix<Entry = T>, context: &T::Context) -> Result<usize> {
    let a = a.operand();
    // SAFETY: the matrix is live during the call.
    a.read(layout_for(&a), |a| unsafe { T::Family::rank(a, context) })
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
    a.read(layout_for(&a), |a| unsafe { T::rank_with_tolerance(a, tolerance) })
}

/// Overwrites `a` with its factors. Gives the exchanges, and whether a pivot is missing.
pub fn lu<T: Kernels>(
    a: &mut impl AsMatrixMut<Entry = T>,
    context: &T::Context,
    pivot: Pivot,
    watcher: Option<Watcher<'_, T>>,
) -> Result<(Swaps, bool)> {
    if pivot.needs_size() && !T::Family::HAS_SIZE {
        return Err(Error::PivotRule(pivot));
    }
    let operand = a.operand_mut();
    let logged = watcher.is_some() || !T::Family::RULES.contains(&pivot);
    let layout = if logged { Layout::RowMajor } else { layout_for(operand.shared()) };
    let steps = operand.shared().rows.min(operand.shared().cols);
    let mut swaps =
        Swaps { rows: vec![0; steps], cols: pivot.moves_columns().then(|| vec![0; steps]) };
    let moves_pointers = operand.lends_rows(layout);
    let singular = operand.write(layout, |a| {
        // SAFETY: the matrix is exclusively ours during the call, and each list has every step.
        // One that is logged is row-major.
        let outcome = unsafe {
            if logged {
                steps::watch(a, watcher, |a, log| {
                    T::Family::lu_logged(a, context, pivot, &mut swaps, log)
                })
            } else {
                T::Family::lu(a, context, pivot, &mut swaps)
            }
        };
        match outcome {
            Err(Error::Singular) => Ok(true),
            other => other.map(|()| false),
        }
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
    system(a, None, b, |a, b| unsafe { T::Family::solve(a, b, context) })
}

/// `solve` from packed factors.
pub fn lu_solve<T: Kernels>(
    factors: impl AsMatrix<Entry = T>,
    swaps: &Swaps,
    b: impl AsMatrixMut<Entry = T>,
    context: &T::Context,
) -> Result<T> {
    // SAFETY: `system` keeps the contract.
    system(factors, Some(swaps), b, |a, b| unsafe { T::Family::lu_solve(a, swaps, b, context) })
}

pub fn lu_solve_transposed<T: Kernels>(
    factors: impl AsMatrix<Entry = T>,
    swaps: &Swaps,
    b: impl AsMatrixMut<Entry = T>,
    context: &T::Context,
) -> Result<()> {
    // SAFETY: `system` keeps the contract.
    system(factors, Some(swaps), b, |a, b| unsafe {
        T::Family::lu_solve_transposed(a, swaps, b, context)
    })
}

pub fn lu_solve_conjugate<T: Float>(
    factors: impl AsMatrix<Entry = T>,
    swaps: &Swaps,
    b: impl AsMatrixMut<Entry = T>,
) -> Result<()> {
    // SAFETY: `system` keeps the contract.
    system(factors, Some(swaps), b, |a, b| unsafe {
        T::Family::lu_solve_conjugate(a, swaps, b, &())
    })
}

/// The inverse, unless rounding has made it meaningless.
pub fn inverse<T: Kernels>(
    a: impl AsMatrix<Entry = T>,
    context: &T::Context,
) -> Result<Fractions<Matrix<T>, T>> {
    let order = a.operand().order()?;
    let mut x = zeros(order, order, layout_for(&a.operand()))?;
    // SAFETY: `system` keeps the contract, and `x` is square.
    let denominator =
        system(&a, None, &mut x, |a, x| unsafe { T::Family::inverse(a, x, context) })?;
    T::Family::check_inverse(&a, &x)?;
    Ok(Fractions { numerators: x, denominator })
}

pub fn rref<T: Kernels>(a: impl AsMatrix<Entry = T>, context: &T::Context) -> Result<Rref<T>> {
    let a = a.operand();
    let layout = layout_for(&a);
    let (mut matrix, mut pivot_columns) = (a.to_matrix(layout)?, vec![0; a.rows.min(a.cols)]);
    // SAFETY: the copy is ours, and the list has every step.
    let denominator = matrix
        .operand_mut()
        .write(layout, |a| unsafe { T::Family::rref(a, &mut pivot_columns, context) })?;
    Ok(Rref { matrix, denominator, pivot_columns })
}

pub fn row_rank_profile<T: Kernels>(
    a: impl AsMatrix<Entry = T>,
    context: &T::Context,
) -> Result<Vec<usize>> {
    Ok(rref(a.operand().to_matrix(Layout::ColMajor)?.transpose(), context)?.pivot_columns)
}

pub fn nullspace<T: Kernels>(
    a: impl AsMatrix<Entry = T>,
    context: &T::Context,
) -> Result<Matrix<T>> {
    let a = a.operand();
    let layout = layout_for(&a);
    let mut x = zeros(a.cols, a.cols, layout)?;
    let nullity = a.read(layout, |a| {
        // SAFETY: both are live during the call, and `x` is ours and has the right shape.
        x.operand_mut().write(layout, |x| unsafe { T::Family::nullspace(a, x, context) })
    })?;
    Matrix::try_from_fn(a.cols, nullity, |row, col| {
        std::mem::replace(&mut x[(row, col)], T::Family::zero())
    })
}

pub fn particular<T: Kernels, B: RightHandSide<Entry = T>>(
    a: impl AsMatrix<Entry = T>,
    b: B,
    context: &T::Context,
) -> Result<Fractions<B::Solution, T>> {
    let (a, b) = (a.operand(), b.operand());
    if b.rows != a.rows {
        return Err(Error::RightHandSide { expected: a.rows, found: b.rows });
    }
    let layout = layout_for(&a);
    let mut x = zeros(a.cols, b.cols, layout)?;
    let denominator = a.read(layout, |a| {
        b.read(layout, |b| {
            // SAFETY: all are live during the call, and `x` is ours and has the right shape.
            x.operand_mut().write(layout, |x| unsafe { T::Family::particular(a, b, x, context) })
        })
    })?;
    Ok(Fractions { numerators: B::solution(x), denominator })
}

/// Runs a solve in place on a copy of `b`, stored to suit `a`.
pub fn on_copy<T: Kernels, B: RightHandSide<Entry = T>, D>(
    a: impl AsMatrix<Entry = T>,
    b: B,
    solve: impl FnOnce(&mut Matrix<T>) -> Result<D>,
) -> Result<Fractions<B::Solution, D>> {
    let layout = layout_for(&a.operand());
    let mut x = b.operand().to_matrix(layout)?;
    let denominator = solve(&mut x)?;
    Ok(Fractions { numerators: B::solution(x), denominator })
}

/// A matrix for a kernel in `layout` to fill.
pub fn zeros<T: Kernels>(rows: usize, cols: usize, layout: Layout) -> Result<Matrix<T>> {
    let zero = |_, _| T::Family::zero();
    match layout {
        Layout::ColMajor => Matrix::try_from_fn(cols, rows, zero).map(Matrix::transpose),
        _ => Matrix::try_from_fn(rows, cols, zero),
    }
}

/// Lends `kernel` a square matrix with a swap for each row, and a right-hand side to overwrite
/// that has its rows and its layout.
fn system<T: Kernels, R>(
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
    let layout = layout_for(&a);
    a.read(layout, |a| b.write(layout, |b| kernel(a, b)))
}
