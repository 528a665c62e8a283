//! The kernels of the four floating-point types.

use super::{FloatKernels, Kernels, Swaps};
use crate::storage::{Layout, Raw};
use crate::{C32, C64, Determinant, Error, Pivot, Result};
use num_complex::ComplexFloat;
use num_traits::{AsPrimitive, One, Zero};

macro_rules! float {
    ($type:ty, $domain:literal, complex: $complex:literal, $from_parts:expr) => {
        impl Kernels for $type {
            type Context = ();
            type Product = Determinant<Self>;
            const PIVOT: Pivot = Pivot::Partial;

            unsafe fn lu(a: Raw<Self>, (): &(), pivot: Pivot, swaps: &mut Swaps) -> Result<()> {
                let (m, n, rows) = (a.rows, a.cols, swaps.rows.as_mut_ptr());
                match (pivot, &mut swaps.cols) {
                    (Pivot::Partial, _) => run!(lu $domain [] (m, n) a(rows)),
                    (Pivot::None, _) => run!(lu $domain nopivot ["no-pivot"] (m, n) a(rows)),
                    (Pivot::Full, Some(cols)) => {
                        run!(lu $domain full ["full-pivot"] (m, n) a(rows, cols.as_mut_ptr()))
                    }
                    _ => Err(Error::PivotRule(pivot)),
                }
            }

            unsafe fn det(a: Raw<Self>, (): &()) -> Result<Self::Product> {
                let (mut mantissa, mut exponent) = (Self::zero(), 0);
                run!(det $domain scaled [] (a.rows) a(&raw mut mantissa, &raw mut exponent))?;
                Ok(Determinant::new(mantissa, exponent))
            }

            unsafe fn rank(a: Raw<Self>, (): &()) -> Result<usize> {
                let mut rank = 0;
                run!(rank $domain [] (a.rows, a.cols) a(&raw mut rank))?;
                Ok(rank)
            }

            unsafe fn solve(a: Raw<Self>, b: Raw<Self>, (): &()) -> Result<Self> {
                run!(solve $domain [] (a.rows, b.cols) a() b()).map(|()| Self::one())
            }

            unsafe fn lu_solve(a: Raw<Self>, swaps: &Swaps, b: Raw<Self>, (): &()) -> Result<Self> {
                let (n, rows) = (a.rows, swaps.rows.as_ptr());
                match &swaps.cols {
                    None => run!(lu_solve $domain [] (n, b.cols) a(rows) b())?,
                    Some(cols) => run!(lu_solve $domain full ["full-pivot"]
                        (n, b.cols) a(rows, cols.as_ptr()) b())?,
                }
                Ok(Self::one())
            }

            fn det_of_diagonal(
                diagonal: impl Iterator<Item = Self>,
                negate: bool,
                (): &(),
            ) -> Result<Self::Product> {
                Ok(Determinant::product(diagonal.chain(negate.then(|| -Self::one()))))
            }
        }

        impl FloatKernels for $type {
            const COMPLEX: bool = $complex;

            fn to_parts(self) -> [f64; 2] {
                [self.re().as_(), self.im().as_()]
            }

            fn from_parts([re, im]: [f64; 2]) -> Self {
                let from_parts: fn(Self::Real, Self::Real) -> Self = $from_parts;
                from_parts(re.as_(), im.as_())
            }

            unsafe fn rank_with_tolerance(a: Raw<Self>, tolerance: Self::Real) -> Result<usize> {
                let mut rank = 0;
                run!(rank $domain tol [] (a.rows, a.cols) a(tolerance, &raw mut rank))?;
                Ok(rank)
            }

            unsafe fn lu_solve_transposed(a: Raw<Self>, swaps: &Swaps, b: Raw<Self>) -> Result<()> {
                let (n, rows) = (a.rows, swaps.rows.as_ptr());
                match &swaps.cols {
                    None => run!(lu_solve $domain trans [] (n, b.cols) a(rows) b()),
                    Some(cols) => run!(lu_solve $domain full trans ["full-pivot"]
                        (n, b.cols) a(rows, cols.as_ptr()) b()),
                }
            }
        }
    };
}

float!(f32, "f32", complex: false, |re, _| re);
float!(f64, "f64", complex: false, |re, _| re);
float!(C32, "c32", complex: true, C32::new);
float!(C64, "c64", complex: true, C64::new);
