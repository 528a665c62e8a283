//! Complex numbers with integer parts.

use super::size_from_log2;
use crate::macros::{debug_as_display, from_str_by, ring_operators};
use crate::padding::pad_whole;
use crate::{Expression, Integer, ParseError, Reader};
use crate::{GcdDomain, Group, IntegralDomain, Measured, Monoid, Ring};
use std::fmt;

/// A Gaussian integer, `re + im * i`. Its canonical associate has `re > 0` and `im >= 0`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Gaussian {
    /// The real part.
    pub re: Integer,
    /// The imaginary part.
    pub im: Integer,
}

impl Gaussian {
    /// The number with these parts.
    pub fn new(re: impl Into<Integer>, im: impl Into<Integer>) -> Self {
        Gaussian { re: re.into(), im: im.into() }
    }

    /// The complex conjugate.
    pub fn conjugate(&self) -> Self {
        Self::new(self.re.clone(), -&self.im)
    }

    /// The square of the absolute value.
    pub fn norm(&self) -> Integer {
        &self.re * &self.re + &self.im * &self.im
    }

    /// The remainder after the nearest quotient. Its norm is at most half the divisor's.
    fn remainder(&self, divisor: &Self) -> Self {
        let (scaled, norm) = (self * divisor.conjugate(), divisor.norm());
        let nearest = |part: &Integer| (part + (&norm >> 1) * part.unit_part()).div_rem(&norm).0;
        self.minus_product(divisor, &Self::new(nearest(&scaled.re), nearest(&scaled.im)))
    }
}

impl Monoid for Gaussian {
    fn zero() -> Self {
        Self::new(0, 0)
    }

    fn plus(&self, other: &Self) -> Self {
        Self::new(&self.re + &other.re, &self.im + &other.im)
    }

    fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }
}

impl Group for Gaussian {
    fn negated(&self) -> Self {
        Self::new(-&self.re, -&self.im)
    }

    fn minus(&self, other: &Self) -> Self {
        Self::new(&self.re - &other.re, &self.im - &other.im)
    }
}

impl Ring for Gaussian {
    fn one() -> Self {
        Self::new(1, 0)
    }

    fn times(&self, other: &Self) -> Self {
        let re = (&self.re * &other.re).minus_product(&self.im, &other.im);
        Self::new(re, &self.re * &other.im + &self.im * &other.re)
    }

    fn from_i64(value: i64) -> Self {
        value.into()
    }
}

impl IntegralDomain for Gaussian {
    fn checked_quotient(&self, divisor: &Self) -> Option<Self> {
        let over = |above: &Self, below: &Integer| {
            Some(Self::new(above.re.checked_quotient(below)?, above.im.checked_quotient(below)?))
        };
        if divisor.im.is_zero() {
            over(self, &divisor.re)
        } else {
            over(&(self * divisor.conjugate()), &divisor.norm())
        }
    }
}

impl GcdDomain for Gaussian {
    fn gcd(&self, other: &Self) -> Self {
        let (mut larger, mut smaller) = (self.clone(), other.clone());
        while !smaller.is_zero() {
            larger = larger.remainder(&smaller);
            std::mem::swap(&mut larger, &mut smaller);
        }
        larger.canonical()
    }

    fn unit_part(&self) -> Self {
        // Off the axes, the second and fourth quadrants are those where the signs differ.
        let differ = self.re.is_negative() != self.im.is_negative();
        if !self.im.is_zero() && (self.re.is_zero() || differ) {
            Self::new(0, self.im.unit_part())
        } else {
            Self::new(self.re.unit_part(), 0)
        }
    }
}

impl Measured for Gaussian {
    fn size(&self) -> f64 {
        size_from_log2(self.norm().log2() / 2.0)
    }
}

ring_operators!([] Gaussian);
debug_as_display!([] Gaussian);
from_str_by!([] Gaussian, GaussianIntegers);

impl<T: Into<Integer>> From<T> for Gaussian {
    fn from(value: T) -> Self {
        Self::new(value, 0)
    }
}

impl fmt::Display for Gaussian {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.im.is_zero() {
            return pad_whole(f, &self.re.to_string());
        }
        let re = if self.re.is_zero() { String::new() } else { self.re.to_string() };
        let plus = if re.is_empty() { "" } else { "+" };
        let sign = if self.im.is_negative() { "-" } else { plus };
        let im = if self.im.is_unit() { String::new() } else { self.im.abs().to_string() };
        pad_whole(f, &format!("{re}{sign}{im}i"))
    }
}

/// Reads a [`Gaussian`]. The imaginary unit is `i`, `j` or `I`.
#[derive(Clone, Copy, Debug, Default)]
pub struct GaussianIntegers;

impl Reader for GaussianIntegers {
    type Element = Gaussian;

    fn read(&self, text: &str) -> Result<Gaussian, ParseError> {
        let unit = |name: &str| matches!(name, "i" | "j" | "I").then(|| Gaussian::new(0, 1));
        Expression::parse(text)?.evaluate(|integer| integer.clone().into(), unit)
    }
}
