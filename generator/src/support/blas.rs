//! Products by the BLAS that the program is linked with.

use super::Complex;
use cblas_sys::{CBLAS_LAYOUT, CBLAS_TRANSPOSE};

/// A number that BLAS has a product for.
pub trait Gemm: Sized {
    /// `C -= A B`, from the rows, columns and depth, whether A and B are by columns, and the start
    /// and stride of each matrix. C is by rows.
    ///
    /// # Safety
    ///
    /// The matrices must be valid, C must overlap neither of the others, and every size and stride
    /// must fit in an `i32`.
    unsafe fn gemm(sizes: [usize; 3], by_columns: [bool; 2], a: Operand<Self>, b: Operand<Self>, c: (*mut Self, usize));
}

type Operand<T> = (*const T, usize);

macro_rules! gemm {
    ($number:ty, $routine:ident, $minus_one:expr, $one:expr) => {
        impl Gemm for $number {
            unsafe fn gemm(sizes: [usize; 3], by_columns: [bool; 2], a: Operand<Self>, b: Operand<Self>, c: (*mut Self, usize)) {
                let [m, n, k] = sizes.map(|size| size as i32);
                let [turn_a, turn_b] = by_columns.map(|turned| {
                    if turned { CBLAS_TRANSPOSE::CblasTrans } else { CBLAS_TRANSPOSE::CblasNoTrans }
                });
                // SAFETY: the caller vouches for the matrices, and complex numbers are laid out as in C.
                unsafe {
                    cblas_sys::$routine(
                        CBLAS_LAYOUT::CblasRowMajor, turn_a, turn_b, m, n, k, $minus_one,
                        a.0.cast(), a.1 as i32, b.0.cast(), b.1 as i32, $one, c.0.cast(), c.1 as i32,
                    );
                }
            }
        }
    };
}

gemm!(f32, cblas_sgemm, -1.0, 1.0);
gemm!(f64, cblas_dgemm, -1.0, 1.0);
gemm!(Complex<f32>, cblas_cgemm, &[-1.0, 0.0], &[1.0, 0.0]);
gemm!(Complex<f64>, cblas_zgemm, &[-1.0, 0.0], &[1.0, 0.0]);
