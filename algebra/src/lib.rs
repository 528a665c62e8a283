//! Rings and fields for exact elimination: the traits, and number types that implement them.

mod poly;
mod traits;

pub use poly::{Dense, Fraction, Recursive, Sparse};
pub use traits::{Field, GcdDomain, Group, IntegralDomain, Measured, Monoid, Ring, ZeroTest};
