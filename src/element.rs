//! The kinds of entry that the API takes.

use crate::Determinant;
use crate::dispatch::{FloatKernels, Kernels};
use num_complex::{Complex, ComplexFloat};

/// A complex number of two `f32`.
pub type C32 = Complex<f32>;

/// A complex number of two `f64`.
pub type C64 = Complex<f64>;

/// An entry that there are kernels for: `f32`, `f64`, [`C32`], [`C64`], `i64`, `u64` as a
/// residue of a [`Modulus`](crate::Modulus), a type of [`algebra`](crate::algebra), or one that
/// joins by [`element!`](crate::element!).
pub trait Element: Kernels {
    /// The type of a determinant: [`Determinant`] for floats, and the entry's own otherwise.
    type Det: From<Self::Product>;
}

// One impl for all floats, so that a matrix of bare literals already has a known `Det`.
impl<T: Float> Element for T {
    type Det = Determinant<T>;
}

impl Element for i64 {
    type Det = i64;
}

impl Element for u64 {
    type Det = u64;
}

/// An entry whose type alone fixes its arithmetic: any but a residue.
pub trait Number: Element<Context = ()> {}

impl<T: Float> Number for T {}
impl Number for i64 {}

/// An entry that can be divided, so that a solution has entries of the same type.
pub trait FieldElement: Element {}

impl<T: Float> FieldElement for T {}
impl FieldElement for u64 {}

/// An entry that is eliminated without fractions, so that a solution has a denominator.
pub trait FractionFree: Element {}

impl FractionFree for i64 {}

/// An entry that does not round.
pub trait Exact: Element<Det = Self> {}

impl Exact for i64 {}
impl Exact for u64 {}

/// A real or complex floating-point entry.
pub trait Float:
    Kernels<Context = (), Product = Determinant<Self>> + ComplexFloat + FloatKernels
{
}

impl Float for f32 {}
impl Float for f64 {}
impl Float for C32 {}
impl Float for C64 {}
