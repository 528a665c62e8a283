//! Integers modulo a prime that is part of the type.

use super::word;
use crate::macros::{debug_as_display, field_from_inverse, from_str_by};
use crate::{Expression, Field, Group, Integer, Monoid, ParseError, Reader, Ring};
use std::fmt;

/// An integer modulo the prime `P`, which is below 2^63.
///
/// ```
/// use gefamily_algebra::Zp;
/// assert_eq!(Zp::<7>::new(3) + Zp::<7>::new(5), Zp::new(1));
/// ```
///
/// Elements of two moduli do not mix:
///
/// ```compile_fail,E0277
/// use gefamily_algebra::Zp;
/// let _ = Zp::<7>::new(3) + Zp::<11>::new(5);
/// ```
///
/// A modulus that is not prime stops the build:
///
/// ```compile_fail,E0080
/// use gefamily_algebra::Zp;
/// let _ = Zp::<10>::new(3);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Zp<const P: u64>(u64);

impl<const P: u64> Zp<P> {
    /// The residue of a number.
    #[inline]
    pub const fn new(value: u64) -> Self {
        const {
            assert!(P < word::MODULUS_LIMIT, "the modulus of Zp must be below 2^63");
            assert!(word::is_prime(P), "the modulus of Zp is not prime");
        }
        Zp(value % P)
    }

    /// The representative in `0..P`.
    pub const fn value(self) -> u64 {
        self.0
    }
}

impl<const P: u64> Monoid for Zp<P> {
    fn zero() -> Self {
        Self::new(0)
    }

    fn plus(&self, other: &Self) -> Self {
        Zp(word::add(self.0, other.0, P))
    }
}

impl<const P: u64> Group for Zp<P> {
    fn negated(&self) -> Self {
        Self::zero().minus(self)
    }

    fn minus(&self, other: &Self) -> Self {
        Zp(word::subtract(self.0, other.0, P))
    }
}

impl<const P: u64> Ring for Zp<P> {
    fn one() -> Self {
        Self::new(1)
    }

    fn times(&self, other: &Self) -> Self {
        Zp(word::multiply(self.0, other.0, P))
    }

    fn from_i64(value: i64) -> Self {
        Self::new(word::reduce(value, P))
    }
}

impl<const P: u64> Field for Zp<P> {
    fn inverse(&self) -> Option<Self> {
        word::inverse(self.0, P).map(Zp)
    }
}

field_from_inverse!([const P: u64] Zp<P>);
debug_as_display!([const P: u64] Zp<P>);
from_str_by!([const P: u64] Zp<P>, FixedPrimeField::<P>);

impl<const P: u64> From<i64> for Zp<P> {
    fn from(value: i64) -> Self {
        Self::from_i64(value)
    }
}

impl<const P: u64> From<&Integer> for Zp<P> {
    fn from(value: &Integer) -> Self {
        Self::new(value.rem_u64(P))
    }
}

impl<const P: u64> fmt::Display for Zp<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

/// Reads a [`Zp`]. A fraction is a product with an inverse.
#[derive(Clone, Copy, Debug, Default)]
pub struct FixedPrimeField<const P: u64>;

impl<const P: u64> Reader for FixedPrimeField<P> {
    type Element = Zp<P>;

    fn read(&self, text: &str) -> Result<Zp<P>, ParseError> {
        Expression::parse(text)?.constant(|integer| integer.into())
    }
}
