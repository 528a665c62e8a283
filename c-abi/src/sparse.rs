//! The functions on sparse matrices. Their exports are generated, and only forward.
//!
//! Each has one contract: its arguments are as the header describes them.
#![allow(dead_code, reason = "a build may leave out the floats or the residues")]

use gefamily::kernels::status;
use gefamily::{Error, Float, MatMut, SparseAnalysis, SparseElement, SparseLu, SparseMatrix};
use std::any::Any;
use std::ffi::{c_int, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{ptr, slice};

/// A value, or the status to return.
type Outcome<T = ()> = Result<T, c_int>;

struct Handle {
    pattern: SparseMatrix<()>,
    analysis: SparseAnalysis,
    /// A `Factored`, and the entries of its factors.
    factored: Option<(Box<dyn Any>, usize)>,
}

struct Factored<T: SparseElement> {
    a: SparseMatrix<T>,
    lu: SparseLu<T>,
}

/// What a handle without factors of the right type gives.
const BAD_HANDLE: c_int = -1;

fn status_of(error: Error) -> c_int {
    match error {
        Error::Singular => status::SINGULAR,
        Error::NeedsPivoting => status::NEEDS_PIVOTING,
        Error::NotFinite => status::NOT_FINITE,
        Error::NoMemory => status::NO_MEMORY,
        _ => status::INTERNAL,
    }
}

fn guarded(work: impl FnOnce() -> Outcome) -> c_int {
    let outcome = catch_unwind(AssertUnwindSafe(work)).unwrap_or(Err(status::INTERNAL));
    outcome.err().unwrap_or(status::OK)
}

/// Blames argument `k`, unless it could point to so many values.
fn check<T>(k: c_int, start: *const T, count: usize) -> Outcome {
    let fits = count.checked_mul(size_of::<T>()).is_some_and(|bytes| bytes <= isize::MAX as usize);
    if count == 0 || fits && !start.is_null() && start.is_aligned() { Ok(()) } else { Err(-k) }
}

/// # Safety
/// Argument `k` is null, or points to so many values.
unsafe fn list<'a, T>(k: c_int, start: *const T, count: usize) -> Outcome<&'a [T]> {
    check(k, start, count)?;
    // SAFETY: the caller vouches for the rest.
    Ok(if count == 0 { &[] } else { unsafe { slice::from_raw_parts(start, count) } })
}

fn copy<T: Copy>(list: &[T]) -> Outcome<Vec<T>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(list.len()).map_err(|_| status::NO_MEMORY)?;
    copy.extend_from_slice(list);
    Ok(copy)
}

/// The pattern whose width is argument `k`, with the starts and the rows after it.
unsafe fn pattern(
    k: c_int,
    (m, n): (usize, usize),
    starts: *const usize,
    rows: *const usize,
) -> Outcome<SparseMatrix<()>> {
    if n >= isize::MAX as usize / size_of::<usize>() {
        return Err(-k);
    }
    // SAFETY: there is a start for each column, and one more.
    let starts = unsafe { list(k + 1, starts, n + 1) }?;
    // The last start is trusted as a length only once the others agree with it.
    if starts[0] != 0 || !starts.is_sorted() {
        return Err(-k - 1);
    }
    // SAFETY: there is a row for each entry.
    let rows = unsafe { list(k + 2, rows, starts[n]) }?;
    SparseMatrix::from_columns(m, n, copy(starts)?, copy(rows)?, vec![(); rows.len()])
        .map_err(|_| -k - 2)
}

/// The pattern with the values that are argument `k`.
unsafe fn filled<T: Copy>(
    k: c_int,
    pattern: &SparseMatrix<()>,
    values: *const T,
) -> Outcome<SparseMatrix<T>> {
    // SAFETY: there is a value for each entry.
    let values = unsafe { list(k, values, pattern.values().len()) }?;
    pattern.with_values(copy(values)?).map_err(status_of)
}

unsafe fn lu_of<'a, T: SparseElement + 'static>(handle: *mut c_void) -> Outcome<&'a SparseLu<T>> {
    // SAFETY: a handle is null or came from `analyse`.
    let factored = unsafe { handle.cast::<Handle>().as_ref() }.and_then(|it| it.factored.as_ref());
    let factored = factored.and_then(|(factored, _)| factored.downcast_ref::<Factored<T>>());
    factored.map(|factored| &factored.lu).ok_or(BAD_HANDLE)
}

/// Stores the result that is argument `k`.
unsafe fn give<T>(k: c_int, place: *mut T, value: T) -> Outcome {
    // SAFETY: a result that is not null can be written.
    check(k, place, 1).map(|()| unsafe { place.write(value) })
}

pub unsafe fn analyse(
    n: usize,
    starts: *const usize,
    rows: *const usize,
    handle: *mut *mut c_void,
) -> c_int {
    // SAFETY: the module's contract.
    guarded(|| unsafe {
        give(4, handle, ptr::null_mut())?;
        let pattern = pattern(1, (n, n), starts, rows)?;
        let analysis = pattern.analyse().map_err(status_of)?;
        give(
            4,
            handle,
            Box::into_raw(Box::new(Handle { pattern, analysis, factored: None })).cast(),
        )
    })
}

pub unsafe fn free(handle: *mut c_void) -> c_int {
    if !handle.is_null() {
        // SAFETY: it came from `analyse`, and is not used again.
        drop(unsafe { Box::from_raw(handle.cast::<Handle>()) });
    }
    status::OK
}

