//! The semantics of symbols: numbers are exact, and every open comparison forks the path.

use super::case::Judge;
use super::path::Path;
use super::quotient::Quotient;
use crate::backend::interpreter::{Cause, Operation, Semantics};
use crate::ir::{Literal, Op, Scalar};
use gefamily_algebra::{Group, IntegralDomain, Monoid, Ring};
use std::rc::Rc;

/// A real constant below this is a rounding error or a limit of the range, and counts as zero.
const NEGLIGIBLE: f64 = 1e-4;

#[derive(Clone, Debug)]
pub enum Term {
    Value(Rc<Quotient>),
    /// The size of the value at this place of [`Symbolic::measured`].
    Size(usize),
    Conjugate(Rc<Quotient>),
    Logarithm(Rc<Quotient>),
    /// A float that has no exact meaning, such as a quotient by zero. It may only be discarded.
    Undefined,
}

#[derive(Debug, Default)]
pub struct Symbolic {
    pub path: Path,
    pub log: Vec<(i32, [usize; 3])>,
    /// Whether right-hand sides and solutions are conjugates.
    conjugates: bool,
    measured: Vec<Rc<Quotient>>,
    /// A larger size, a smaller one, and whether they are known to differ.
    order: Vec<(usize, usize, bool)>,
}

pub fn value(quotient: Quotient) -> Term {
    Term::Value(quotient.into())
}

fn power(base: &Quotient, exponent: &Quotient) -> Option<Quotient> {
    let exponent = exponent.to_i64()?;
    let raised = base.power(exponent.unsigned_abs());
    if exponent < 0 { Quotient::one().checked_quotient(&raised) } else { Some(raised) }
}

fn meaningless(op: Op) -> Cause {
    Cause::Declined(format!("{op:?} has no exact meaning for these operands"))
}

impl Symbolic {
    pub fn new(path: Path, conjugates: bool) -> Symbolic {
        Symbolic { path, conjugates, ..Symbolic::default() }
    }

    /// The sizes that are at most `top`, and whether each is known to be smaller.
    fn below(&self, top: usize) -> Vec<(usize, bool)> {
        let (mut found, mut next) = (vec![(top, false)], 0);
        while let Some(&(size, is_smaller)) = found.get(next) {
            for &(_, smaller, differs) in self.order.iter().filter(|edge| edge.0 == size) {
                if !found.contains(&(smaller, is_smaller || differs)) {
                    found.push((smaller, is_smaller || differs));
                }
            }
            next += 1;
        }
        found
    }

    fn is_zero(&mut self, tested: &Quotient) -> Result<bool, Cause> {
        let is_zero = self.path.test(&tested.numerator)?;
        // Whatever is no larger than a zero is zero.
        for top in (0..self.measured.len()).filter(|_| is_zero) {
            if self.path.vanishes(&self.measured[top].numerator) {
                for (size, _) in self.below(top) {
                    self.path.assume_zero(&self.measured[size].numerator)?;
                }
            }
        }
        Ok(is_zero)
    }

    fn exceeds(&mut self, a: usize, b: usize) -> Result<bool, Cause> {
        let (left, right) = (self.measured[a].clone(), self.measured[b].clone());
        if self.below(b).iter().any(|found| found.0 == a) || self.vanishes(&left) {
            return Ok(false);
        }
        if self.below(a).contains(&(b, true)) {
            return Ok(true);
        }
        if self.vanishes(&right) {
            return Ok(!self.is_zero(&left)?);
        }
        let exceeds = self.path.fork();
        self.order.push(if exceeds { (a, b, true) } else { (b, a, false) });
        let sign = if exceeds { ">" } else { "<=" };
        self.path.assumptions.push(format!("|{}| {sign} |{}|", left.brief(), right.brief()));
        if exceeds {
            self.path.assume_nonzero(&left.numerator)?;
        }
        Ok(exceeds)
    }

    fn size(&mut self, of: &Rc<Quotient>) -> Term {
        if of.is_zero() {
            return Term::Value(of.clone());
        }
        let known = self.measured.iter().position(|other| other.is_written_as(of));
        Term::Size(known.unwrap_or_else(|| {
            self.measured.push(of.clone());
            self.measured.len() - 1
        }))
    }

    fn divide(&mut self, a: &Quotient, b: &Quotient, scalar: Scalar) -> Result<Term, Cause> {
        if self.is_zero(b)? {
            return if scalar.is_float() {
                Ok(Term::Undefined)
            } else {
                Err(Cause::DivisionByZero)
            };
        }
        let quotient = a.exact_quotient(b);
        let in_ring = match scalar {
            Scalar::Exact(exact) => !exact.is_field,
            _ => matches!(scalar, Scalar::I64 | Scalar::I128),
        };
        if in_ring && !quotient.is_polynomial() && !self.path.assumes_zeros() {
            return Err(Cause::InexactDivision);
        }
        Ok(value(quotient))
    }
}

impl Semantics for Symbolic {
    type Number = Term;

