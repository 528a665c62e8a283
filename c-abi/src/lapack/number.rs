//! LAPACK's four types, each with its kernels.

use gefamily::kernels::raw;
use gefamily::kernels::support::Complex;
use std::ffi::c_void;

type Log = Option<unsafe extern "C" fn(*mut c_void, i32, usize, usize, usize)>;
type Solve<T> = unsafe fn(usize, usize, *const T, usize, *mut T, usize) -> i32;

/// A kernel that is `PLAIN` needs no memory. Its twin changes nothing if it cannot have any.
pub trait Number: Copy + Default + PartialEq {
    const LU: unsafe fn(usize, usize, *mut Self, usize, *mut usize) -> i32;
    const LU_PLAIN: unsafe fn(usize, usize, *mut Self, usize, Log, *mut c_void) -> i32;
    /// With the factors, and with their transpose.
    const SOLVE: [Solve<Self>; 2];
    const SOLVE_PLAIN: [Solve<Self>; 2];
    const INVERT: unsafe fn(usize, *mut Self, usize) -> i32;
    const INVERT_PLAIN: unsafe fn(usize, *mut Self, usize, *mut Self) -> i32;
    /// The conjugate, if the type is complex.
    const CONJUGATE: Option<fn(Self) -> Self>;

    fn from_size(size: usize) -> Self;
}

macro_rules! number {
    ($number:ty, $real:ty, $domain:ident, $conjugate:expr) => {
        pastey::paste! {
            impl Number for $number {
                const LU: unsafe fn(usize, usize, *mut Self, usize, *mut usize) -> i32 =
                    raw::[<lapack_lu_ $domain>];
                const LU_PLAIN: unsafe fn(usize, usize, *mut Self, usize, Log, *mut c_void) -> i32 =
                    raw::[<lapack_lu_plain_ $domain>];
                const SOLVE: [Solve<Self>; 2] =
                    [raw::[<lapack_solve_ $domain>], raw::[<lapack_solve_trans_ $domain>]];
                const SOLVE_PLAIN: [Solve<Self>; 2] =
                    [raw::[<lapack_solve_plain_ $domain>], raw::[<lapack_solve_trans_plain_ $domain>]];
                const INVERT: unsafe fn(usize, *mut Self, usize) -> i32 =
                    raw::[<lapack_invert_ $domain>];
                const INVERT_PLAIN: unsafe fn(usize, *mut Self, usize, *mut Self) -> i32 =
                    raw::[<lapack_invert_plain_ $domain>];
                const CONJUGATE: Option<fn(Self) -> Self> = $conjugate;

                fn from_size(size: usize) -> Self {
                    (size as $real).into()
                }
            }
        }
    };
}

number!(f32, f32, f32, None);
number!(f64, f64, f64, None);
number!(Complex<f32>, f32, c32, Some(|z| z.conj()));
number!(Complex<f64>, f64, c64, Some(|z| z.conj()));
