//! Makes the types of `algebra` entries of a matrix.

use crate::algebra::{self, GcdDomain, IntegralDomain};
use crate::element;

element!(@Multimodular FractionFree [] algebra::Integer);
element!(measured ring: algebra::Gaussian);
element!(@Multimodular FieldElement [] algebra::Rational);
element!(@JoinedFields FieldElement [] algebra::Residue);
#[cfg(not(feature = "gf2"))]
element!(field: algebra::Gf2);
#[cfg(feature = "gf2")]
element!(@PackedBits FieldElement [] algebra::Gf2);
element!(@JoinedFields FieldElement [] algebra::Galois);
element!(field: algebra::Algebraic);
element!(field [const P: u64]: algebra::Zp<P>);
element!(field [R: GcdDomain]: algebra::Fraction<R>);
element!(@Polynomials FractionFree [R: IntegralDomain] algebra::Dense<R>);
element!(@Polynomials FractionFree [R: IntegralDomain] algebra::Sparse<R>);
element!(ring [R: IntegralDomain]: algebra::Recursive<R>);
