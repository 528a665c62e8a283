//! Estimates how large a value will be before it is computed, so that a short entry cannot ask for
//! hours of work.

use crate::{Integer, ParseError, Rational};

const MAX_EXPONENT: i64 = 100_000;
const MAX_DEGREE: f64 = 100_000.0;
pub(super) const MAX_DIGITS: f64 = 300_000.0;
const MAX_EXPANDED_DIGITS: f64 = 2_000_000.0;
const MAX_DIVISION_DIGITS: f64 = 200_000_000.0;

pub(super) fn checked_exponent(exponent: &Integer, offset: usize) -> Result<i64, ParseError> {
    let allowed = exponent.to_i64().filter(|value| (-MAX_EXPONENT..=MAX_EXPONENT).contains(value));
    allowed.ok_or_else(|| {
        ParseError::new(offset, format!("the exponent is beyond the limit of {MAX_EXPONENT}"))
    })
}

/// The size of a value as a polynomial in the symbols.
#[derive(Clone, Copy, Debug)]
pub(super) struct Growth {
    /// The decimal logarithm of the sum of its coefficients' sizes.
    digits: f64,
    pub(super) degree: f64,
    terms: f64,
    /// Whether the last operation multiplied sums out.
    expands: bool,
}

impl Growth {
    pub(super) const SYMBOL: Self = Growth { digits: 0.0, degree: 1.0, terms: 1.0, expands: false };

    pub(super) fn number(value: &Rational) -> Self {
        let bits = value.numerator().log2().max(0.0) + value.denominator().log2();
        Growth { digits: bits * std::f64::consts::LOG10_2, degree: 0.0, ..Self::SYMBOL }
    }

    pub(super) fn sum(self, other: Self) -> Self {
        let (low, high) = (self.digits.min(other.digits), self.digits.max(other.digits));
        Growth {
            digits: high + (1.0 + 10_f64.powf(low - high)).log10(),
            degree: self.degree.max(other.degree),
            terms: self.terms + other.terms,
            expands: false,
        }
    }

    pub(super) fn product(self, other: Self) -> Self {
        Growth {
            digits: self.digits + other.digits,
            degree: self.degree + other.degree,
            terms: self.terms * other.terms,
            expands: self.terms > 1.0 && other.terms > 1.0,
        }
    }

    pub(super) fn quotient(self, other: Self) -> Result<Self, String> {
        // Each step of long division may add the divisor's digits to the next coefficient.
        let steps = (self.degree - other.degree).max(0.0);
        let is_long = other.degree > 0.0 && other.terms > 1.0;
        if is_long && steps * steps * other.digits > MAX_DIVISION_DIGITS {
            return Err(format!("the division may pass the limit of {MAX_DIVISION_DIGITS} digits"));
        }
        Ok(Growth { terms: self.terms + other.terms - 1.0, expands: false, ..self.product(other) })
    }

    pub(super) fn power(self, exponent: i64) -> Self {
        let count = exponent.unsigned_abs() as f64;
        Growth {
            digits: self.digits * count,
            degree: self.degree * count,
            terms: monomials(self.terms - 1.0, count),
            expands: self.terms > 1.0 && count > 1.0,
        }
    }

    /// Applies the limits. They rise with the length of the text, so that whatever is written out
    /// in full can be read.
    pub(super) fn checked(self, symbols: usize, length: usize) -> Result<Self, String> {
        let terms = self.terms.min(monomials(symbols as f64, self.degree));
        let written = length as f64;
        if self.degree > MAX_DEGREE {
            Err(format!("the degree is beyond the limit of {MAX_DEGREE}"))
        } else if self.digits > MAX_DIGITS + written {
            Err(format!("the value is beyond the limit of {MAX_DIGITS} digits"))
        } else if self.expands && terms * (self.digits + 1.0) > MAX_EXPANDED_DIGITS + written {
            Err(format!("the expansion may pass the limit of {MAX_EXPANDED_DIGITS} digits"))
        } else {
            Ok(Growth { terms, ..self })
        }
    }
}

/// How many monomials in so many variables have at most this degree, or a number beyond every limit.
fn monomials(variables: f64, degree: f64) -> f64 {
    let (few, many) = (variables.min(degree).min(64.0), variables.max(degree));
    (1..=few as u32).map(f64::from).fold(1.0, |count, k| (count * (many + k) / k).min(1e18))
}
