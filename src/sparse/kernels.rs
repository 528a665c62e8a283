//! Finds the generated sparse kernels of a type.

use super::factors::{Factors, Work};
use super::{SparseAnalysis, SparseMatrix};
use crate::storage::Raw;
use crate::{FieldElement, Result};

/// An entry that has sparse factors: a float, or `u64` as a residue.
pub trait SparseElement: SparseKernels {}

impl<T: SparseKernels> SparseElement for T {}

/// Every unsafe function has the same contract. The matrix has the analysis's pattern, the factors
/// are being or were made from that analysis, and all room is as `Work` has it.
#[allow(clippy::missing_safety_doc, reason = "the trait states the one contract")]
pub trait SparseKernels: FieldElement + Copy + Default {
    /// The type of a row's norm.
    type Size: Copy + Default + std::fmt::Debug;
    /// The thresholds for a pivot on the diagonal. The next is tried if growth passes the limit.
    const THRESHOLDS: &[f64];
    const LIMIT: f64;

    fn sum(self, other: Self, context: &Self::Context) -> Self;

    /// Gives the status, and the growth if it gets to the end.
    unsafe fn factor(
        a: &SparseMatrix<Self>,
        analysis: &SparseAnalysis,
        state: (&mut Factors<Self>, &mut Work<Self, Self::Size>),
        context: &Self::Context,
        threshold: f64,
    ) -> (i32, f64);

    unsafe fn refactor(
        factors: &mut Factors<Self>,
        room: (*mut Self, *mut Self::Size),
        context: &Self::Context,
        limit: f64,
    ) -> i32;

    /// `b` is by columns, and has the matrix's rows.
    unsafe fn solve(
        factors: &Factors<Self>,
        analysis: &SparseAnalysis,
        system: (Raw<Self>, *mut Self),
        context: &Self::Context,
        transposed: bool,
    ) -> i32;

    unsafe fn product(
        factors: &Factors<Self>,
        exchanges: usize,
        context: &Self::Context,
    ) -> Result<Self::Product>;
}

/// Calls the standard member `OP_DOMAIN_col_sparse_SUFFIX`.
#[allow(unused_macros, reason = "a build may have no domain")]
macro_rules! kernel {
    ($op:ident $domain:ident $($suffix:ident)?: $($argument:expr),+) => {{
        let kernel = pastey::paste!(crate::kernels::raw::[<$op _ $domain _col_sparse $(_ $suffix)?>]);
        // SAFETY: the contract of `SparseKernels` gives the kernel tables that it can trust.
        unsafe { kernel($($argument),+) }
    }};
}

