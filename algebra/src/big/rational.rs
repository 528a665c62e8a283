//! Fractions of integers.

use super::Integer;

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    pub(crate) numerator: Integer,
    pub(crate) denominator: Integer,
}

impl Rational {
    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// The numerator and the denominator.
    pub fn into_parts(self) -> (Integer, Integer) {
        (self.numerator, self.denominator)
    }
}
