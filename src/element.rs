//! The kinds of entry that the API takes.

use crate::dispatch::{FloatKernels, Kernels};
use crate::{C32, C64, Determinant};
use num_complex::ComplexFloat;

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
#[diagnostic::on_unimplemented(note = "for `u64` residues, call the methods of `Modulus`")]
pub trait Number: Element<Context = ()> {}

impl<T: Float> Number for T {}
impl Number for i64 {}

/// An entry that can be divided, so that a solution has entries of the same type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a field, so a solution may have fractions",
    note = "call the method's `_fraction_free` form, or use `Rational` entries"
)]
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

/// Gives the ordinary calls to a type that implements the traits of [`algebra`](crate::algebra).
///
/// | Write | For a type that is | It gets |
/// |---|---|---|
/// | `element!(field: T)` | a `Field` | `solve`, `inverse`, `particular` |
/// | `element!(ring: T)` | an `IntegralDomain` | their `_fraction_free` forms |
/// | `element!(measured field: T)`, `element!(measured ring: T)` | also `Measured` | every pivot rule |
///
/// The parameters of a generic type go in brackets, as in `element!(ring [R: Field]: Series<R>)`.
/// The kernels need the feature `exact`.
#[macro_export]
macro_rules! element {
    (field $([$($generics:tt)*])?: $type:ty) => {
        $crate::element!(@Fields FieldElement [$($($generics)*)?] $type);
    };
    (ring $([$($generics:tt)*])?: $type:ty) => {
        $crate::element!(@Rings FractionFree [$($($generics)*)?] $type);
    };
    (measured field $([$($generics:tt)*])?: $type:ty) => {
        $crate::element!(@MeasuredFields FieldElement [$($($generics)*)?] $type);
    };
    (measured ring $([$($generics:tt)*])?: $type:ty) => {
        $crate::element!(@MeasuredRings FractionFree [$($($generics)*)?] $type);
    };
    (@$family:ident $kind:ident [$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $crate::__private::Kernels for $type {
            type Context = ();
            type Product = Self;
            type Family = $crate::__private::$family;
        }
        impl<$($generics)*> $crate::Element for $type {
            type Det = Self;
        }
        impl<$($generics)*> $crate::Number for $type {}
        impl<$($generics)*> $crate::Exact for $type {}
        impl<$($generics)*> $crate::$kind for $type {}
    };
}
