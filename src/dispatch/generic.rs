//! The kernels of any type that implements the traits of `gefamily-algebra`.

use super::{Family, Kernels, Log, Swaps, settle};
use crate::algebra::{Field, IntegralDomain, Measured, ZeroTest};
use crate::storage::{Layout, Raw};
use crate::{Error, Pivot, Result};

/// A ring with a method for determinants that is often quicker than elimination.
pub trait QuickDeterminant: IntegralDomain {
    /// The determinant, unless it is best left to Bareiss.
    ///
    /// # Safety
    /// The matrix must be square, row-major and live.
    unsafe fn quick_det(a: &Raw<Self>) -> Result<Option<Self>>;
}

macro_rules! family {
    ($(#[$doc:meta])* $name:ident: [$($bound:tt)+], $domain:tt, $sized:tt, $scale:tt $(, $det:path)?) => {
        $(#[$doc])*
        pub struct $name;

        impl<T: Kernels<Context = (), Product = T> + $($bound)+> Family<T> for $name {
            const RULES: &[Pivot] = &[Pivot::First];
            const LAYOUT: Option<Layout> = Some(Layout::RowMajor);
            const GUESSES_ZERO: bool = matches!(T::ZERO_TEST, ZeroTest::Probabilistic);

            fn zero() -> T {
                T::zero()
            }

            fn one() -> T {
                T::one()
            }

            unsafe fn lu(a: Raw<T>, (): &(), _first: Pivot, swaps: &mut Swaps) -> Result<()> {
                run!(lu $domain [] (a.rows, a.cols) a(swaps.rows.as_mut_ptr()))
            }

            logged_members!(T, $domain [], $sized [partial], (), []);
            common_members!(T, $domain, $sized, (), [], $scale);
            exact_members!(T, $domain, (), [], $scale $(, $det)?);
            family!(@$domain $sized);
        }
    };
    (@field $sized:tt) => {
        transposed_member!(lu_solve_transposed trans, T, field, $sized, (), []);

        fn det_of_diagonal(diagonal: impl Iterator<Item = T>, negate: bool, (): &()) -> Result<T> {
            let product = diagonal.fold(T::one(), |product, pivot| product.times(&pivot).normalized());
            Ok(if negate { product.negated() } else { product })
        }
    };
    (@ring $sized:tt) => {
        /// Each fraction-free pivot is a leading minor, so the last is the determinant.
        fn det_of_diagonal(diagonal: impl Iterator<Item = T>, negate: bool, (): &()) -> Result<T> {
            let last = diagonal.last().unwrap_or_else(T::one);
            Ok(if negate { last.negated() } else { last })
        }

        fn diagonal_of_l(mut row_of_u: impl Iterator<Item = T>) -> T {
            row_of_u.find(|entry| !entry.is_zero()).unwrap_or_else(T::one)
        }
    };
}

family! {
    /// Elimination with division.
    Fields: [Field], field, _, []
}
family! {
    /// Elimination without fractions.
    Rings: [IntegralDomain], ring, _, [mut]
}
family! {
    /// [`Rings`] with determinants by interpolation.
    Polynomials: [QuickDeterminant], ring, _, [mut], T::quick_det
}
family! {
    /// [`Fields`] with every pivot rule.
    MeasuredFields: [Field + Measured], field, measured_field, []
}
family! {
    /// [`Rings`] with every pivot rule.
    MeasuredRings: [IntegralDomain + Measured], ring, measured_ring, [mut]
}
