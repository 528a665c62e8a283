//! The routines for tridiagonal and band matrices, with arguments checked in LAPACK's order.
//!
//! The kernels take `ipiv` as it is. Only the factorisation of a wide band asks for memory, and it
//! turns to plain loops if there is none.

use super::arguments::{BadArgument, Outcome, at_least, finish};
use super::matrix::Matrix;
use super::number::Number;
use gefamily::kernels::raw;
use gefamily::kernels::status::{NO_MEMORY, OK};
use gefamily::kernels::support::Complex;
use std::ffi::c_char;

type Int = *const i32;

/// Which of the plain, transposed and conjugate systems `trans` names.
fn system(trans: u8) -> Result<usize, BadArgument> {
    b"NTC".iter().position(|letter| *letter == trans.to_ascii_uppercase()).ok_or(BadArgument(1))
}

/// The diagonals below and above, which are the arguments from `position` on.
fn widths(kl: i32, ku: i32, position: i32) -> Result<(usize, usize), BadArgument> {
    Ok((at_least(0, kl, position)?, at_least(0, ku, position + 1)?))
}

/// Checks that a leading dimension has room for the band and its fill.
fn band_stride((kl, ku): (usize, usize), ldab: i32, position: i32) -> Result<usize, BadArgument> {
    at_least(kl.saturating_mul(2).saturating_add(ku + 1), ldab, position)
}

/// The `info` for a kernel's status, given pivots that lie `distance` apart.
///
/// # Safety
///
/// There must be `steps` pivots, unless the status is success.
unsafe fn first_zero<T: Number>(status: i32, start: *mut T, steps: usize, distance: usize) -> i32 {
    if status == OK {
        return 0;
    }
    Matrix { start, rows: steps, columns: steps, stride: distance - 1 }.first_zero_pivot()
}

/// Refuses a pivot from outside the matrix. LAPACK does not, and would leave B.
///
/// # Safety
///
/// There must be `order` pivots, at least one.
unsafe fn check_pivots(ipiv: Int, order: usize, position: i32) -> Result<(), BadArgument> {
    // SAFETY: the caller vouches for the list.
    unsafe { super::matrix::Pivots::new(ipiv, order, position).map(|_| ()) }
}

/// Defines each routine under its Fortran name, with `info` after its parameters.
macro_rules! routines {
    ($($name:ident($($parameter:ident: $type:ty),+) $body:block)+) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($parameter: $type,)+ info: *mut i32) {
            // SAFETY: the caller keeps LAPACK's contract, and the sizes are checked before use.
            let run = || -> Outcome { unsafe { $body } };
            let code = finish(stringify!($name), run());
            // SAFETY: `info` points to an integer.
            unsafe { *info = code }
        }
    )+};
}