/// The methods that differ only in their last arguments: the modulus, or else the real type.
#[allow(unused_macros, reason = "a build may have no domain")]
macro_rules! methods {
    ($domain:ident, $context:pat, [$($p:ident)?], [$($real:ident)?]) => {
        unsafe fn factor(
            a: &SparseMatrix<Self>,
            analysis: &SparseAnalysis,
            (to, work): (&mut Factors<Self>, &mut Work<Self, Self::Size>),
            $context: &Self::Context,
            _threshold: f64,
        ) -> (i32, f64) {
            let (blocks, mut growth) = (&analysis.blocks, [0.0 $(as $real)?]);
            let growth = growth.as_mut_slice();
            let code = kernel!(lu $domain:
                a.cols(), a.values.len(), a.pattern.starts.as_ptr(), a.pattern.rows.as_ptr(),
                a.values.as_ptr(), blocks.columns.as_ptr(), to.row_order.as_mut_ptr(),
                analysis.blocks(), blocks.bounds.as_ptr(), to.room(), to.starts.as_mut_ptr(),
                to.uppers.as_mut_ptr(), to.diagonals.as_mut_ptr(), to.rows.as_mut_ptr(),
                to.values.as_mut_ptr(), work.progress.as_mut_ptr(), work.lists.as_mut_ptr(),
                work.column.as_mut_ptr()
                $(, _threshold as $real, work.norms.as_mut_ptr(), growth.as_mut_ptr())? $(, *$p)?);
            (code, growth[0].into())
        }

        unsafe fn refactor(
            of: &mut Factors<Self>,
            room: (*mut Self, *mut Self::Size),
            $context: &Self::Context,
            _limit: f64,
        ) -> i32 {
            kernel!(lu $domain nopivot:
                of.row_order.len(), of.rows.len(), of.starts.as_ptr(), of.uppers.as_ptr(),
                of.diagonals.as_ptr(), of.rows.as_ptr(), of.values.as_mut_ptr(), room.0
                $(, _limit as $real, room.1)? $(, *$p)?)
        }

        unsafe fn solve(
            of: &Factors<Self>,
            analysis: &SparseAnalysis,
            (b, column): (Raw<Self>, *mut Self),
            $context: &Self::Context,
            transposed: bool,
        ) -> i32 {
            use crate::kernels::raw;
            let kernel = match transposed {
                true => pastey::paste!(raw::[<lu_solve_ $domain _col_sparse_trans>]),
                false => pastey::paste!(raw::[<lu_solve_ $domain _col_sparse>]),
            };
            let blocks = &analysis.blocks;
            // SAFETY: the contract of `SparseKernels` gives the kernel tables that it can trust.
            unsafe {
                kernel(
                    b.rows, b.cols, blocks.columns.as_ptr(), of.row_order.as_ptr(),
                    analysis.blocks(), blocks.bounds.as_ptr(), of.rows.len(), of.starts.as_ptr(),
                    of.diagonals.as_ptr(), of.rows.as_ptr(), of.values.as_ptr(), b.start, b.leading,
                    column $(, *$p)?
                )
            }
        }
    };
}

macro_rules! float {
    ($feature:literal, $type:ty, $domain:ident, $real:ident, $thresholds:expr, $limit:expr) => {
        #[cfg(feature = $feature)]
        impl SparseKernels for $type {
            type Size = $real;
            const THRESHOLDS: &[f64] = &$thresholds;
            const LIMIT: f64 = $limit;

            #[inline]
            fn sum(self, other: Self, (): &()) -> Self {
                self + other
            }

            methods!($domain, (), [], [$real]);

            unsafe fn product(of: &Factors<Self>, exchanges: usize, (): &()) -> Result<Self::Product> {
                let (mut mantissa, mut exponent) = (Self::default(), 0);
                let code = kernel!(det $domain scaled:
                    of.row_order.len(), of.rows.len(), of.diagonals.as_ptr(), of.values.as_ptr(),
                    exchanges, &raw mut mantissa, &raw mut exponent);
                crate::Error::check(code).map(|()| crate::Determinant::new(mantissa, exponent))
            }
        }
    };
}

float!("f32", f32, f32, f32, [0.1, 1.0], 256.0);
float!("f64", f64, f64, f64, [0.005, 0.1, 1.0], 65536.0);
float!("c32", crate::C32, c32, f32, [0.1, 1.0], 256.0);
float!("c64", crate::C64, c64, f64, [0.005, 0.1, 1.0], 65536.0);

#[cfg(feature = "mod")]
impl SparseKernels for u64 {
    type Size = ();
    const THRESHOLDS: &[f64] = &[0.0];
    const LIMIT: f64 = 0.0;

    /// `self` is reduced already.
    #[inline]
    fn sum(self, other: u64, &p: &u64) -> u64 {
        let sum = self + other % p;
        sum.min(sum.wrapping_sub(p))
    }

    methods!(mod, p, [p], []);

    unsafe fn product(of: &Factors<u64>, exchanges: usize, &p: &u64) -> Result<u64> {
        let mut det = 0;
        let code = kernel!(det mod:
            of.row_order.len(), of.rows.len(), of.diagonals.as_ptr(), of.values.as_ptr(),
            exchanges, p, &raw mut det);
        crate::Error::check(code).map(|()| det)
    }
}
