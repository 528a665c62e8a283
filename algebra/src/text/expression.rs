//! A parsed entry.

use super::growth::MAX_DIGITS;
use super::parser;
use super::steps::{Step, run};
use crate::{Integer, IntegralDomain, ParseError};
use std::collections::BTreeSet;

/// An entry as it is written, before a domain gives it a value.
///
/// It may use `+ - * /`, `^` or `**` with an integer exponent, brackets, symbols, and decimals such
/// as `0.1`, `1e-3` and `1.5D+00`, which are read exactly. A product needs no sign before a symbol
/// or a bracket, so `1/2x` is half of `x`.
///
/// | Limit | |
/// |---|---|
/// | Exponents and degrees | 100,000 |
/// | Nested brackets and powers | 200 |
/// | Digits of a number, beyond those written | 300,000 |
/// | Digits in all when sums are multiplied out, by an upper bound | 2,000,000 |
/// | The same in a long division of polynomials | 200,000,000 |
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    steps: Vec<(usize, Step)>,
    degree: usize,
}

impl Expression {
    /// Checks the syntax and the limits.
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        parser::parse(text).map(|(steps, degree)| Expression { steps, degree })
    }

    /// The symbols that it uses, sorted, each once.
    pub fn symbols(&self) -> Vec<&str> {
        let names = self.steps.iter().filter_map(|(_, step)| match step {
            Step::Symbol(name) => Some(name.as_str()),
            _ => None,
        });
        names.collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The total degree that it would have if nothing cancelled. A divisor counts as a factor.
    pub fn degree_bound(&self) -> usize {
        self.degree
    }

    /// The value in a domain, given the images of integers and symbols.
    ///
    /// It is an error if a symbol has no image or a quotient does not exist.
    pub fn evaluate<R: IntegralDomain>(
        &self,
        integer: impl Fn(&Integer) -> R,
        symbol: impl Fn(&str) -> Option<R>,
    ) -> Result<R, ParseError> {
        run(&self.steps, integer, symbol)
    }

    /// Applies the limit on digits where each symbol stands for a number of this many.
    pub(crate) fn check_symbols_of(&self, digits: f64) -> Result<(), ParseError> {
        if self.degree as f64 * digits <= MAX_DIGITS {
            return Ok(());
        }
        Err(ParseError::new(0, format!("the value may pass the limit of {MAX_DIGITS} digits")))
    }

    /// The value in a domain that has no symbols.
    pub(crate) fn constant<R: IntegralDomain>(
        &self,
        integer: impl Fn(&Integer) -> R,
    ) -> Result<R, ParseError> {
        self.evaluate(integer, |_| None)
    }
}