pub unsafe fn entries(handle: *mut c_void, count: *mut usize) -> c_int {
    // SAFETY: the module's contract.
    guarded(|| unsafe {
        let factored = handle.cast::<Handle>().as_ref().and_then(|it| it.factored.as_ref());
        give(2, count, factored.ok_or(BAD_HANDLE)?.1)
    })
}

unsafe fn factor_by<T: SparseElement + 'static>(
    handle: *mut c_void,
    values: *const T,
    method: impl FnOnce(&SparseAnalysis, &SparseMatrix<T>) -> Outcome<SparseLu<T>>,
) -> c_int {
    guarded(|| {
        // SAFETY: a handle is null or came from `analyse`, and no other thread is using it.
        let handle = unsafe { handle.cast::<Handle>().as_mut() }.ok_or(BAD_HANDLE)?;
        handle.factored = None;
        // SAFETY: the module's contract.
        let a = unsafe { filled(2, &handle.pattern, values) }?;
        let lu = method(&handle.analysis, &a)?;
        let entries = lu.entry_count();
        handle.factored = Some((Box::new(Factored { a, lu }), entries));
        Ok(())
    })
}

pub unsafe fn factor<T>(handle: *mut c_void, values: *const T) -> c_int
where
    T: SparseElement + Float + 'static,
{
    let method = |analysis: &SparseAnalysis, a: &_| analysis.factor(a).map_err(status_of);
    // SAFETY: the contract is the same.
    unsafe { factor_by(handle, values, method) }
}

pub unsafe fn refactor<T: SparseElement + 'static>(handle: *mut c_void, values: *const T) -> c_int {
    guarded(|| {
        // SAFETY: a handle is null or came from `analyse`, and no other thread is using it.
        let factored =
            unsafe { handle.cast::<Handle>().as_mut() }.and_then(|it| it.factored.as_mut());
        let Factored { a, lu } =
            factored.and_then(|(it, _)| it.downcast_mut()).ok_or(BAD_HANDLE)?;
        // SAFETY: there is a value for each entry.
        let values = unsafe { list(2, values, a.values().len()) }?;
        a.values_mut().copy_from_slice(values);
        lu.refactor(a).map_err(status_of)
    })
}

unsafe fn solve_by<T: SparseElement + 'static>(
    handle: *mut c_void,
    (nrhs, b, ldb): (usize, *mut T, usize),
    method: impl FnOnce(&SparseLu<T>, MatMut<'_, T>) -> gefamily::Result<()>,
) -> c_int {
    guarded(|| {
        // SAFETY: the module's contract.
        let lu = unsafe { lu_of(handle) }?;
        let n = lu.row_order().len();
        if ldb < n {
            return Err(-4);
        } else if n == 0 || nrhs == 0 {
            return Ok(());
        }
        let span =
            (nrhs - 1).checked_mul(ldb).and_then(|before| before.checked_add(n)).ok_or(-2)?;
        check(3, b, span)?;
        // SAFETY: B reaches this far, and nothing else does while the call lasts.
        let entries = unsafe { slice::from_raw_parts_mut(b, span) };
        method(lu, MatMut::col_major_padded(entries, n, nrhs, ldb).map_err(|_| -4)?)
            .map_err(status_of)
    })
}

pub unsafe fn solve<T>(handle: *mut c_void, nrhs: usize, b: *mut T, ldb: usize) -> c_int
where
    T: SparseElement + 'static,
{
    // SAFETY: the contract is the same.
    unsafe { solve_by(handle, (nrhs, b, ldb), |lu, b| lu.solve_in_place(b)) }
}

pub unsafe fn solve_transposed<T>(handle: *mut c_void, nrhs: usize, b: *mut T, ldb: usize) -> c_int
where
    T: SparseElement + 'static,
{
    // SAFETY: the contract is the same.
    unsafe { solve_by(handle, (nrhs, b, ldb), |lu, b| lu.solve_transposed_in_place(b)) }
}

pub unsafe fn det<T>(handle: *mut c_void, mantissa: *mut T, exponent: *mut i64) -> c_int
where
    T: SparseElement + Float + gefamily::Element<Det = gefamily::Determinant<T>> + 'static,
{
    // SAFETY: the module's contract.
    guarded(|| unsafe {
        let det = lu_of::<T>(handle)?.det().map_err(status_of)?;
        give(2, mantissa, det.mantissa())?;
        give(3, exponent, det.exponent())
    })
}

#[cfg(feature = "mod")]
pub unsafe fn factor_mod(handle: *mut c_void, values: *const u64, p: u64) -> c_int {
    let method = |analysis: &SparseAnalysis, a: &_| {
        analysis.factor_mod(a, gefamily::Modulus::new(p).map_err(|_| -3)?).map_err(status_of)
    };
    // SAFETY: the contract is the same.
    unsafe { factor_by(handle, values, method) }
}

#[cfg(feature = "mod")]
pub unsafe fn det_mod(handle: *mut c_void, det: *mut u64) -> c_int {
    // SAFETY: the module's contract.
    guarded(|| unsafe { give(2, det, lu_of::<u64>(handle)?.det().map_err(status_of)?) })
}

#[cfg(feature = "mod")]
pub unsafe fn rank_mod(
    m: usize,
    n: usize,
    starts: *const usize,
    rows: *const usize,
    values: *const u64,
    p: u64,
    rank: *mut usize,
) -> c_int {
    // SAFETY: the module's contract.
    guarded(|| unsafe {
        let a = filled(5, &pattern(2, (m, n), starts, rows)?, values)?;
        let p = gefamily::Modulus::new(p).map_err(|_| -6)?;
        give(7, rank, a.rank_mod(p).map_err(status_of)?)
    })
}
