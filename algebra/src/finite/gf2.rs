//! The field of two elements.

use crate::macros::{debug_as_display, field_from_inverse, from_str_by};
use crate::{Field, FixedPrimeField, Group, Monoid, ParseError, Reader, Ring};
use std::fmt;

/// A bit, in one byte. Addition is exclusive or.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Gf2(pub bool);

impl Monoid for Gf2 {
    #[inline]
    fn zero() -> Self {
        Gf2(false)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Gf2(self.0 ^ other.0)
    }
}

impl Group for Gf2 {
    #[inline]
    fn negated(&self) -> Self {
        *self
    }
}

impl Ring for Gf2 {
    #[inline]
    fn one() -> Self {
        Gf2(true)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Gf2(self.0 & other.0)
    }

    fn from_i64(value: i64) -> Self {
        Gf2(value & 1 == 1)
    }
}

impl Field for Gf2 {
    #[inline]
    fn inverse(&self) -> Option<Self> {
        self.0.then_some(*self)
    }
}

field_from_inverse!([] Gf2);
debug_as_display!([] Gf2);
from_str_by!([] Gf2, BinaryField);

impl From<bool> for Gf2 {
    fn from(bit: bool) -> Self {
        Gf2(bit)
    }
}

impl From<Gf2> for bool {
    fn from(element: Gf2) -> Self {
        element.0
    }
}

impl fmt::Display for Gf2 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&u8::from(self.0), f)
    }
}

/// Reads a [`Gf2`]. Integers are reduced modulo 2.
#[derive(Clone, Copy, Debug, Default)]
pub struct BinaryField;

impl Reader for BinaryField {
    type Element = Gf2;

    fn read(&self, text: &str) -> Result<Gf2, ParseError> {
        FixedPrimeField::<2>.read(text).map(|bit| Gf2(bit.is_one()))
    }
}
