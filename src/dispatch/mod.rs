//! Finds the generated kernel for a type, a layout and a pivot rule.

/// Calls the standard member `OP_DOMAIN_LAYOUT_SUFFIX` for the layout of its first matrix.
///
/// After the sizes comes each matrix, with the arguments that follow it. If the domain's feature,
/// the layout's or one in brackets is off, the result is `Error::NotBuilt`.
macro_rules! run {
    ($op:ident $domain:literal $($suffix:ident)* [$($feature:literal)?]
     ($($size:expr),*) $first:ident($($after:expr),*) $($second:ident($($last:expr),*))?) => {
        match $first.layout {
            Layout::ColMajor => run!(@call $op $domain col [$($suffix)*] ["col-major" $($feature)?]
                $($size,)* $first.start, $first.leading, $($after,)*
                $($second.start, $second.leading, $($last,)*)?),
            Layout::RowMajor => run!(@call $op $domain row [$($suffix)*] ["row-major" $($feature)?]
                $($size,)* $first.start, $first.leading, $($after,)*
                $($second.start, $second.leading, $($last,)*)?),
            Layout::ArrayOfRows => run!(@call $op $domain rows [$($suffix)*]
                ["array-of-rows" $($feature)?]
                $($size,)* $first.table, $($after,)* $($second.table, $($last,)*)?),
        }
    };
    (@call $op:ident $domain:literal $layout:ident [$($suffix:ident)*] [$($feature:literal)*]
     $($argument:expr,)*) => {{
        #[cfg(all(feature = $domain $(, feature = $feature)*))]
        let status = {
            let kernel = pastey::paste!(crate::kernels::raw::[<$op _ $domain _ $layout $(_ $suffix)*>]);
            // SAFETY: the contract of `Kernels` is that of the generated function.
            Ok(unsafe { kernel($($argument),*) })
        };
        #[cfg(not(all(feature = $domain $(, feature = $feature)*)))]
        let status = {
            let _ = ($($argument,)*);
            Err(Error::NotBuilt { features: &[$domain $(, $feature)*] })
        };
        status.and_then(Error::check)
    }};
}

mod exact;
mod float;

use crate::storage::Raw;
use crate::{Pivot, Result};
use num_complex::ComplexFloat;
use num_traits::{One, Zero};
use std::fmt::Debug;

/// The exchanges of a factorisation: one for each step, and none for columns if they stay.
#[derive(Clone, Debug)]
pub struct Swaps {
    pub rows: Vec<usize>,
    pub cols: Option<Vec<usize>>,
}

/// The kernels of one type of entry.
///
/// Every unsafe function has the same contract. Each `Raw` describes live entries, and all have
/// one layout. `b`, and the `a` of `lu`, may be overwritten. Except in `lu` and `rank`, `a` is
/// square, and `b` has as many rows. Each list of swaps has an entry for each step.
pub trait Kernels: Clone + Zero + One {
    /// What the arithmetic needs besides the entries, such as a modulus.
    type Context: Clone + Debug;
    /// The type of a determinant.
    type Product;
    /// The rule that `lu` follows unless it is given one.
    const PIVOT: Pivot;

    /// # Safety
    /// See the trait.
    unsafe fn lu(
        a: Raw<Self>,
        context: &Self::Context,
        pivot: Pivot,
        swaps: &mut Swaps,
    ) -> Result<()>;

    /// # Safety
    /// See the trait.
    unsafe fn det(a: Raw<Self>, context: &Self::Context) -> Result<Self::Product>;

    /// # Safety
    /// See the trait.
    unsafe fn rank(a: Raw<Self>, context: &Self::Context) -> Result<usize>;

    /// Gives the denominator of the solution, which is one in a field.
    ///
    /// # Safety
    /// See the trait.
    unsafe fn solve(a: Raw<Self>, b: Raw<Self>, context: &Self::Context) -> Result<Self>;

    /// `solve` from packed factors.
    ///
    /// # Safety
    /// See the trait.
    unsafe fn lu_solve(
        a: Raw<Self>,
        swaps: &Swaps,
        b: Raw<Self>,
        context: &Self::Context,
    ) -> Result<Self>;

    /// The determinant, from the diagonal of U and the parity of the exchanges.
    fn det_of_diagonal(
        diagonal: impl Iterator<Item = Self>,
        negate: bool,
        context: &Self::Context,
    ) -> Result<Self::Product>;

    /// The diagonal entry of L, from the row of U that it multiplies.
    fn diagonal_of_l(_row_of_u: impl Iterator<Item = Self>) -> Self {
        Self::one()
    }
}

/// What only floats have. The contract is that of [`Kernels`].
pub trait FloatKernels: ComplexFloat {
    /// Whether there is an imaginary part.
    const COMPLEX: bool;

    /// The real and imaginary parts, exactly.
    fn to_parts(self) -> [f64; 2];

    /// The nearest number to the given parts.
    fn from_parts(parts: [f64; 2]) -> Self;

    /// # Safety
    /// See [`Kernels`].
    unsafe fn rank_with_tolerance(a: Raw<Self>, tolerance: Self::Real) -> Result<usize>;

    /// # Safety
    /// See [`Kernels`].
    unsafe fn lu_solve_transposed(a: Raw<Self>, swaps: &Swaps, b: Raw<Self>) -> Result<()>;
}
