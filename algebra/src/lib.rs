//! Rings and fields for exact elimination: the traits, and number types that implement them.
//!
//! ```
//! use gefamily_algebra::{PrimeField, Rational, Reader};
//!
//! let sum = "0.1".parse::<Rational>()? + "2/5".parse::<Rational>()?;
//! assert_eq!(sum.to_string(), "1/2");
//! assert_eq!(PrimeField::new(7)?.read("1/2")?.to_string(), "4");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod big;
mod error;
mod extension;
mod finite;
mod macros;
mod number;
mod padding;
mod poly;
mod text;
mod traits;

pub use big::{Integer, Rational};
pub use error::{DomainError, ParseError};
pub use extension::{Algebraic, Extension, Galois, GaloisField, NumberField};
#[doc(hidden)]
pub use finite::word;
pub use finite::{BinaryField, FixedPrimeField, Gf2, PrimeField, Residue, Zp};
pub use number::{Gaussian, GaussianIntegers, Integers, Rationals};
pub use poly::{Dense, Fraction, Poly, RatFun, Recursive, Sparse};
pub use poly::{Polynomials, PolynomialsOver, RationalFunctions, RationalFunctionsOver};
pub use text::{Expression, Reader};
pub use traits::{Field, GcdDomain, Group, IntegralDomain, Measured, Monoid, Ring, ZeroTest};