    fn constant(&mut self, literal: Literal, _: Scalar) -> Result<Term, Cause> {
        Ok(match literal {
            Literal::Int(integer) => value(Quotient::from_i64(integer)),
            Literal::Real(std::f64::consts::LN_2) => Term::Logarithm(Quotient::from_i64(2).into()),
            Literal::Real(real) if real.abs() < NEGLIGIBLE => value(Quotient::zero()),
            Literal::Real(real) if f64::from(real as i32) == real => {
                value(Quotient::from_i64(real as i64))
            }
            _ => Term::Undefined,
        })
    }

    fn compute(&mut self, operation: Operation, operands: &[&Term]) -> Result<Term, Cause> {
        use Term::{Conjugate, Logarithm, Size, Undefined, Value};
        let (op, scalar) = (operation.op, operation.result);
        Ok(match (op, operands) {
            (Op::Convert | Op::Normalize | Op::Rem, [same, ..]) => Term::clone(same),
            (Op::Add, [Value(a), Value(b)]) => value(a.plus(b)),
            (Op::Sub, [Value(a), Value(b)]) => value(a.minus(b)),
            (Op::Neg, [Value(a)]) => value(a.negated()),
            (Op::Mul | Op::ModMul, [Value(a), Value(b), ..]) => value(a.times(b)),
            (Op::MulSub | Op::ModMulSub, [Value(a), Value(b), Value(c), ..]) => {
                value(a.minus_product(b, c))
            }
            (Op::Div, [Value(a), Value(b)]) => self.divide(a, b, scalar)?,
            (Op::ModInverse, [Value(a), _]) => self.divide(&Quotient::one(), a, scalar)?,
            (Op::Size, [Value(a)]) => self.size(a),
            (Op::Mul, [Value(zero), Size(_)]) if zero.is_zero() => Value(zero.clone()),
            (Op::Conj, [Value(a)]) => Conjugate(a.clone()),
            (Op::Conj, [Conjugate(a)]) => Value(a.clone()),
            // Exact numbers are never out of range, so they need no scaling.
            (Op::Exponent, [Value(_)]) => value(Quotient::zero()),
            (Op::Scale, [Value(a), Value(exponent)]) => {
                value(a.times(&power(&Quotient::from_i64(2), exponent).ok_or(meaningless(op))?))
            }
            // Any multiple that is zero only with the number serves: the claims cancel it.
            (Op::Modulus, [Value(a)]) => Value(a.clone()),
            (Op::Ln, [Value(a)]) => Logarithm(a.clone()),
            (Op::Add, [Logarithm(a), Logarithm(b)]) => Logarithm(a.times(b).into()),
            (Op::Mul, [Value(exponent), Logarithm(a)]) => {
                Logarithm(power(a, exponent).ok_or(meaningless(op))?.into())
            }
            _ if operands.iter().any(|term| matches!(term, Undefined)) => Undefined,
            _ => return Err(meaningless(op)),
        })
    }

    fn decide(&mut self, operation: Operation, operands: &[&Term]) -> Result<bool, Cause> {
        use Term::{Size, Value};
        Ok(match (operation.op, operands) {
            (Op::IsFinite | Op::IsPrime | Op::Fits(_), _) => true,
            (Op::ZeroIsProbable, _) => false,
            (Op::Eq, [Value(a), Value(b)]) => self.is_zero(&a.minus(b))?,
            (Op::Exceeds, [Size(a), Size(b)]) => self.exceeds(*a, *b)?,
            (Op::Exceeds, [Value(zero), _]) if zero.is_zero() => false,
            (Op::Exceeds, [Size(a), Value(zero)]) if zero.is_zero() => {
                !self.is_zero(&self.measured[*a].clone())?
            }
            (op @ (Op::Lt | Op::Le), [Value(a), Value(b)]) => match a.minus(b).to_i64() {
                Some(difference) => difference < i64::from(op == Op::Le),
                None => self.path.fork(),
            },
            // A size is within the limits of the range.
            (Op::Lt, _) => true,
            (op, _) => return Err(meaningless(op)),
        })
    }

    fn notify(&mut self, event: i32, place: [usize; 3]) {
        self.log.push((event, place));
    }
}

impl Judge for Symbolic {
    type Number = Term;
    type Value = Quotient;

    fn write(&self, name: &str, entry: &Quotient) -> Term {
        let entry = entry.clone().into();
        if self.conjugates && name == "b" { Term::Conjugate(entry) } else { Term::Value(entry) }
    }

    fn read(&self, name: &str, term: &Term) -> Option<Quotient> {
        match (name, term, self.conjugates && name == "b") {
            ("exponent", Term::Value(exponent), _) => power(&Quotient::from_i64(2), exponent),
            ("log_abs", Term::Value(_), _) => None,
            ("log_abs", Term::Logarithm(entry), _)
            | (_, Term::Value(entry), false)
            | (_, Term::Conjugate(entry), true) => Some(Quotient::clone(entry)),
            _ => None,
        }
    }

    fn vanishes(&self, entry: &Quotient) -> bool {
        self.path.vanishes(&entry.numerator)
    }

    fn is_nonzero(&self, entry: &Quotient) -> bool {
        self.path.is_nonzero(&entry.numerator)
    }
}
