//! Answers from OpenBLAS, in double-precision complex arithmetic.

use super::sample::{Sample, wide};
use super::stored::Factors;
use gefamily::{C64, Matrix};

/// LAPACK's own tests accept a scaled residual below this.
pub const THRESHOLD: f64 = 30.0;

// This also links the routines that the crates `cblas` and `lapack` declare.
#[link(name = "openblas")]
unsafe extern "C" {
    safe fn openblas_set_num_threads(threads: i32);
}

/// The entries column after column, and their leading dimension.
fn columns(a: &Matrix<C64>) -> (Vec<C64>, i32) {
    // Tests already run side by side.
    openblas_set_num_threads(1);
    (a.view().transpose().entries().copied().collect(), a.rows().max(1) as i32)
}

pub fn product(a: &Matrix<C64>, b: &Matrix<C64>) -> Matrix<C64> {
    use cblas::{Layout::ColumnMajor, Transpose::None};
    assert_eq!(a.cols(), b.rows());
    let (m, n, k) = (a.rows() as i32, b.cols() as i32, a.cols() as i32);
    let ((left, lda), (right, ldb)) = (columns(a), columns(b));
    let mut c = vec![C64::ZERO; a.rows() * b.cols()];
    let (one, zero) = (C64::ONE, C64::ZERO);
    // SAFETY: each buffer has the shape that is passed with it.
    unsafe {
        cblas::zgemm(
            ColumnMajor,
            None,
            None,
            m,
            n,
            k,
            one,
            &left,
            lda,
            &right,
            ldb,
            zero,
            &mut c,
            lda,
        )
    };
    Matrix::from_col_major(a.rows(), b.cols(), c).unwrap()
}

/// The largest column sum, which is NaN if any entry is.
pub fn norm(a: &Matrix<C64>) -> f64 {
    let sums = (0..a.cols()).map(|j| (0..a.rows()).map(|i| a[(i, j)].norm()).sum::<f64>());
    sums.fold(0.0, |largest, sum| if sum > largest || sum.is_nan() { sum } else { largest })
}

pub fn distance(a: &Matrix<C64>, b: &Matrix<C64>) -> f64 {
    assert_eq!((a.rows(), a.cols()), (b.rows(), b.cols()));
    norm(&Matrix::from_fn(a.rows(), a.cols(), |i, j| a[(i, j)] - b[(i, j)]))
}

fn scaled<T: Sample>(error: f64, scale: f64) -> f64 {
    if error == 0.0 { 0.0 } else { error / (scale * T::EPSILON) }
}

/// `|P A Q - L U| / (n |A| epsilon)`.
pub fn factor_residual<T: Sample>(a: &Matrix<T>, factors: &Factors<T>) -> f64 {
    let back = product(&wide(&factors.l), &wide(&factors.u));
    let permuted = wide(&factors.permuted(a));
    scaled::<T>(distance(&back, &permuted), a.cols() as f64 * norm(&permuted))
}

/// `|B - A X| / (|A| |X| epsilon)`.
pub fn solve_residual<T: Sample>(a: &Matrix<T>, x: &Matrix<T>, b: &Matrix<T>) -> f64 {
    let (a, x) = (wide(a), wide(x));
    scaled::<T>(distance(&product(&a, &x), &wide(b)), norm(&a) * norm(&x))
}

/// What `zgetrf` gives.
pub struct Getrf {
    packed: Vec<C64>,
    pivots: Vec<i32>,
    rows: usize,
    norm: f64,
}

impl Getrf {
    pub fn of<T: Sample>(a: &Matrix<T>) -> Getrf {
        let a = wide(a);
        let (mut packed, lda) = columns(&a);
        let (mut pivots, mut info) = (vec![0; a.rows().min(a.cols())], 0);
        // SAFETY: each buffer has the shape that is passed with it.
        unsafe {
            lapack::zgetrf(
                a.rows() as i32,
                a.cols() as i32,
                &mut packed,
                lda,
                &mut pivots,
                &mut info,
            )
        };
        assert!(info >= 0);
        Getrf { packed, pivots, rows: a.rows(), norm: norm(&a) }
    }

    pub fn swaps(&self) -> Vec<usize> {
        self.pivots.iter().map(|&pivot| pivot as usize - 1).collect()
    }

    pub fn packed(&self, cols: usize) -> Matrix<C64> {
        Matrix::from_col_major(self.rows, cols, self.packed.clone()).unwrap()
    }

    /// The determinant's sign, and the logarithm of its size.
    pub fn log_det(&self) -> (C64, f64) {
        self.swaps().into_iter().enumerate().fold((C64::ONE, 0.0), |(sign, ln), (k, other)| {
            let pivot = self.packed[k * self.rows + k];
            let flip = if other == k { 1.0 } else { -1.0 };
            (sign * pivot * (flip / pivot.norm()), ln + pivot.norm().ln())
        })
    }

    /// An estimate of the condition number in the 1-norm.
    pub fn condition(&self) -> f64 {
        let n = self.rows as i32;
        let (mut work, mut real_work) = (vec![C64::ZERO; 2 * self.rows], vec![0.0; 2 * self.rows]);
        let (mut reciprocal, mut info) = (0.0, 0);
        // SAFETY: the factors are square, and each workspace has twice their order.
        unsafe {
            lapack::zgecon(
                b'1',
                n,
                &self.packed,
                n.max(1),
                self.norm,
                &mut reciprocal,
                &mut work,
                &mut real_work,
                &mut info,
            );
        }
        assert_eq!(info, 0);
        1.0 / reciprocal
    }

    /// `transpose` is LAPACK's `N` or `T`.
    pub fn solve(&self, transpose: u8, b: &Matrix<C64>) -> Matrix<C64> {
        let ((mut x, leading), mut info) = (columns(b), 0);
        let (n, count) = (self.rows as i32, b.cols() as i32);
        // SAFETY: the factors are square, and `b` has their rows.
        unsafe {
            lapack::zgetrs(
                transpose,
                n,
                count,
                &self.packed,
                leading,
                &self.pivots,
                &mut x,
                leading,
                &mut info,
            )
        };
        assert_eq!(info, 0);
        Matrix::from_col_major(b.rows(), b.cols(), x).unwrap()
    }
}

/// The number of singular values above rounding error in `C64`.
pub fn rank<T: Sample>(a: &Matrix<T>) -> usize {
    let (m, n, steps) = (a.rows(), a.cols(), a.rows().min(a.cols()));
    let ((mut entries, lda), mut info) = (columns(&wide(a)), 0);
    let (mut values, mut real_work) = (vec![0.0; steps], vec![0.0; 5 * steps + 1]);
    let mut work = vec![C64::ZERO; 64 * (m + n + 1)];
    let length = work.len() as i32;
    // SAFETY: no vectors are asked for, and the workspaces exceed LAPACK's minimum.
    unsafe {
        lapack::zgesvd(
            b'N',
            b'N',
            m as i32,
            n as i32,
            &mut entries,
            lda,
            &mut values,
            &mut [],
            1,
            &mut [],
            1,
            &mut work,
            length,
            &mut real_work,
            &mut info,
        );
    }
    assert_eq!(info, 0);
    values.iter().filter(|&&value| value > values[0] * 1e-12).count()
}
