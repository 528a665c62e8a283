//! Integers modulo a prime that is given at run time.

use super::word;
use crate::macros::{debug_as_display, field_from_inverse};
use crate::{DomainError, Expression, Integer, ParseError, Rational, Reader};
use crate::{Field, Group, Monoid, Ring};
use std::fmt;

/// The integers modulo a checked prime. It makes and reads [`Residue`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrimeField {
    prime: u64,
}

impl PrimeField {
    /// The field of this order, which must be a prime below 2^63.
    pub fn new(prime: u64) -> Result<Self, DomainError> {
        if prime >= word::MODULUS_LIMIT {
            Err(DomainError::OutOfRange(format!("the modulus {prime} is not below 2^63")))
        } else if word::is_prime(prime) {
            Ok(PrimeField { prime })
        } else {
            Err(DomainError::NotPrime { modulus: prime, factor: word::proper_factor(prime) })
        }
    }

    /// The number of elements.
    pub fn prime(self) -> u64 {
        self.prime
    }

    /// The residue of a word.
    pub fn element(self, value: u64) -> Residue {
        Residue(State::Bound(value % self.prime, self))
    }

    /// The residue of an integer.
    pub fn reduce(self, value: &Integer) -> Residue {
        self.element(value.rem_u64(self.prime))
    }

    /// The representative in `0..p` of an element of this field, or of a constant.
    ///
    /// # Panics
    ///
    /// If the element belongs to another field.
    #[inline]
    pub fn value(self, element: &Residue) -> u64 {
        self.adopt(element).expect("both residues belong to one prime field")
    }

    #[inline]
    fn adopt(self, element: &Residue) -> Option<u64> {
        match &element.0 {
            State::Bound(value, field) => (*field == self).then_some(*value),
            State::Constant(constant) => self.image(constant),
        }
    }

    fn image(self, constant: &Rational) -> Option<u64> {
        if constant.is_zero() || constant.is_one() {
            return Some(constant.is_one().into());
        }
        let inverse = word::inverse(constant.denominator().rem_u64(self.prime), self.prime)?;
        Some(word::multiply(constant.numerator().rem_u64(self.prime), inverse, self.prime))
    }
}

impl Reader for PrimeField {
    type Element = Residue;

    fn read(&self, text: &str) -> Result<Residue, ParseError> {
        Expression::parse(text)?.constant(|integer| self.reduce(integer))
    }
}

/// An element of a [`PrimeField`].
///
/// `zero`, `one` and `from_i64` give constants, which know no prime. They act as rational numbers
/// until they meet an element of a field, and then join that field. Arithmetic on elements of two
/// fields panics.
#[derive(Clone)]
pub struct Residue(State);

#[derive(Clone)]
enum State {
    Bound(u64, PrimeField),
    Constant(Rational),
}

impl Residue {
    /// The field, unless this is a constant.
    #[inline]
    pub fn field(&self) -> Option<PrimeField> {
        match self.0 {
            State::Bound(_, field) => Some(field),
            State::Constant(_) => None,
        }
    }

    #[inline]
    fn combined(
        &self,
        other: &Self,
        words: impl Fn(u64, u64, u64) -> u64,
        constants: impl Fn(&Rational, &Rational) -> Rational,
    ) -> Self {
        Residue(match (&self.0, &other.0) {
            (State::Bound(_, field), _) | (_, State::Bound(_, field)) => {
                State::Bound(words(field.value(self), field.value(other), field.prime), *field)
            }
            (State::Constant(a), State::Constant(b)) => State::Constant(constants(a, b)),
        })
    }
}

impl PartialEq for Residue {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (State::Bound(_, field), _) | (_, State::Bound(_, field)) => {
                field.adopt(self) == field.adopt(other)
            }
            (State::Constant(a), State::Constant(b)) => a == b,
        }
    }
}

impl Monoid for Residue {
    fn zero() -> Self {
        Self::from_i64(0)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        self.combined(other, word::add, Rational::plus)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        match &self.0 {
            State::Bound(value, _) => *value == 0,
            State::Constant(constant) => constant.is_zero(),
        }
    }
}

impl Group for Residue {
    fn negated(&self) -> Self {
        Self::zero().minus(self)
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        self.combined(other, word::subtract, Rational::minus)
    }
}

impl Ring for Residue {
    fn one() -> Self {
        Self::from_i64(1)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self.combined(other, word::multiply, Rational::times)
    }

    fn from_i64(value: i64) -> Self {
        Residue(State::Constant(value.into()))
    }
}

impl Field for Residue {
    fn inverse(&self) -> Option<Self> {
        Some(match &self.0 {
            State::Bound(value, field) => field.element(word::inverse(*value, field.prime)?),
            State::Constant(constant) => Residue(State::Constant(constant.inverse()?)),
        })
    }
}

field_from_inverse!([] Residue);
debug_as_display!([] Residue);

impl fmt::Display for Residue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            State::Bound(value, _) => fmt::Display::fmt(value, f),
            State::Constant(constant) => fmt::Display::fmt(constant, f),
        }
    }
}
