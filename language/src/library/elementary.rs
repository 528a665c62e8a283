//! The functions of numbers.

use super::{Evaluated, Number, fail, no_answer};
use crate::syntax::{Binary, Builtin};
use gefamily_algebra::{GcdDomain, Integer, Monoid, Rational, Ring};
use std::cmp::Ordering;

fn whole(value: impl Into<Integer>) -> Number {
    Number::Exact(value.into().into())
}

fn floor(value: &Rational) -> Integer {
    let (above, below) = (value.numerator(), value.denominator());
    (above - above.rem_euclid(below)).div_rem(below).0
}

/// Applies a function of numbers to as many as it takes.
pub fn function_of_numbers(function: Builtin, arguments: &[&Number]) -> Evaluated<Number> {
    let first = arguments[0];
    let of_float = |apply: fn(f64) -> f64| Ok(Number::Float(apply(first.float()?)));
    match (function, first) {
        (Builtin::Abs, Number::Exact(value)) => Ok(Number::Exact(value.abs())),
        (Builtin::Abs, _) => of_float(f64::abs),
        (Builtin::Signum, _) => {
            Ok(first.order(&whole(0))?.map_or(Number::Float(f64::NAN), |sign| whole(sign as i32)))
        }
        (Builtin::Sqrt, Number::Exact(value)) => {
            let root = value
                .numerator()
                .isqrt()
                .zip(value.denominator().isqrt())
                .and_then(|(a, b)| Rational::new(a, b));
            root.filter(|root| root.times(root) == *value)
                .map_or_else(|| of_float(f64::sqrt), |root| Ok(Number::Exact(root)))
        }
        (Builtin::Sqrt, _) => of_float(f64::sqrt),
        (Builtin::Exp, _) => of_float(f64::exp),
        (Builtin::Ln, _) => of_float(f64::ln),
        (Builtin::Log10, _) => of_float(f64::log10),
        (Builtin::Log2, _) => of_float(f64::log2),
        (Builtin::Sin, _) => of_float(f64::sin),
        (Builtin::Cos, _) => of_float(f64::cos),
        (Builtin::Tan, _) => of_float(f64::tan),
        (Builtin::Arcsin, _) => of_float(f64::asin),
        (Builtin::Arccos, _) => of_float(f64::acos),
        (Builtin::Arctan, _) if arguments.len() == 2 => {
            Ok(Number::Float(first.float()?.atan2(arguments[1].float()?)))
        }
        (Builtin::Arctan, _) => of_float(f64::atan),
        (Builtin::Sinh, _) => of_float(f64::sinh),
        (Builtin::Cosh, _) => of_float(f64::cosh),
        (Builtin::Tanh, _) => of_float(f64::tanh),
        (Builtin::Evalf, Number::Symbolic(_)) => Ok(first.clone()),
        (Builtin::Evalf, _) => of_float(|value| value),
        (Builtin::Floor | Builtin::Ceil | Builtin::Round | Builtin::Trunc, _) => {
            rounded(function, first)
        }
        (Builtin::Min | Builtin::Max, _) => {
            let better = if function == Builtin::Min { Ordering::Less } else { Ordering::Greater };
            arguments
                .iter()
                .try_fold(first, |best, &next| {
                    Ok(if next.order(best)? == Some(better) { next } else { best })
                })
                .cloned()
        }
        (Builtin::Factorial, _) => match first.integer()?.to_i64() {
            Some(count @ 0..=20_000) => {
                (1..=count).try_fold(whole(1), |product, k| product.combine(Binary::Mul, &whole(k)))
            }
            _ => fail("a factorial takes an integer from 0 to 20000"),
        },
        _ => of_two_integers(function, &first.integer()?, &arguments[1].integer()?),
    }
}

fn of_two_integers(function: Builtin, a: &Integer, b: &Integer) -> Evaluated<Number> {
    match function {
        Builtin::Igcd => Ok(whole(a.gcd(b))),
        _ if b.is_zero() => no_answer("division by zero"),
        Builtin::Iquo => Ok(whole(a.div_rem(b).0)),
        _ => Ok(whole(a.div_rem(b).1)),
    }
}

fn rounded(function: Builtin, number: &Number) -> Evaluated<Number> {
    let Number::Exact(value) = number else {
        let value = number.float()?;
        let near = Number::Float(match function {
            Builtin::Floor => value.floor(),
            Builtin::Ceil => value.ceil(),
            Builtin::Round => value.round(),
            _ => value.trunc(),
        });
        return Ok(near.integer().map_or(near, whole));
    };
    let half = Rational::new(1, 2).expect("2 is not zero");
    let signed = |size: Integer| if value.is_negative() { -size } else { size };
    Ok(whole(match function {
        Builtin::Floor => floor(value),
        Builtin::Ceil => -floor(&-value.clone()),
        Builtin::Round => signed(floor(&value.abs().plus(&half))),
        _ => signed(floor(&value.abs())),
    }))
}
