//! Polynomials in one variable, as lists of coefficients.

use super::Show;
use super::{convolution, kronecker, print};
use crate::macros::formats_by_text;
use crate::{Field, Group, IntegralDomain, Monoid, Ring, ZeroTest};

/// A polynomial in one unnamed variable, which prints as `x`. Every coefficient is stored.
#[derive(Clone, PartialEq, Eq)]
pub struct Dense<R> {
    /// Lowest degree first. The last is not zero.
    coefficients: Vec<R>,
}

impl<R: Ring> Dense<R> {
    /// The polynomial with these coefficients, lowest degree first.
    pub fn new(mut coefficients: Vec<R>) -> Self {
        while coefficients.last().is_some_and(R::is_zero) {
            coefficients.pop();
        }
        Self { coefficients }
    }

    /// A constant.
    pub fn constant(value: R) -> Self {
        Self::new(vec![value])
    }

    /// `coefficient * x^degree`.
    pub fn monomial(coefficient: R, degree: usize) -> Self {
        let mut coefficients = vec![R::zero(); degree];
        coefficients.push(coefficient);
        Self::new(coefficients)
    }

    /// The coefficients, lowest degree first, up to the last that is not zero.
    pub fn coefficients(&self) -> &[R] {
        &self.coefficients
    }

    /// The [coefficients](Dense::coefficients), by value.
    pub fn into_coefficients(self) -> Vec<R> {
        self.coefficients
    }

    /// The degree, unless this is zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The coefficient of the highest power, unless this is zero.
    pub fn leading(&self) -> Option<&R> {
        self.coefficients.last()
    }

    /// The polynomial with a function applied to each coefficient. It must take zero to zero.
    pub fn map<S: Ring>(&self, function: impl FnMut(&R) -> S) -> Dense<S> {
        Dense::new(self.coefficients.iter().map(function).collect())
    }

    /// The product with a constant.
    pub fn scaled(&self, factor: &R) -> Self {
        self.map(|c| c.times(factor))
    }

    /// The value at a point.
    pub fn evaluate(&self, point: &R) -> R {
        self.coefficients.iter().rev().fold(R::zero(), |sum, c| sum.times(point).plus(c))
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().zip(0..).skip(1);
        Self::new(terms.map(|(c, degree)| c.repeated(degree)).collect())
    }

    /// Long division, where `quotient_of` divides by the divisor's leading coefficient.
    fn long_division(
        &self,
        divisor: &Self,
        quotient_of: impl Fn(&R) -> Option<R>,
    ) -> Option<(Self, Self)> {
        let (_, lower) = divisor.coefficients.split_last()?;
        let mut rest = self.coefficients.clone();
        for shift in (0..rest.len().saturating_sub(lower.len())).rev() {
            let (below, top) = rest[shift..].split_at_mut(lower.len());
            if !top[0].is_zero() {
                top[0] = quotient_of(&top[0])?;
                convolution::subtract_multiple(below, &top[0], lower);
            }
        }
        let quotient = rest.split_off(lower.len().min(rest.len()));
        Some((Self::new(quotient), Self::new(rest)))
    }
}

impl<F: Field> Dense<F> {
    /// The quotient and the remainder, unless the divisor is zero.
    pub fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        let leading = divisor.leading()?;
        if leading.is_one() {
            return self.long_division(divisor, |c| Some(c.clone()));
        }
        let inverse = leading.inverse()?;
        self.long_division(divisor, |c| Some(c.times(&inverse)))
    }

    /// The remainder. Modulo zero, it is the polynomial itself.
    pub fn modulo(&self, modulus: &Self) -> Self {
        self.div_rem(modulus).map_or_else(|| self.clone(), |(_, remainder)| remainder)
    }

    /// The multiple whose leading coefficient is one, or zero.
    pub fn monic(&self) -> Self {
        self.scaled(&self.leading_inverse())
    }

    /// `(g, s, t)`, where `g = s * self + t * other` is the monic greatest common divisor.
    pub fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        let monic = |(g, s, t): (Self, Self, Self)| {
            let scale = g.leading_inverse();
            (g.scaled(&scale), s.scaled(&scale), t.scaled(&scale))
        };
        let mut old = monic((self.clone(), Self::one(), Self::zero()));
        let mut new = monic((other.clone(), Self::zero(), Self::one()));
        while let Some((q, remainder)) = old.0.div_rem(&new.0) {
            let next =
                (remainder, old.1.minus_product(&q, &new.1), old.2.minus_product(&q, &new.2));
            old = std::mem::replace(&mut new, monic(next));
        }
        old
    }

    /// A power, reduced at every step.
    pub fn power_modulo(&self, exponent: u64, modulus: &Self) -> Self {
        let base = self.modulo(modulus);
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(Self::one().modulo(modulus), |power, bit| {
            let square = power.times(&power).modulo(modulus);
            if exponent >> bit & 1 == 1 { square.times(&base).modulo(modulus) } else { square }
        })
    }

    fn leading_inverse(&self) -> F {
        self.leading().and_then(F::inverse).unwrap_or_else(F::one)
    }
}

impl<R: Ring> Monoid for Dense<R> {
    const ZERO_TEST: ZeroTest = R::ZERO_TEST;

    fn zero() -> Self {
        Self { coefficients: Vec::new() }
    }

    fn plus(&self, other: &Self) -> Self {
        Self::new(convolution::merged(&self.coefficients, &other.coefficients, R::plus))
    }

    fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }
}

impl<R: Ring> Group for Dense<R> {
    fn negated(&self) -> Self {
        self.map(R::negated)
    }

    fn minus(&self, other: &Self) -> Self {
        Self::new(convolution::merged(&self.coefficients, &other.coefficients, R::minus))
    }
}

impl<R: Ring> Ring for Dense<R> {
    fn one() -> Self {
        Self::constant(R::one())
    }

    fn times(&self, other: &Self) -> Self {
        Self::new(convolution::product(&self.coefficients, &other.coefficients))
    }

    fn from_i64(value: i64) -> Self {
        Self::constant(R::from_i64(value))
    }

    fn is_one(&self) -> bool {
        matches!(self.coefficients(), [c] if c.is_one())
    }

    fn normalized(self) -> Self {
        Self::new(self.coefficients.into_iter().map(R::normalized).collect())
    }
}

impl<R: IntegralDomain> IntegralDomain for Dense<R> {
    fn checked_quotient(&self, divisor: &Self) -> Option<Self> {
        let leading = divisor.leading()?;
        if let Some(quotient) = kronecker::quotient(&self.coefficients, &divisor.coefficients) {
            return quotient.map(Self::new);
        }
        let (quotient, remainder) = self.long_division(divisor, |c| c.checked_quotient(leading))?;
        remainder.is_zero().then_some(quotient)
    }

    fn is_unit(&self) -> bool {
        matches!(self.coefficients(), [c] if c.is_unit())
    }
}

impl<R: Ring> Dense<R> {
    /// The polynomial as it prints with another name for its variable.
    pub fn display_in(&self, variable: &str) -> String
    where
        R: std::fmt::Display,
    {
        self.text_in(variable, &R::to_string)
    }

    pub(crate) fn text_in(&self, variable: &str, show: Show<'_, R>) -> String {
        let terms = self.coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        print::sum(terms.map(|(degree, c)| (show(c), print::power(variable, degree as u64))))
    }

    fn text(&self, show: Show<'_, R>) -> String {
        self.text_in("x", show)
    }
}

formats_by_text!(Dense: Ring);
