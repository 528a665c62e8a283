//! The kernels of the four floating-point types.

use super::{Family, FloatKernels, Kernels, Log, Machine, Swaps, settle};
use crate::storage::{Layout, Raw};
use crate::{AsMatrix, C32, C64, Determinant, Pivot, Result, condition};
use num_traits::{One, Zero};

macro_rules! float {
    ($type:ty, $domain:tt $(, $conjugate:ident)?) => {
        impl Kernels for $type {
            type Context = ();
            type Product = Determinant<Self>;
            type Family = Machine;
        }

        impl Family<$type> for Machine {
            const PIVOT: Pivot = Pivot::Partial;
            const RULES: &[Pivot] = &[Pivot::Partial, Pivot::None, Pivot::Full];

            fn zero() -> $type {
                Zero::zero()
            }

            fn one() -> $type {
                One::one()
            }

            factor_members!($type, $domain, $domain, (), []);
            logged_members!($type, $domain [first], $domain [], (), []);
            common_members!($type, $domain, $domain, (), [], []);
            transposed_member!(lu_solve_transposed trans, $type, $domain, $domain, (), []);
            $(transposed_member!(lu_solve_conjugate $conjugate, $type, $domain, $domain, (), []);)?

            unsafe fn det(a: Raw<$type>, (): &()) -> Result<Determinant<$type>> {
                let (mut mantissa, mut exponent) = (Zero::zero(), 0);
                run!(det $domain scaled [] (a.rows) a(&raw mut mantissa, &raw mut exponent))?;
                Ok(Determinant::new(mantissa, exponent))
            }

            fn det_of_diagonal(
                diagonal: impl Iterator<Item = $type>,
                negate: bool,
                (): &(),
            ) -> Result<Determinant<$type>> {
                Ok(Determinant::product(diagonal.chain(negate.then(|| -<$type>::one()))))
            }

            fn check_inverse(
                a: impl AsMatrix<Entry = $type>,
                x: impl AsMatrix<Entry = $type>,
            ) -> Result<()> {
                condition::check_inverse(a, x)
            }
        }

        impl FloatKernels for $type {
            unsafe fn rank_with_tolerance(a: Raw<Self>, tolerance: Self::Real) -> Result<usize> {
                let mut rank = 0;
                run!(rank $domain tol [] (a.rows, a.cols) a(tolerance, &raw mut rank))?;
                Ok(rank)
            }

            unsafe fn cholesky(a: Raw<Self>) -> Result<()> {
                run_definite!(lu $domain a a.rows, a.start, a.leading)
            }

            unsafe fn cholesky_solve(l: Raw<Self>, b: Raw<Self>) -> Result<()> {
                run_definite!(lu_solve $domain l l.rows, b.cols, l.start, l.leading, b.start, b.leading)
            }
        }
    };
}

float!(f32, "f32");
float!(f64, "f64");
float!(C32, "c32", conj);
float!(C64, "c64", conj);
