//! Fields that are chosen at run time, whose constants must join them before an elimination.
//!
//! Until then a constant acts as a rational number, so 7 would pass for a pivot modulo 7.

use super::{Family, Fields, Kernels, Log, Swaps};
use crate::algebra::Field;
use crate::storage::{Layout, Raw};
use crate::{AsMatrix, Error, Matrix, Pivot, Result};

/// [`Fields`], once every entry is in the field of those that have one.
pub struct JoinedFields;

/// The zero of the entries' field.
///
/// # Safety
/// The matrices are row-major and live.
unsafe fn zero_of<T: Field>(matrices: &[&Raw<T>]) -> T {
    // SAFETY: they are only read, and only here.
    let entries = matrices.iter().flat_map(|a| unsafe { a.view() }.entries());
    entries.fold(T::zero(), |zero, entry| zero.times(entry))
}

/// # Safety
/// The matrix is row-major and may be overwritten.
unsafe fn join_in_place<T: Field>(a: Raw<T>) -> Raw<T> {
    // SAFETY: the caller vouches for it, and reading ends before writing.
    unsafe {
        let zero = zero_of(&[&a]);
        a.update_each(|entry| entry.plus(&zero));
    }
    a
}

/// Lends `kernel` a copy of `a` in the field of `zero`.
///
/// # Safety
/// The matrix is row-major and live.
unsafe fn on_copy<T: Field, R>(
    a: &Raw<T>,
    zero: &T,
    kernel: impl FnOnce(Raw<T>) -> Result<R>,
) -> Result<R> {
    // SAFETY: it is only read, and only before the kernel runs.
    let a = unsafe { a.view() };
    let copy = Matrix::try_from_fn(a.rows(), a.cols(), |row, col| a[(row, col)].plus(zero))?;
    copy.operand().read(Layout::RowMajor, kernel)
}

/// Factors of nothing but constants were found without a field. They serve in that of `b` unless
/// a pivot vanishes there, after which the entries may have no image at all.
///
/// # Safety
/// Both are row-major and live.
unsafe fn check_pivots<T: Field>(factors: &Raw<T>, b: &Raw<T>) -> Result<()> {
    // SAFETY: they are only read, and only here.
    let (factors, zero) = unsafe { (factors.view(), zero_of(&[b])) };
    let mut pivots = (0..factors.rows()).map(|step| &factors[(step, step)]);
    match pivots.find(|pivot| pivot.plus(&zero).is_zero()) {
        Some(pivot) if !pivot.is_zero() => Err(Error::NeedsPivoting),
        _ => Ok(()),
    }
}

impl<T: Kernels<Context = (), Product = T> + Field> Family<T> for JoinedFields {
    const PIVOT: Pivot = Pivot::First;
    const RULES: &[Pivot] = &[Pivot::First];
    const HAS_SIZE: bool = false;
    const LAYOUT: Option<Layout> = Some(Layout::RowMajor);

    fn zero() -> T {
        T::zero()
    }

    fn one() -> T {
        T::one()
    }

    unsafe fn lu_solve(a: Raw<T>, swaps: &Swaps, b: Raw<T>, (): &()) -> Result<T> {
        // SAFETY: the contract of `Family` covers both calls.
        unsafe { check_pivots(&a, &b).and_then(|()| Fields::lu_solve(a, swaps, b, &())) }
    }

    unsafe fn lu_solve_transposed(a: Raw<T>, swaps: &Swaps, b: Raw<T>, (): &()) -> Result<()> {
        // SAFETY: the contract of `Family` covers both calls.
        unsafe { check_pivots(&a, &b).and_then(|()| Fields::lu_solve_transposed(a, swaps, b, &())) }
    }

    fn det_of_diagonal(diagonal: impl Iterator<Item = T>, negate: bool, (): &()) -> Result<T> {
        Fields::det_of_diagonal(diagonal, negate, &())
    }

    unsafe fn lu(a: Raw<T>, (): &(), pivot: Pivot, swaps: &mut Swaps) -> Result<()> {
        // SAFETY: the contract of `Family` covers both calls.
        unsafe { Fields::lu(join_in_place(a), &(), pivot, swaps) }
    }

    unsafe fn lu_logged(
        a: Raw<T>,
        (): &(),
        pivot: Pivot,
        swaps: &mut Swaps,
        log: Log,
    ) -> Result<()> {
        // SAFETY: the contract of `Family` covers both calls.
        unsafe { Fields::lu_logged(join_in_place(a), &(), pivot, swaps, log) }
    }

    unsafe fn rref(a: Raw<T>, columns: &mut Vec<usize>, (): &()) -> Result<T> {
        // SAFETY: the contract of `Family` covers both calls.
        unsafe { Fields::rref(join_in_place(a), columns, &()) }
    }

    unsafe fn det(a: Raw<T>, (): &()) -> Result<T> {
        // SAFETY: the contract of `Family` covers both calls.
        unsafe { on_copy(&a, &zero_of(&[&a]), |a| Fields::det(a, &())) }
    }

    unsafe fn rank(a: Raw<T>, (): &()) -> Result<usize> {
        // SAFETY: the contract of `Family` covers both calls.
        unsafe { on_copy(&a, &zero_of(&[&a]), |a| Fields::rank(a, &())) }
    }

    unsafe fn solve(a: Raw<T>, b: Raw<T>, (): &()) -> Result<T> {
        // SAFETY: the contract of `Family` covers both calls.
        unsafe { on_copy(&a, &zero_of(&[&a, &b]), |a| Fields::solve(a, Raw { ..b }, &())) }
    }

    unsafe fn inverse(a: Raw<T>, x: Raw<T>, (): &()) -> Result<T> {
        // SAFETY: the contract of `Family` covers both calls.
        unsafe { on_copy(&a, &zero_of(&[&a]), |a| Fields::inverse(a, x, &())) }
    }

    unsafe fn nullspace(a: Raw<T>, x: Raw<T>, (): &()) -> Result<usize> {
        // SAFETY: the contract of `Family` covers both calls.
        unsafe { on_copy(&a, &zero_of(&[&a]), |a| Fields::nullspace(a, x, &())) }
    }

    unsafe fn particular(a: Raw<T>, b: Raw<T>, x: Raw<T>, (): &()) -> Result<T> {
        // SAFETY: the contract of `Family` covers both calls.
        unsafe {
            let zero = zero_of(&[&a, &b]);
            on_copy(&a, &zero, |a| on_copy(&b, &zero, |b| Fields::particular(a, b, x, &())))
        }
    }
}
