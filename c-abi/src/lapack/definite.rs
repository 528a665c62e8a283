//! The routines for positive definite matrices, with arguments checked in LAPACK's order.
//!
//! Each is safe to call with what LAPACK's routine of that name is. Without memory, each turns to a
//! kernel that needs none. The hidden length of `uplo` is not declared, as for `trans`.

use super::arguments::{BadArgument, Outcome, at_least, finish};
use super::matrix::Matrix;
use super::number::Number;
use gefamily::kernels::raw;
use gefamily::kernels::status::{NO_MEMORY, OK};
use gefamily::kernels::support::Complex;
use std::ffi::c_char;

type Factor<T> = unsafe fn(usize, *mut T, usize) -> i32;
type Solve<T> = unsafe fn(usize, usize, *const T, usize, *mut T, usize) -> i32;

#[derive(Clone, Copy, PartialEq)]
enum Triangle {
    Lower,
    Upper,
}

impl Triangle {
    fn named(uplo: u8) -> Result<Triangle, BadArgument> {
        match uplo.to_ascii_uppercase() {
            b'L' => Ok(Triangle::Lower),
            b'U' => Ok(Triangle::Upper),
            _ => Err(BadArgument(1)),
        }
    }
}

/// For each [`Triangle`], the tuned kernel and then the one that needs no memory.
trait Definite: Number {
    const CHOLESKY: [[Factor<Self>; 2]; 2];
    const CHOLESKY_SOLVE: [[Solve<Self>; 2]; 2];

    fn is_positive(self) -> bool;
}

/// Factors in place, and gives `info`.
#[inline]
fn factor<T: Definite>(triangle: Triangle, a: Matrix<T>) -> i32 {
    if a.is_empty() {
        return 0;
    }
    let [tuned, plain] = T::CHOLESKY[triangle as usize];
    // SAFETY: a `Matrix` is valid, and this one is square.
    unsafe {
        let status = match tuned(a.rows, a.start, a.stride) {
            NO_MEMORY => plain(a.rows, a.start, a.stride),
            status => status,
        };
        // The pivot that failed is left on the diagonal, after the roots of those that passed.
        let failed = |k: usize| !(*a.start.add(k * a.stride + k)).is_positive();
        if status == OK { 0 } else { (0..a.rows).position(failed).map_or(0, |k| k as i32 + 1) }
    }
}

#[inline]
fn solve<T: Definite>(triangle: Triangle, a: Matrix<T>, b: Matrix<T>) {
    if b.is_empty() {
        return;
    }
    // The transpose of U is the factor of the conjugate of A.
    let conjugate = || {
        if triangle == Triangle::Upper {
            b.conjugate();
        }
    };
    let [tuned, plain] = T::CHOLESKY_SOLVE[triangle as usize];
    conjugate();
    // SAFETY: a `Matrix` is valid, and these two have the same rows.
    unsafe {
        if tuned(a.rows, b.columns, a.start, a.stride, b.start, b.stride) == NO_MEMORY {
            plain(a.rows, b.columns, a.start, a.stride, b.start, b.stride);
        }
    }
    conjugate();
}

#[inline]
unsafe fn potrf<T: Definite>(uplo: u8, n: i32, a: (*mut T, i32)) -> Outcome {
    let (triangle, n) = (Triangle::named(uplo)?, at_least(0, n, 2)?);
    // SAFETY: the caller vouches for the array.
    Ok(factor(triangle, unsafe { Matrix::new((n, n), a, 4) }?))
}

/// `?posv` if it `factors`, and otherwise `?potrs`, which only reads A.
#[inline]
unsafe fn system<T: Definite>(
    factors: bool,
    uplo: u8,
    (n, nrhs): (i32, i32),
    [a, b]: [(*mut T, i32); 2],
) -> Outcome {
    let (triangle, n, nrhs) = (Triangle::named(uplo)?, at_least(0, n, 2)?, at_least(0, nrhs, 3)?);
    // SAFETY: the caller vouches for the arrays.
    let (a, b) = unsafe { (Matrix::new((n, n), a, 5)?, Matrix::new((n, nrhs), b, 7)?) };
    let info = if factors { factor(triangle, a) } else { 0 };
    if info == 0 {
        solve(triangle, a, b);
    }
    Ok(info)
}

macro_rules! export {
    ($number:ty, $real:ty, $domain:ident: $potrf:ident $potrs:ident $posv:ident) => {
        pastey::paste! {
            impl Definite for $number {
                const CHOLESKY: [[Factor<Self>; 2]; 2] = [
                    [raw::[<lapack_cholesky_lower_ $domain>], raw::[<lapack_cholesky_lower_plain_ $domain>]],
                    [raw::[<lapack_cholesky_upper_ $domain>], raw::[<lapack_cholesky_upper_plain_ $domain>]],
                ];
                const CHOLESKY_SOLVE: [[Solve<Self>; 2]; 2] = [
                    [raw::[<lapack_cholesky_solve_lower_ $domain>], raw::[<lapack_cholesky_solve_lower_plain_ $domain>]],
                    [raw::[<lapack_cholesky_solve_upper_ $domain>], raw::[<lapack_cholesky_solve_upper_plain_ $domain>]],
                ];

                fn is_positive(self) -> bool {
                    Complex::<$real>::from(self).re > 0.0
                }
            }
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $potrf(
            uplo: *const c_char,
            n: *const i32,
            a: *mut $number,
            lda: *const i32,
            info: *mut i32,
        ) {
            // SAFETY: the caller keeps LAPACK's contract.
            unsafe { *info = finish(stringify!($potrf), potrf(*uplo.cast(), *n, (a, *lda))) }
        }

        export!(@system $number, $potrs, false);
        export!(@system $number, $posv, true);
    };
    (@system $number:ty, $name:ident, $factors:literal) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(
            uplo: *const c_char,
            n: *const i32,
            nrhs: *const i32,
            a: *mut $number,
            lda: *const i32,
            b: *mut $number,
            ldb: *const i32,
            info: *mut i32,
        ) {
            // SAFETY: the caller keeps LAPACK's contract.
            unsafe {
                let outcome = system($factors, *uplo.cast(), (*n, *nrhs), [(a, *lda), (b, *ldb)]);
                *info = finish(stringify!($name), outcome);
            }
        }
    };
}

export!(f32, f32, f32: spotrf_ spotrs_ sposv_);
export!(f64, f64, f64: dpotrf_ dpotrs_ dposv_);
export!(Complex<f32>, f32, c32: cpotrf_ cpotrs_ cposv_);
export!(Complex<f64>, f64, c64: zpotrf_ zpotrs_ zposv_);
