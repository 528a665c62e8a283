//! Rings and fields for exact elimination: the traits, and number types that implement them.

mod traits;

pub use traits::{Field, GcdDomain, Group, IntegralDomain, Measured, Monoid, Ring, ZeroTest};
