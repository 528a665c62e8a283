//! The ring of integers.

use super::size_from_log2;
use crate::macros::{debug_as_display, from_str_by, ring_operators};
use crate::{GcdDomain, Group, IntegralDomain, Measured, Monoid, Ring};
use crate::{Integer, ParseError, Rational, Rationals, Reader};
use dashu_int::IBig;
use dashu_int::ops::Gcd;

impl Monoid for Integer {
    #[inline]
    fn zero() -> Self {
        Integer(IBig::ZERO)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Integer(&self.0 + &other.0)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl Group for Integer {
    #[inline]
    fn negated(&self) -> Self {
        Integer(-&self.0)
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        Integer(&self.0 - &other.0)
    }
}

impl Ring for Integer {
    fn to_rational(&self) -> Option<Rational> {
        Some(self.clone().into())
    }

    fn from_rational(value: Rational) -> Option<Self> {
        value.is_integer().then(|| value.into_parts().0)
    }

    #[inline]
    fn one() -> Self {
        Integer(IBig::ONE)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Integer(&self.0 * &other.0)
    }

    fn from_i64(value: i64) -> Self {
        value.into()
    }

    #[inline]
    fn is_one(&self) -> bool {
        self.0.is_one()
    }

    #[inline]
    fn minus_product(&self, a: &Self, b: &Self) -> Self {
        Integer(&self.0 - &a.0 * &b.0)
    }
}

impl IntegralDomain for Integer {
    fn checked_quotient(&self, divisor: &Self) -> Option<Self> {
        let (quotient, remainder) = (!divisor.is_zero()).then(|| self.div_rem(divisor))?;
        remainder.is_zero().then_some(quotient)
    }

    #[inline]
    fn exact_quotient(&self, divisor: &Self) -> Self {
        if divisor.is_one() { self.clone() } else { Integer(&self.0 / &divisor.0) }
    }

    fn is_unit(&self) -> bool {
        self.bit_length() == 1
    }
}

impl GcdDomain for Integer {
    fn gcd(&self, other: &Self) -> Self {
        if self.is_zero() {
            other.abs()
        } else if self.is_one() || other.is_one() {
            Self::one()
        } else {
            Integer(Gcd::gcd(&self.0, &other.0).into())
        }
    }

    fn unit_part(&self) -> Self {
        Self::from(if self.is_negative() { -1 } else { 1 })
    }

    fn canonical(&self) -> Self {
        self.abs()
    }
}

impl Measured for Integer {
    fn size(&self) -> f64 {
        size_from_log2(self.log2())
    }
}

ring_operators!([] Integer);
debug_as_display!([] Integer);
from_str_by!([] Integer, Integers);

/// Reads an [`Integer`] from any expression with a whole value, such as `12`, `1e3` or `2^70-1`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Integers;

impl Reader for Integers {
    type Element = Integer;

    fn read(&self, text: &str) -> Result<Integer, ParseError> {
        let (numerator, denominator) = Rationals.read(text)?.into_parts();
        if denominator.is_one() { Ok(numerator) } else { Err(ParseError::new(0, "not an integer")) }
    }
}
