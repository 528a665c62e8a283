//! The steps of an expression, and their value in any domain.

use crate::{Integer, IntegralDomain, Monoid, ParseError, Rational};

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
