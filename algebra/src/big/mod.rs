//! How big numbers are held. The traits name these types, so their arithmetic is in `number`.

mod integer;
mod rational;

pub use integer::Integer;
pub use rational::Rational;