macro_rules! export {
    ($letter:ident, $number:ty, $domain:ident) => {
        pastey::paste! {
            routines! {
                [<$letter gttrf_>](
                    n: Int, dl: *mut $number, d: *mut $number, du: *mut $number,
                    du2: *mut $number, ipiv: *mut i32
                ) {
                    let n = at_least(0, *n, 1)?;
                    Ok(first_zero(raw::[<lapack_gttrf_ $domain>](n, dl, d, du, du2, ipiv), d, n, 1))
                }

                [<$letter gttrs_>](
                    trans: *const c_char, n: Int, nrhs: Int, dl: *const $number, d: *const $number,
                    du: *const $number, du2: *const $number, ipiv: Int, b: *mut $number, ldb: Int
                ) {
                    let solve = [
                        raw::[<lapack_gttrs_notrans_ $domain>],
                        raw::[<lapack_gttrs_trans_ $domain>],
                        raw::[<lapack_gttrs_conj_ $domain>],
                    ][system(*trans.cast())?];
                    let (n, nrhs) = (at_least(0, *n, 2)?, at_least(0, *nrhs, 3)?);
                    solve(n, nrhs, dl, d, du, du2, ipiv, b, at_least(n.max(1), *ldb, 10)?);
                    Ok(0)
                }

                [<$letter gtsv_>](
                    n: Int, nrhs: Int, dl: *mut $number, d: *mut $number, du: *mut $number,
                    b: *mut $number, ldb: Int
                ) {
                    let (n, nrhs) = (at_least(0, *n, 1)?, at_least(0, *nrhs, 2)?);
                    let ldb = at_least(n.max(1), *ldb, 7)?;
                    let status = raw::[<lapack_gtsv_ $domain>](n, nrhs, dl, d, du, b, ldb);
                    Ok(first_zero(status, d, n, 1))
                }

                [<$letter gbtrf_>](
                    m: Int, n: Int, kl: Int, ku: Int, ab: *mut $number, ldab: Int, ipiv: *mut i32
                ) {
                    let (size, band) = ((at_least(0, *m, 1)?, at_least(0, *n, 2)?), widths(*kl, *ku, 3)?);
                    Ok([<factor_ $domain>](size, band, (ab, band_stride(band, *ldab, 6)?), ipiv))
                }

                [<$letter gbtrs_>](
                    trans: *const c_char, n: Int, kl: Int, ku: Int, nrhs: Int, ab: *const $number,
                    ldab: Int, ipiv: Int, b: *mut $number, ldb: Int
                ) {
                    let solve = [
                        raw::[<lapack_gbtrs_notrans_ $domain>],
                        raw::[<lapack_gbtrs_trans_ $domain>],
                        raw::[<lapack_gbtrs_conj_ $domain>],
                    ][system(*trans.cast())?];
                    let (n, (kl, ku)) = (at_least(0, *n, 2)?, widths(*kl, *ku, 3)?);
                    let (nrhs, ldab) = (at_least(0, *nrhs, 5)?, band_stride((kl, ku), *ldab, 7)?);
                    let ldb = at_least(n.max(1), *ldb, 10)?;
                    if n > 0 && nrhs > 0 {
                        check_pivots(ipiv, n, 8)?;
                        solve(n, kl, ku, nrhs, ab, ldab, ipiv, b, ldb);
                    }
                    Ok(0)
                }

                [<$letter gbsv_>](
                    n: Int, kl: Int, ku: Int, nrhs: Int, ab: *mut $number, ldab: Int,
                    ipiv: *mut i32, b: *mut $number, ldb: Int
                ) {
                    let (n, (kl, ku)) = (at_least(0, *n, 1)?, widths(*kl, *ku, 2)?);
                    let (nrhs, ldab) = (at_least(0, *nrhs, 4)?, band_stride((kl, ku), *ldab, 6)?);
                    let ldb = at_least(n.max(1), *ldb, 9)?;
                    let zero_at = [<factor_ $domain>]((n, n), (kl, ku), (ab, ldab), ipiv);
                    if zero_at == 0 {
                        raw::[<lapack_gbtrs_notrans_ $domain>](n, kl, ku, nrhs, ab, ldab, ipiv, b, ldb);
                    }
                    Ok(zero_at)
                }
            }

            /// Factors a band whose sizes have been checked, and gives `info`.
            unsafe fn [<factor_ $domain>](
                (m, n): (usize, usize),
                (kl, ku): (usize, usize),
                (ab, ldab): (*mut $number, usize),
                ipiv: *mut i32,
            ) -> i32 {
                if m == 0 || n == 0 {
                    return 0;
                }
                // SAFETY: the caller vouches for the arrays. Without memory nothing has changed.
                unsafe {
                    let status = match raw::[<lapack_gbtrf_ $domain>](m, n, kl, ku, ab, ldab, ipiv) {
                        NO_MEMORY => raw::[<lapack_gbtrf_plain_ $domain>](m, n, kl, ku, ab, ldab, ipiv),
                        status => status,
                    };
                    first_zero(status, ab.add(kl + ku), m.min(n), ldab)
                }
            }
        }
    };
}

export!(s, f32, f32);
export!(d, f64, f64);
export!(c, Complex<f32>, c32);
export!(z, Complex<f64>, c64);
