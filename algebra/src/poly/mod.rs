//! Polynomials in three representations, and fractions.

mod coefficients;
mod convolution;
mod dense;
mod fraction;
mod gcd;
mod heuristic_gcd;
mod kronecker;
mod packing;
mod print;
mod reader;
mod recursive;
mod roots;
mod sparse;
mod sparse_gcd;
mod terms;

pub use dense::Dense;
pub use fraction::Fraction;
pub(crate) use print::Show;
pub use reader::{Polynomials, PolynomialsOver, RationalFunctions, RationalFunctionsOver};
pub use recursive::Recursive;
pub use sparse::Sparse;

use crate::macros::{operator, ring_operators};
use crate::{GcdDomain, IntegralDomain, Rational, Ring};

/// A polynomial in named variables over the rationals.
///
/// ```
/// use gefamily_algebra::{GcdDomain, Poly};
///
/// let (a, b): (Poly, Poly) = ("x^2-y^2".parse()?, "(x+y)^2".parse()?);
/// assert_eq!(a.gcd(&b).to_string(), "x+y");
/// assert_eq!((b - a).to_string(), "2*x*y+2*y^2");
/// # Ok::<(), gefamily_algebra::ParseError>(())
/// ```
pub type Poly = Sparse<Rational>;

/// A rational function in named variables over the rationals.
pub type RatFun = Fraction<Poly>;

ring_operators!([R: Ring] Dense<R>);
ring_operators!([R: Ring] Sparse<R>);
ring_operators!([R: Ring] Recursive<R>);
ring_operators!([R: GcdDomain] Fraction<R>);
operator!([R: GcdDomain] Fraction<R>, Div div DivAssign div_assign, IntegralDomain::exact_quotient);
