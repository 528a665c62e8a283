//! The field of fractions of a gcd domain.

use super::Show;
use super::print;
use crate::macros::formats_by_text;
use crate::{Field, GcdDomain, Group, IntegralDomain, Monoid, Ring, ZeroTest};

/// A quotient in lowest terms, whose denominator is [canonical](GcdDomain::canonical).
#[derive(Clone, PartialEq, Eq)]
pub struct Fraction<R> {
    numerator: R,
    denominator: R,
}

impl<R: GcdDomain> Fraction<R> {
    /// The quotient, unless the denominator is zero.
    pub fn new(numerator: R, denominator: R) -> Option<Self> {
        Self::from(numerator).checked_quotient(&denominator.into())
    }

    /// The numerator.
    pub fn numerator(&self) -> &R {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &R {
        &self.denominator
    }

    fn from_coprime(numerator: R, denominator: R) -> Self {
        if numerator.is_zero() {
            return numerator.into();
        }
        let unit = denominator.unit_part();
        Self { numerator: over(numerator, &unit), denominator: over(denominator, &unit) }
    }

    /// The sum or difference. Only a factor that the denominators share can cancel (Henrici).
    fn combined(&self, other: &Self, operation: fn(&R, &R) -> R) -> Self {
        let (left, right, shared) = cancelled(&self.denominator, &other.denominator);
        let numerator = operation(&self.numerator.times(&right), &other.numerator.times(&left));
        let (numerator, shared, _) = cancelled(&numerator, &shared);
        Self::from_coprime(numerator, left.times(&right).times(&shared))
    }
}

/// One, with the element's context if its domain is chosen at run time.
fn one_like<R: GcdDomain>(element: &R) -> R {
    element.unit_part().canonical()
}

fn over<R: GcdDomain>(dividend: R, divisor: &R) -> R {
    if divisor.is_one() { dividend } else { dividend.exact_quotient(divisor) }
}

/// An element and a denominator, each divided by the third result, a greatest common divisor.
fn cancelled<R: GcdDomain>(a: &R, denominator: &R) -> (R, R, R) {
    if a.is_one() || denominator.is_one() {
        (a.clone(), denominator.clone(), R::one())
    } else if a == denominator {
        (one_like(a), one_like(a), a.clone())
    } else {
        let divisor = a.gcd(denominator);
        (over(a.clone(), &divisor), over(denominator.clone(), &divisor), divisor)
    }
}

impl<R: GcdDomain> From<R> for Fraction<R> {
    fn from(numerator: R) -> Self {
        Self { denominator: one_like(&numerator), numerator }
    }
}

impl<R: GcdDomain> Monoid for Fraction<R> {
    const ZERO_TEST: ZeroTest = R::ZERO_TEST;

    fn zero() -> Self {
        R::zero().into()
    }

    fn plus(&self, other: &Self) -> Self {
        self.combined(other, R::plus)
    }

    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }
}

impl<R: GcdDomain> Group for Fraction<R> {
    fn negated(&self) -> Self {
        Self { numerator: self.numerator.negated(), denominator: self.denominator.clone() }
    }

    fn minus(&self, other: &Self) -> Self {
        self.combined(other, R::minus)
    }
}

impl<R: GcdDomain> Ring for Fraction<R> {
    fn one() -> Self {
        R::one().into()
    }

    fn times(&self, other: &Self) -> Self {
        let (a, d, _) = cancelled(&self.numerator, &other.denominator);
        let (c, b, _) = cancelled(&other.numerator, &self.denominator);
        Self::from_coprime(a.times(&c), b.times(&d))
    }

    fn from_i64(value: i64) -> Self {
        R::from_i64(value).into()
    }

    fn is_one(&self) -> bool {
        self.numerator.is_one() && self.denominator.is_one()
    }

    fn power(&self, exponent: u64) -> Self {
        Self::from_coprime(self.numerator.power(exponent), self.denominator.power(exponent))
    }

    fn normalized(self) -> Self {
        Self { numerator: self.numerator.normalized(), denominator: self.denominator.normalized() }
    }
}

impl<R: GcdDomain> IntegralDomain for Fraction<R> {
    fn checked_quotient(&self, divisor: &Self) -> Option<Self> {
        Some(self.times(&divisor.inverse()?))
    }

    fn is_unit(&self) -> bool {
        !self.is_zero()
    }
}

impl<R: GcdDomain> GcdDomain for Fraction<R> {
    fn gcd(&self, other: &Self) -> Self {
        if self.is_zero() && other.is_zero() { Self::zero() } else { Self::one() }
    }

    fn unit_part(&self) -> Self {
        if self.is_zero() { Self::one() } else { self.clone() }
    }
}

impl<R: GcdDomain> Field for Fraction<R> {
    fn inverse(&self) -> Option<Self> {
        (!self.is_zero())
            .then(|| Self::from_coprime(self.denominator.clone(), self.numerator.clone()))
    }
}

impl<R: GcdDomain> Fraction<R> {
    fn text(&self, show: Show<'_, R>) -> String {
        if self.denominator.is_one() {
            return show(&self.numerator);
        }
        let parts = [self.numerator.clone(), self.denominator.clone()];
        let scale = super::coefficients::common_denominator(&parts);
        let [numerator, denominator] = parts.map(|part| show(&part.times(&scale)));
        format!("{}/{}", print::as_factor(numerator), print::as_divisor(denominator))
    }
}

formats_by_text!(Fraction: GcdDomain);
