//! The field of rational numbers.

use super::size_from_log2;
use crate::macros::{debug_as_display, field_from_inverse, from_str_by};
use crate::padding::pad_whole;
use crate::{Expression, Integer, ParseError, Rational, Reader};
use crate::{Field, GcdDomain, Group, IntegralDomain, Measured, Monoid, Ring};
use std::cmp::Ordering;
use std::fmt;

impl Rational {
    /// The quotient, unless the denominator is zero.
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Option<Self> {
        Self::from(numerator.into()).checked_quotient(&Self::from(denominator.into()))
    }

    /// Whether the denominator is one.
    pub fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }

    /// Whether it is below zero.
    pub fn is_negative(&self) -> bool {
        self.numerator.is_negative()
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Rational { numerator: self.numerator.abs(), denominator: self.denominator.clone() }
    }

    /// The nearest float, which is infinite beyond the range.
    pub fn to_f64(&self) -> f64 {
        // Count in units of 2^-shift: a few bits finer than the result, which may be subnormal.
        let bits = self.numerator.bit_length() as i64 - self.denominator.bit_length() as i64;
        let shift = (56 - bits).min(1076);
        let above = self.numerator.abs() << shift.max(0) as usize;
        let (units, rest) = above.div_rem(&(&self.denominator << (-shift).max(0) as usize));
        let units = units.to_u64().expect("at most 57 bits") | u64::from(!rest.is_zero());
        let spare = (64 - units.leading_zeros()).saturating_sub(53).max(2);
        let rounded = (units + (1 << (spare - 1)) - 1 + (units >> spare & 1)) >> spare;
        let power = (i64::from(spare) - shift).min(1024) as i32;
        let two_to = |power: i32| f64::from_bits(((power + 1023) as u64) << 52);
        let size = rounded as f64 * two_to(power / 2) * two_to(power - power / 2);
        if self.is_negative() { -size } else { size }
    }

    /// A sum or difference. Only the factor that the denominators share can cancel, which keeps
    /// the gcds small.
    fn combined(&self, other: &Self, combine: impl Fn(&Integer, &Integer) -> Integer) -> Self {
        if self.is_integer() && other.is_integer() {
            return combine(&self.numerator, &other.numerator).into();
        }
        let shared = self.denominator.gcd(&other.denominator);
        let own = self.denominator.exact_quotient(&shared);
        let others = other.denominator.exact_quotient(&shared);
        let numerator = combine(&(&self.numerator * others), &(&other.numerator * &own));
        let cancelled = numerator.gcd(&shared);
        Rational {
            numerator: numerator.exact_quotient(&cancelled),
            denominator: own * other.denominator.exact_quotient(&cancelled),
        }
    }
}

impl Monoid for Rational {
    fn zero() -> Self {
        Integer::zero().into()
    }

    fn plus(&self, other: &Self) -> Self {
        self.combined(other, Integer::plus)
    }

    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }
}

impl Group for Rational {
    fn negated(&self) -> Self {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }

    fn minus(&self, other: &Self) -> Self {
        self.combined(other, Integer::minus)
    }
}

impl Ring for Rational {
    fn to_rational(&self) -> Option<Rational> {
        Some(self.clone())
    }

    fn from_rational(value: Rational) -> Option<Self> {
        Some(value)
    }

    fn one() -> Self {
        Integer::one().into()
    }

    fn times(&self, other: &Self) -> Self {
        if self.is_integer() && other.is_integer() {
            return (&self.numerator * &other.numerator).into();
        }
        let cancel = |above: &Integer, below: &Integer| {
            let shared = above.gcd(below);
            (above.exact_quotient(&shared), below.exact_quotient(&shared))
        };
        let (a, d) = cancel(&self.numerator, &other.denominator);
        let (c, b) = cancel(&other.numerator, &self.denominator);
        Rational { numerator: a * c, denominator: b * d }
    }

    fn from_i64(value: i64) -> Self {
        value.into()
    }

    fn is_one(&self) -> bool {
        self.numerator.is_one() && self.is_integer()
    }

    fn power(&self, exponent: u64) -> Self {
        let numerator = self.numerator.power(exponent);
        Rational { numerator, denominator: self.denominator.power(exponent) }
    }
}

impl Field for Rational {
    fn inverse(&self) -> Option<Self> {
        (!self.is_zero()).then(|| Rational {
            numerator: &self.denominator * self.numerator.unit_part(),
            denominator: self.numerator.abs(),
        })
    }
}

impl Measured for Rational {
    fn size(&self) -> f64 {
        size_from_log2(self.numerator.log2() - self.denominator.log2())
    }
}

field_from_inverse!([] Rational, fn integer_denominator(&self) -> Self {
    self.denominator.clone().into()
});
debug_as_display!([] Rational);
from_str_by!([] Rational, Rationals);

impl<T: Into<Integer>> From<T> for Rational {
    fn from(value: T) -> Self {
        Rational { numerator: value.into(), denominator: Integer::one() }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() {
            return fmt::Display::fmt(&self.numerator, f);
        }
        pad_whole(f, &format!("{}/{}", self.numerator, self.denominator))
    }
}

/// Reads a [`Rational`] from any expression without symbols. `0.1` is exactly 1/10.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rationals;

impl Reader for Rationals {
    type Element = Rational;

    fn read(&self, text: &str) -> Result<Rational, ParseError> {
        // Most entries are plain integers, which need no parser.
        match Integer::from_digits(text.strip_prefix('-').unwrap_or(text)) {
            Some(size) => Ok(if text.starts_with('-') { -size } else { size }.into()),
            None => Expression::parse(text)?.constant(|integer| integer.clone().into()),
        }
    }
}
