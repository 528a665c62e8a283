//! How an exact type becomes an entry of a matrix.

use crate::algebra::{self, GcdDomain, IntegralDomain};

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

element!(@Multimodular FractionFree [] algebra::Integer);
element!(measured ring: algebra::Gaussian);
element!(@Multimodular FieldElement [] algebra::Rational);
element!(field: algebra::Residue);
#[cfg(not(feature = "gf2"))]
element!(field: algebra::Gf2);
#[cfg(feature = "gf2")]
element!(@PackedBits FieldElement [] algebra::Gf2);
element!(field: algebra::Galois);
element!(field: algebra::Algebraic);
element!(field [const P: u64]: algebra::Zp<P>);
element!(field [R: GcdDomain]: algebra::Fraction<R>);
element!(@Polynomials FractionFree [R: IntegralDomain] algebra::Dense<R>);
element!(@Polynomials FractionFree [R: IntegralDomain] algebra::Sparse<R>);
element!(ring [R: IntegralDomain]: algebra::Recursive<R>);
