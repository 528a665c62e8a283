//! The routines for general matrices, with arguments checked in LAPACK's order.
//!
//! Each is safe to call with what LAPACK's routine of that name is. None can report a lack of
//! memory, so each then turns to a kernel that needs none.

use super::arguments::{BadArgument, Outcome, at_least, finish};
use super::matrix::{Matrix, Pivots};
use super::number::Number;
use gefamily::kernels::status::{NO_MEMORY, OK};
use gefamily::kernels::support::Complex;
use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;

/// Up to this many exchanges are listed on the stack.
const FEW_STEPS: usize = 256;

/// Up to this order, plain loops invert sooner than blocks are set up.
const PLAIN_INVERSE: usize = 6;

#[inline]
unsafe fn getrf<T: Number>(m: i32, n: i32, a: (*mut T, i32), ipiv: *mut i32) -> Outcome {
    let size = (at_least(0, m, 1)?, at_least(0, n, 2)?);
    // SAFETY: the caller vouches for the arrays.
    unsafe { Ok(factor(Matrix::new(size, a, 4)?, ipiv)) }
}

#[inline]
unsafe fn getrs<T: Number>(
    trans: u8,
    n: i32,
    nrhs: i32,
    a: (*mut T, i32),
    ipiv: *const i32,
    b: (*mut T, i32),
) -> Outcome {
    let system = match trans.to_ascii_uppercase() {
        b'N' => System::Plain,
        b'T' => System::Transposed,
        b'C' => System::Adjoint,
        _ => return Err(BadArgument(1)),
    };
    let (n, nrhs) = (at_least(0, n, 2)?, at_least(0, nrhs, 3)?);
    // SAFETY: the caller vouches for the arrays, and A is only read.
    unsafe {
        let (a, b) = (Matrix::new((n, n), a, 5)?, Matrix::new((n, nrhs), b, 8)?);
        if !b.is_empty() {
            solve(system, a, Pivots::new(ipiv, n, 6)?, b);
        }
    }
    Ok(0)
}

#[inline]
unsafe fn gesv<T: Number>(
    n: i32,
    nrhs: i32,
    a: (*mut T, i32),
    ipiv: *mut i32,
    b: (*mut T, i32),
) -> Outcome {
    let (n, nrhs) = (at_least(0, n, 1)?, at_least(0, nrhs, 2)?);
    // SAFETY: the caller vouches for the arrays.
    unsafe {
        let (a, b) = (Matrix::new((n, n), a, 4)?, Matrix::new((n, nrhs), b, 7)?);
        let info = factor(a, ipiv);
        if info == 0 && !b.is_empty() {
            solve(System::Plain, a, Pivots::new(ipiv, n, 5)?, b);
        }
        Ok(info)
    }
}

#[inline]
unsafe fn getri<T: Number>(
    n: i32,
    a: (*mut T, i32),
    ipiv: *const i32,
    (work, lwork): (*mut T, i32),
) -> Outcome {
    let (n, is_query) = (at_least(0, n, 1)?, lwork == -1);
    // SAFETY: the caller vouches for the arrays. `work` has one entry, or n if this is no query.
    unsafe {
        let a = Matrix::new((n, n), a, 3)?;
        if !is_query {
            at_least(n.max(1), lwork, 6)?;
        }
        let info = if is_query { 0 } else { a.first_zero_pivot() };
        if !is_query && n > 0 && info == 0 {
            let pivots = Pivots::new(ipiv, n, 4)?;
            if n <= PLAIN_INVERSE || T::INVERT(n, a.start, a.stride) == NO_MEMORY {
                T::INVERT_PLAIN(n, a.start, a.stride, work);
            }
            a.exchange_columns(pivots.exchanges().rev());
        }
        *work = T::from_size(n.max(1));
        Ok(info)
    }
}

/// Factors in place, and gives `info`. `ipiv` must have room for every step.
#[inline]
unsafe fn factor<T: Number>(a: Matrix<T>, ipiv: *mut i32) -> i32 {
    if a.is_empty() {
        return 0;
    }
    let steps = a.rows.min(a.columns);
    let (mut few, mut many) = (MaybeUninit::<[usize; FEW_STEPS]>::uninit(), Vec::<usize>::new());
    let swaps = match steps <= FEW_STEPS {
        true => Some(few.as_mut_ptr().cast()),
        false => many.try_reserve_exact(steps).ok().map(|()| many.as_mut_ptr()),
    };
    // SAFETY: both lists have room for every step, and a kernel that has memory writes them all.
    let status = unsafe {
        match swaps.map(|swaps| (swaps, T::LU(a.rows, a.columns, a.start, a.stride, swaps))) {
            None | Some((_, NO_MEMORY)) => factor_plainly(a, ipiv),
            Some((swaps, status)) => {
                (0..steps).for_each(|k| *ipiv.add(k) = *swaps.add(k) as i32 + 1);
                status
            }
        }
    };
    if status == OK { 0 } else { a.first_zero_pivot() }
}

