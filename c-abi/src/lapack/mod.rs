//! LAPACK's routines under their Fortran names, over the generated kernels.

mod band;
mod definite;
mod general;
mod matrix;
mod number;
mod xerbla;

use gefamily::kernels::support::Complex;
use std::ffi::c_char;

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
            unsafe { *info = finish(stringify!($getrf), general::getrf(*m, *n, (a, *lda), ipiv)) }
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
                let outcome = general::getrs(*trans.cast(), *n, *nrhs, (a, *lda), ipiv, (b, *ldb));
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
                let outcome = general::gesv(*n, *nrhs, (a, *lda), ipiv, (b, *ldb));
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
                let outcome = general::getri(*n, (a, *lda), ipiv, (work, *lwork));
                *info = finish(stringify!($getri), outcome);
            }
        }
    };
}

export!(f32: sgetrf_ sgetrs_ sgesv_ sgetri_);
export!(f64: dgetrf_ dgetrs_ dgesv_ dgetri_);
export!(Complex<f32>: cgetrf_ cgetrs_ cgesv_ cgetri_);
export!(Complex<f64>: zgetrf_ zgetrs_ zgesv_ zgetri_);

/// The position of a bad argument, from 1.
struct BadArgument(i32);

/// The `info` of a routine that accepted its arguments, or the one that it refused.
type Outcome = Result<i32, BadArgument>;

#[inline]
fn finish(symbol: &str, outcome: Outcome) -> i32 {
    outcome.unwrap_or_else(|BadArgument(position)| {
        xerbla::report(symbol, position);
        -position
    })
}

/// The argument at this position as a size, if it is at least `least`.
#[inline]
fn at_least(least: usize, value: i32, position: i32) -> Result<usize, BadArgument> {
    usize::try_from(value).ok().filter(|value| *value >= least).ok_or(BadArgument(position))
}
