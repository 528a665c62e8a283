//! Numbers of unbounded size.

mod gaussian;
mod integer;
mod rational;

pub use gaussian::{Gaussian, GaussianIntegers};
pub use integer::Integers;
pub use rational::Rationals;

/// A finite size that grows with an absolute value, from that value's logarithm.
fn size_from_log2(log2: f64) -> f64 {
    if log2 >= 0.0 { 1.0 + log2 } else { 1.0 / (1.0 - log2) }
}