#[cold]
unsafe fn factor_plainly<T: Number>(a: Matrix<T>, ipiv: *mut i32) -> i32 {
    unsafe extern "C" fn record(ipiv: *mut c_void, event: i32, step: usize, row: usize, _: usize) {
        const EXCHANGE: i32 = 0;
        if event == EXCHANGE {
            // SAFETY: the context is `ipiv`.
            unsafe { *ipiv.cast::<i32>().add(step) = row as i32 + 1 }
        }
    }
    // SAFETY: `ipiv` has room for every step.
    unsafe {
        (0..a.rows.min(a.columns)).for_each(|k| *ipiv.add(k) = k as i32 + 1);
        T::LU_PLAIN(a.rows, a.columns, a.start, a.stride, Some(record), ipiv.cast())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum System {
    Plain,
    Transposed,
    Adjoint,
}

#[inline]
fn solve<T: Number>(system: System, a: Matrix<T>, pivots: Pivots, b: Matrix<T>) {
    match system {
        System::Plain => b.exchange_rows(pivots.exchanges()),
        System::Transposed => {}
        // The conjugate of the solution solves the transposed system for the conjugate sides.
        System::Adjoint => b.conjugate(),
    }
    let side = usize::from(system != System::Plain);
    // SAFETY: a `Matrix` is valid, and these two have the same rows.
    unsafe {
        if T::SOLVE[side](a.rows, b.columns, a.start, a.stride, b.start, b.stride) == NO_MEMORY {
            T::SOLVE_PLAIN[side](a.rows, b.columns, a.start, a.stride, b.start, b.stride);
        }
    }
    if system == System::Adjoint {
        b.conjugate();
    }
    if system != System::Plain {
        b.exchange_rows(pivots.exchanges().rev());
    }
}

/// The routines of one type. A Fortran caller also passes the length of `trans`, last. It is not
/// declared, since C callers often leave it out, and the caller removes it in any case.
macro_rules! export {
    ($number:ty: $getrf:ident $getrs:ident $gesv:ident $getri:ident) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $getrf(
            m: *const i32,
            n: *const i32,
            a: *mut $number,
            lda: *const i32,
            ipiv: *mut i32,
            info: *mut i32,
        ) {
            // SAFETY: the caller keeps LAPACK's contract.
            unsafe { *info = finish(stringify!($getrf), getrf(*m, *n, (a, *lda), ipiv)) }
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $getrs(
            trans: *const c_char,
            n: *const i32,
            nrhs: *const i32,
            a: *mut $number,
            lda: *const i32,
            ipiv: *const i32,
            b: *mut $number,
            ldb: *const i32,
            info: *mut i32,
        ) {
            // SAFETY: the caller keeps LAPACK's contract.
            unsafe {
                let outcome = getrs(*trans.cast(), *n, *nrhs, (a, *lda), ipiv, (b, *ldb));
                *info = finish(stringify!($getrs), outcome);
            }
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $gesv(
            n: *const i32,
            nrhs: *const i32,
            a: *mut $number,
            lda: *const i32,
            ipiv: *mut i32,
            b: *mut $number,
            ldb: *const i32,
            info: *mut i32,
        ) {
            // SAFETY: the caller keeps LAPACK's contract.
            unsafe {
                let outcome = gesv(*n, *nrhs, (a, *lda), ipiv, (b, *ldb));
                *info = finish(stringify!($gesv), outcome);
            }
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $getri(
            n: *const i32,
            a: *mut $number,
            lda: *const i32,
            ipiv: *const i32,
            work: *mut $number,
            lwork: *const i32,
            info: *mut i32,
        ) {
            // SAFETY: the caller keeps LAPACK's contract.
            unsafe {
                let outcome = getri(*n, (a, *lda), ipiv, (work, *lwork));
                *info = finish(stringify!($getri), outcome);
            }
        }
    };
}

export!(f32: sgetrf_ sgetrs_ sgesv_ sgetri_);
export!(f64: dgetrf_ dgetrs_ dgesv_ dgetri_);
export!(Complex<f32>: cgetrf_ cgetrs_ cgesv_ cgetri_);
export!(Complex<f64>: zgetrf_ zgetrs_ zgesv_ zgetri_);
