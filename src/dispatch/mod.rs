//! Finds the generated kernel for a type, a layout and a pivot rule.

#[macro_use]
mod members;

mod band;
#[cfg(feature = "gf2")]
mod bits;
mod float;
mod generic;
mod joined;
mod word;

#[cfg(feature = "gf2")]
pub use bits::PackedBits;
pub use generic::{Fields, MeasuredFields, MeasuredRings, Polynomials, QuickDeterminant, Rings};
pub use joined::JoinedFields;

use crate::kernels::status;
use crate::parts::Parts;
use crate::storage::{Layout, Raw};
use crate::{AsMatrix, Error, Pivot, Result, certainty};
use std::ffi::c_void;
use std::fmt::Debug;

/// The exchanges of a factorisation: one for each step, and none for columns if they stay.
#[derive(Clone, Debug)]
pub struct Swaps {
    pub rows: Vec<usize>,
    pub cols: Option<Vec<usize>>,
}

/// The callback of a kernel that logs, if there is one, and what it is given first.
pub struct Log {
    pub callback: Option<unsafe extern "C" fn(*mut c_void, i32, usize, usize, usize)>,
    pub context: *mut c_void,
}

/// Ties a type of entry to its kernels.
pub trait Kernels: Clone {
    /// What the arithmetic needs besides the entries, such as a modulus.
    type Context: Clone + Debug;
    /// The type of a determinant.
    type Product;
    /// What does the work. A type with faster methods than elimination names its own family,
    /// which may hand the other calls on to a generic one.
    type Family: Family<Self>;
}

/// The family of the types that the generator knows by name.
pub struct Machine;

/// The operations on one type of entry.
///
/// Every unsafe function has the same contract. Each `Raw` describes live entries in the shape
/// that the generated function of that name takes, and all have one layout, which is `LAYOUT` if
/// that is given. Only those that it writes may be overwritten. Each list has an entry for each
/// step. A `T` that is returned is the denominator of the result, which is one in a field.
#[allow(clippy::missing_safety_doc, reason = "the trait states the one contract")]
pub trait Family<T: Kernels> {
    /// The rule that `lu` follows unless it is given one.
    const PIVOT: Pivot;
    /// The rules that `lu` has. The others are left to `lu_logged`.
    const RULES: &[Pivot];
    /// Whether entries can be compared by size.
    const HAS_SIZE: bool;
    /// The layout of the kernels, if there is only one.
    const LAYOUT: Option<Layout> = None;
    /// Whether an entry may wrongly be taken for zero.
    const GUESSES_ZERO: bool = false;

    fn zero() -> T;
    fn one() -> T;

    unsafe fn lu(a: Raw<T>, context: &T::Context, pivot: Pivot, swaps: &mut Swaps) -> Result<()>;

    /// Takes a row-major matrix, whatever `LAYOUT` is.
    unsafe fn lu_logged(
        a: Raw<T>,
        context: &T::Context,
        pivot: Pivot,
        swaps: &mut Swaps,
        log: Log,
    ) -> Result<()>;

    unsafe fn det(a: Raw<T>, context: &T::Context) -> Result<T::Product>;
    unsafe fn rank(a: Raw<T>, context: &T::Context) -> Result<usize>;
    unsafe fn solve(a: Raw<T>, b: Raw<T>, context: &T::Context) -> Result<T>;
    unsafe fn lu_solve(a: Raw<T>, swaps: &Swaps, b: Raw<T>, context: &T::Context) -> Result<T>;
    unsafe fn inverse(a: Raw<T>, x: Raw<T>, context: &T::Context) -> Result<T>;

    /// Shortens the list of pivot columns to the rank.
    unsafe fn rref(a: Raw<T>, columns: &mut Vec<usize>, context: &T::Context) -> Result<T>;

    /// Gives the nullity.
    unsafe fn nullspace(a: Raw<T>, x: Raw<T>, context: &T::Context) -> Result<usize>;

    unsafe fn particular(_a: Raw<T>, _b: Raw<T>, _x: Raw<T>, _context: &T::Context) -> Result<T> {
        unreachable!("only exact entries have particular solutions")
    }

    unsafe fn lu_solve_transposed(
        _a: Raw<T>,
        _swaps: &Swaps,
        _b: Raw<T>,
        _context: &T::Context,
    ) -> Result<()> {
        unreachable!("only fields have transposed solves")
    }

    unsafe fn lu_solve_conjugate(
        a: Raw<T>,
        swaps: &Swaps,
        b: Raw<T>,
        context: &T::Context,
    ) -> Result<()> {
        // SAFETY: the contract is the same.
        unsafe { Self::lu_solve_transposed(a, swaps, b, context) }
    }

    /// The determinant, from the diagonal of U and the parity of the exchanges.
    fn det_of_diagonal(
        diagonal: impl Iterator<Item = T>,
        negate: bool,
        context: &T::Context,
    ) -> Result<T::Product>;

    /// The diagonal entry of L, from the row of U that it multiplies.
    fn diagonal_of_l(_row_of_u: impl Iterator<Item = T>) -> T {
        Self::one()
    }

    /// Refuses an inverse that rounding has made meaningless.
    fn check_inverse(_a: impl AsMatrix<Entry = T>, _x: impl AsMatrix<Entry = T>) -> Result<()> {
        Ok(())
    }
}

/// Turns a kernel's status into a result, and notes any doubt about it.
fn settle<T: Kernels>(code: i32, _matrix: &Raw<T>) -> Result<()> {
    // These two hide the warning, though they too follow from entries that were taken for zero.
    let hides_warning = matches!(code, status::SINGULAR | status::INCONSISTENT);
    if code == status::UNCERTAIN || hides_warning && T::Family::GUESSES_ZERO {
        certainty::note_doubt();
    }
    if code == status::UNCERTAIN { Ok(()) } else { Error::check(code) }
}

/// What only floats have. The contract is that of [`Family`].
pub trait FloatKernels: Parts + band::BandKernels {
    /// # Safety
    /// See [`Family`].
    unsafe fn rank_with_tolerance(a: Raw<Self>, tolerance: Self::Real) -> Result<usize>;

    /// # Safety
    /// See [`Family`]. The layout has a leading dimension.
    unsafe fn cholesky(a: Raw<Self>) -> Result<()>;

    /// # Safety
    /// See [`Family`]. The layout has a leading dimension.
    unsafe fn cholesky_solve(l: Raw<Self>, b: Raw<Self>) -> Result<()>;
}
