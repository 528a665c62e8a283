//! Numbers: exact while all that they came from was.

use super::{Evaluated, fail, no_answer, refuse};
use crate::syntax::{Binary, Expr};
use gefamily_algebra::{
    Field, Group, Integer, IntegralDomain, Monoid, Poly, RatFun, Rational, Ring,
};
use std::cmp::Ordering;
use std::sync::Arc;

/// The longest exact number, in bits.
const MOST_BITS: u64 = 1 << 20;
/// The highest degree of a polynomial, and the most products of terms in one operation.
const MOST_DEGREE: u64 = 10_000;
const MOST_TERMS: usize = 1_000_000;
/// The most bits in all the coefficients of a power of a polynomial, by an upper bound.
const MOST_POWER_BITS: u64 = 1 << 24;

/// A scalar.
#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    /// An integer or a fraction.
    Exact(Rational),
    /// A double.
    Float(f64),
    /// A quotient of polynomials in symbols. Only an [`Eliminator`](crate::Eliminator) sees a constant one.
    Symbolic(Arc<RatFun>),
}

fn bits(value: &Rational) -> u64 {
    value.numerator().bit_length().max(value.denominator().bit_length()) as u64
}

fn terms(value: &RatFun) -> usize {
    value.numerator().term_count().max(value.denominator().term_count())
}

fn degree(value: &RatFun) -> u64 {
    value.numerator().degree().max(value.denominator().degree()).unwrap_or(0).into()
}

fn coefficient_bits(value: &RatFun) -> u64 {
    let terms = value.numerator().terms().chain(value.denominator().terms());
    terms.map(|term| bits(term.1)).max().unwrap_or(0)
}

/// Refuses a power before any of it is multiplied out.
fn check_power(base: &Poly, exponent: u64) -> Evaluated<()> {
    let monomials = |variables: usize, degree: u64| {
        (1..=variables).fold(1.0, |count, k| count * (degree as f64 + k as f64) / k as f64)
    };
    let degree = u64::from(base.degree().unwrap_or(0)) * exponent;
    let longest = base.terms().map(|term| bits(term.1)).max().unwrap_or(1) - 1;
    let each = (longest as f64 + (base.term_count() as f64).log2()) * exponent as f64;
    let terms = monomials(base.term_count().saturating_sub(1), exponent)
        .min(monomials(base.variables().count(), degree));
    if degree > MOST_DEGREE || each > MOST_BITS as f64 {
        too_large()
    } else if terms * (each + 1.0) > MOST_POWER_BITS as f64 {
        refuse(format!(
            "a power of a polynomial may pass the limit of {MOST_POWER_BITS} bits in all"
        ))
    } else {
        Ok(())
    }
}

fn too_large<T>() -> Evaluated<T> {
    refuse(format!(
        "an exact result passes the limit of {MOST_BITS} bits, degree {MOST_DEGREE} or {MOST_TERMS} terms"
    ))
}

fn in_field<T: Field>(op: Binary, a: &T, b: &T) -> Evaluated<T> {
    match op {
        Binary::Add => Ok(a.plus(b)),
        Binary::Sub => Ok(a.minus(b)),
        Binary::Div => a.checked_quotient(b).map_or_else(|| no_answer("division by zero"), Ok),
        _ => Ok(a.times(b)),
    }
}

fn power_in_field<T: Field>(base: &T, exponent: i64) -> Evaluated<T> {
    let power = base.power(exponent.unsigned_abs());
    if exponent < 0 { in_field(Binary::Div, &T::one(), &power) } else { Ok(power) }
}

impl Number {
    pub(crate) fn symbol(name: &str) -> Number {
        Number::Symbolic(Arc::new(Poly::variable(name).into()))
    }

    /// About the bits that it takes, beyond the room that any value has.
    pub(crate) fn weight(&self) -> u64 {
        const TERM: u64 = 256;
        let of = |value: &Rational| {
            (value.numerator().bit_length() + value.denominator().bit_length()) as u64
        };
        match self {
            Number::Exact(value) => of(value),
            Number::Float(_) => 0,
            Number::Symbolic(value) => {
                let terms = value.numerator().terms().chain(value.denominator().terms());
                terms.map(|term| TERM + of(term.1)).sum()
            }
        }
    }

    /// The simplest form of a quotient of polynomials.
    pub(crate) fn of_quotient(value: RatFun) -> Number {
        match value.numerator().to_constant().zip(value.denominator().to_constant()) {
            Some((above, below)) => Number::Exact(above.exact_quotient(&below)),
            None => Number::Symbolic(value.into()),
        }
    }

    /// A float becomes the decimal that it is printed as.
    pub(crate) fn to_quotient(&self) -> Evaluated<RatFun> {
        let exact = match self {
            Number::Symbolic(value) => return Ok(RatFun::clone(value)),
            Number::Exact(value) => value.clone(),
            Number::Float(value) => value
                .to_string()
                .parse()
                .ok()
                .filter(|_| value.is_finite())
                .map_or_else(|| fail(format!("{value} is not finite")), Ok)?,
        };
        Ok(Poly::constant(exact).into())
    }

    /// The name, if this is one symbol.
    pub(crate) fn as_symbol(&self) -> Option<&str> {
        let Number::Symbolic(value) = self else { return None };
        value.numerator().variables().next().filter(|name| *self == Number::symbol(name))
    }

    pub(crate) fn float(&self) -> Evaluated<f64> {
        match self {
            Number::Exact(value) => Ok(value.to_f64()),
            Number::Float(value) => Ok(*value),
            Number::Symbolic(value) => fail(format!("`{value}` has no numeric value")),
        }
    }

