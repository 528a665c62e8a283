//! The kernels for tridiagonal and band matrices of each float type.

use crate::{C32, C64, Error, Result};

type Tridiagonal<T> = unsafe fn(usize, *mut T, *mut T, *mut T, *mut T, *mut usize) -> i32;
type TridiagonalSolve<T> =
    unsafe fn(usize, usize, *const T, *const T, *const T, *mut T, usize) -> i32;
type TridiagonalReuse<T> = unsafe fn(
    usize,
    usize,
    *const T,
    *const T,
    *const T,
    *const T,
    *const usize,
    *mut T,
    usize,
) -> i32;
type Banded<T> = unsafe fn(usize, usize, usize, usize, *mut T, usize, *mut usize) -> i32;
type BandedReuse<T> =
    unsafe fn(usize, usize, usize, usize, *const T, usize, *const usize, *mut T, usize) -> i32;

/// Each list of solves has the plain, the transposed and the conjugate system.
pub struct Table<T> {
    pub tridiagonal_lu: Tridiagonal<T>,
    pub tridiagonal_solve: TridiagonalSolve<T>,
    pub tridiagonal_lu_solve: [TridiagonalReuse<T>; 3],
    pub banded_lu: Banded<T>,
    pub banded_lu_solve: [BandedReuse<T>; 3],
}

/// A type that has such kernels, if they are in the build.
pub trait BandKernels: Sized {
    fn band_kernels() -> Result<Table<Self>>;
}

macro_rules! band_kernels {
    ($type:ty, $domain:literal, $conjugate:ident) => {
        impl BandKernels for $type {
            fn band_kernels() -> Result<Table<Self>> {
                #[cfg(all(feature = $domain, feature = "banded"))]
                let table = pastey::paste!({
                    use crate::kernels::raw;
                    Some(Table {
                        tridiagonal_lu: raw::[<lu_ $domain _col_tridiagonal>],
                        tridiagonal_solve: raw::[<solve_ $domain _col_tridiagonal>],
                        tridiagonal_lu_solve: [
                            raw::[<lu_solve_ $domain _col_tridiagonal>],
                            raw::[<lu_solve_ $domain _col_tridiagonal_trans>],
                            raw::[<lu_solve_ $domain _col_tridiagonal_ $conjugate>],
                        ],
                        banded_lu: raw::[<lu_ $domain _col_banded>],
                        banded_lu_solve: [
                            raw::[<lu_solve_ $domain _col_banded>],
                            raw::[<lu_solve_ $domain _col_banded_trans>],
                            raw::[<lu_solve_ $domain _col_banded_ $conjugate>],
                        ],
                    })
                });
                #[cfg(not(all(feature = $domain, feature = "banded")))]
                let table = None;
                table.ok_or(Error::NotBuilt { features: &[$domain, "banded"] })
            }
        }
    };
}

band_kernels!(f32, "f32", trans);
band_kernels!(f64, "f64", trans);
band_kernels!(C32, "c32", conj);
band_kernels!(C64, "c64", conj);
