//! A parsed entry, and its value in any domain.

use super::growth::MAX_DIGITS;
use super::parser;
use crate::{Integer, IntegralDomain, Monoid, ParseError, Rational};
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

/// An instruction for a stack of values. Steps are flat, so a long entry needs no deep recursion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Number(Rational),
    Symbol(String),
    Negate,
    Sum(usize),
    Product,
    Quotient,
    Power(i64),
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

pub(super) fn run<R: IntegralDomain>(
    steps: &[(usize, Step)],
    integer: impl Fn(&Integer) -> R,
    symbol: impl Fn(&str) -> Option<R>,
) -> Result<R, ParseError> {
    let pop = |stack: &mut Vec<R>| stack.pop().expect("the parser puts operands first");
    let one = || integer(&Integer::from(1));
    let mut stack = Vec::new();
    for (offset, step) in steps {
        let value = match step {
            Step::Number(value) if value.is_integer() => Ok(integer(value.numerator())),
            Step::Number(value) => {
                quotient(&integer(value.numerator()), &integer(value.denominator()))
            }
            Step::Symbol(name) => {
                symbol(name).ok_or_else(|| format!("the symbol `{name}` is not in this domain"))
            }
            Step::Negate => Ok(pop(&mut stack).negated()),
            Step::Sum(count) => Ok(balanced_sum(&stack.split_off(stack.len() - count))),
            Step::Product => Ok(pop(&mut stack).times(&pop(&mut stack))),
            Step::Quotient => {
                let divisor = pop(&mut stack);
                quotient(&pop(&mut stack), &divisor)
            }
            Step::Power(exponent) => {
                let power = pop(&mut stack).power(exponent.unsigned_abs());
                // The quotient also gives the zeroth power its domain's context.
                if *exponent > 0 { Ok(power) } else { quotient(&one(), &power) }
            }
        };
        stack.push(value.map_err(|cause| ParseError::new(*offset, cause))?);
    }
    Ok(pop(&mut stack))
}

fn quotient<R: IntegralDomain>(dividend: &R, divisor: &R) -> Result<R, String> {
    if divisor.is_zero() {
        return Err("division by zero".into());
    }
    dividend.checked_quotient(divisor).ok_or_else(|| "the fraction is not in this domain".into())
}

/// Adding term by term would copy a long polynomial once for each of its terms.
fn balanced_sum<R: Monoid>(terms: &[R]) -> R {
    match terms {
        [] => R::zero(),
        [term] => term.clone(),
        _ => {
            let (left, right) = terms.split_at(terms.len() / 2);
            balanced_sum(left).plus(&balanced_sum(right))
        }
    }
}