    /// A float that is whole counts as an integer.
    pub(crate) fn integer(&self) -> Evaluated<Integer> {
        match self {
            Number::Exact(value) if value.is_integer() => Ok(value.numerator().clone()),
            Number::Float(value) if value.fract() == 0.0 && value.abs() < 2_f64.powi(126) => {
                Ok((*value as i128).into())
            }
            _ => fail(format!("`{}` is not an integer", self.to_expr())),
        }
    }

    pub(crate) fn is_exactly(&self, value: i64) -> bool {
        matches!(self, Number::Exact(own) if own.is_integer() && own.numerator().to_i64() == Some(value))
    }

    pub(crate) fn negated(&self) -> Number {
        match self {
            Number::Exact(value) => Number::Exact(value.negated()),
            Number::Float(value) => Number::Float(-value),
            Number::Symbolic(value) => Number::Symbolic(value.negated().into()),
        }
    }

    pub(crate) fn combine(&self, op: Binary, other: &Number) -> Evaluated<Number> {
        match (op, self, other) {
            (Binary::Power, ..) => self.power(other),
            (Binary::Mod, ..) => self.modulo(&other.integer()?.abs()),
            (_, Number::Exact(a), Number::Exact(b)) if bits(a) + bits(b) > MOST_BITS => too_large(),
            (_, Number::Exact(a), Number::Exact(b)) => in_field(op, a, b).map(Number::Exact),
            (_, Number::Symbolic(_), _) | (_, _, Number::Symbolic(_)) => {
                let (a, b) = (self.to_quotient()?, other.to_quotient()?);
                if terms(&a) * terms(&b) > MOST_TERMS
                    || degree(&a).max(degree(&b)) > MOST_DEGREE
                    || coefficient_bits(&a) + coefficient_bits(&b) > MOST_BITS
                {
                    return too_large();
                }
                in_field(op, &a, &b).map(Number::of_quotient)
            }
            _ => {
                let (a, b) = (self.float()?, other.float()?);
                Ok(Number::Float(match op {
                    Binary::Add => a + b,
                    Binary::Sub => a - b,
                    Binary::Div => a / b,
                    _ => a * b,
                }))
            }
        }
    }

    fn power(&self, exponent: &Number) -> Evaluated<Number> {
        let whole = match exponent {
            Number::Exact(value) if value.is_integer() => {
                Some(value.numerator().to_i64().map_or_else(too_large, Ok)?)
            }
            _ => None,
        };
        match (self, whole) {
            (Number::Exact(base), Some(power))
                if bits(base).saturating_sub(1).saturating_mul(power.unsigned_abs())
                    <= MOST_BITS =>
            {
                power_in_field(base, power).map(Number::Exact)
            }
            (Number::Symbolic(base), Some(power)) if power.unsigned_abs() <= MOST_DEGREE => {
                check_power(base.numerator(), power.unsigned_abs())?;
                check_power(base.denominator(), power.unsigned_abs())?;
                let product = Number::of_quotient(base.power(power.unsigned_abs()));
                if power < 0 {
                    Number::Exact(Rational::one()).combine(Binary::Div, &product)
                } else {
                    Ok(product)
                }
            }
            (Number::Exact(_) | Number::Symbolic(_), Some(_)) => too_large(),
            _ => Ok(Number::Float(self.float()?.powf(exponent.float()?))),
        }
    }

    fn modulo(&self, modulus: &Integer) -> Evaluated<Number> {
        if modulus.is_zero() {
            return no_answer("division by zero");
        }
        Ok(Number::Exact(self.integer()?.rem_euclid(modulus).into()))
    }

    /// `None` if either is NaN.
    pub(crate) fn order(&self, other: &Number) -> Evaluated<Option<Ordering>> {
        match (self, other) {
            (Number::Exact(a), Number::Exact(b)) => Ok(Some(a.cmp(b))),
            _ => Ok(self.float()?.partial_cmp(&other.float()?)),
        }
    }

    pub(crate) fn to_expr(&self) -> Expr {
        match self {
            Number::Exact(value) => Expr::Exact(value.clone()),
            Number::Float(value) => Expr::Float(*value),
            Number::Symbolic(value) => Number::spelt(value, &|name| Expr::Symbol(name.into())),
        }
    }

    /// A quotient of polynomials as sums of products, with an expression for each variable.
    pub(crate) fn spelt(value: &RatFun, variable: &dyn Fn(&str) -> Expr) -> Expr {
        let sum = |polynomial: &Poly| {
            let mut terms = polynomial.terms().map(|(powers, coefficient)| {
                let factors = polynomial.variables().zip(powers).filter(|it| *it.1 > 0).map(
                    |(name, &power)| match power {
                        1 => variable(name),
                        _ => {
                            Expr::binary(Binary::Power, variable(name), Expr::integer(power.into()))
                        }
                    },
                );
                let size = Some(coefficient.abs()).filter(|size| !size.is_one()).map(Expr::Exact);
                let product =
                    size.into_iter().chain(factors).reduce(|a, b| Expr::binary(Binary::Mul, a, b));
                (coefficient.is_negative(), product.unwrap_or(Expr::integer(1)))
            });
            let first = match terms.next() {
                Some((true, term)) => Expr::Neg(term.into()),
                first => first.map_or(Expr::integer(0), |it| it.1),
            };
            terms.fold(first, |sum, (is_negative, term)| {
                Expr::binary(if is_negative { Binary::Sub } else { Binary::Add }, sum, term)
            })
        };
        let (above, below) = (sum(value.numerator()), value.denominator());
        if below.is_one() { above } else { Expr::binary(Binary::Div, above, sum(below)) }
    }
}
