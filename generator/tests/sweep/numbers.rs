//! The numbers that answers are judged in, and a semantics for exact types.

use crate::space::PRIME;
use gefamily_algebra::{Field, Group, IntegralDomain, Measured, Monoid, Rational, Ring, Zp};
use gefamily_generator::backend::interpreter::{Cause, Machine, Number, Operation, Semantics};
use gefamily_generator::backend::rust::Complex;
use gefamily_generator::ir::{Literal, Op, Scalar};
use gefamily_generator::prove::Judge;

#[derive(Clone, Debug)]
pub enum Either {
    Machine(Number),
    Exact(Rational),
}

/// Machine numbers, with rationals for every exact type. In a ring they must stay integers.
#[derive(Default)]
pub struct Concrete {
    pub log: Vec<(i32, [usize; 3])>,
}

fn machine<'a>(operands: &[&'a Either]) -> Option<Vec<&'a Number>> {
    operands.iter().map(|it| if let Either::Machine(it) = it { Some(it) } else { None }).collect()
}

impl Semantics for Concrete {
    type Number = Either;

    fn constant(&mut self, literal: Literal, scalar: Scalar) -> Result<Either, Cause> {
        match (literal, scalar) {
            (Literal::Int(value), Scalar::Exact(_)) => Ok(Either::Exact(value.into())),
            _ => Machine.constant(literal, scalar).map(Either::Machine),
        }
    }

    fn compute(&mut self, operation: Operation, operands: &[&Either]) -> Result<Either, Cause> {
        use Either::Exact;
        let Scalar::Exact(exact) = operation.operand else {
            let operands = machine(operands).ok_or(Cause::BadOperand(operation.op))?;
            return Machine.compute(operation, &operands).map(Either::Machine);
        };
        let result = match (operation.op, operands) {
            (Op::Add, [Exact(a), Exact(b)]) => a.plus(b),
            (Op::Sub, [Exact(a), Exact(b)]) => a.minus(b),
            (Op::Mul, [Exact(a), Exact(b)]) => a.times(b),
            (Op::Div, [Exact(a), Exact(b)]) => {
                a.checked_quotient(b).ok_or(Cause::DivisionByZero)?
            }
            (Op::MulSub, [Exact(a), Exact(b), Exact(c)]) => a.minus_product(b, c),
            (Op::Neg, [Exact(a)]) => a.negated(),
            (Op::Normalize, [Exact(a)]) => a.clone(),
            (Op::Size, [Exact(a)]) if exact.is_measured => {
                return Ok(Either::Machine(Number::F64(a.size())));
            }
            (op, _) => return Err(Cause::BadOperand(op)),
        };
        (exact.is_field || result.is_integer())
            .then_some(Exact(result))
            .ok_or(Cause::InexactDivision)
    }

    fn decide(&mut self, operation: Operation, operands: &[&Either]) -> Result<bool, Cause> {
        match (operation.op, operands) {
            (Op::Eq, [Either::Exact(a), Either::Exact(b)]) => Ok(a == b),
            (Op::ZeroIsProbable, _) => Ok(false),
            (op, _) => Machine.decide(operation, &machine(operands).ok_or(Cause::BadOperand(op))?),
        }
    }

    fn notify(&mut self, event: i32, place: [usize; 3]) {
        self.log.push((event, place));
    }
}

/// Judges `i64` and the exact types.
pub struct Rationals(pub Scalar);

impl Judge for Rationals {
    type Number = Either;
    type Value = Rational;

    fn write(&self, _: &str, value: &Rational) -> Either {
        match self.0 {
            Scalar::I64 => Either::Machine(Number::I64(value.numerator().to_i64().unwrap())),
            _ => Either::Exact(value.clone()),
        }
    }

    fn read(&self, _: &str, number: &Either) -> Option<Rational> {
        match number {
            Either::Machine(Number::I64(value)) => Some((*value).into()),
            Either::Exact(value) => Some(value.clone()),
            Either::Machine(_) => None,
        }
    }

    fn vanishes(&self, value: &Rational) -> bool {
        value.is_zero()
    }
}

pub struct Residues;

impl Judge for Residues {
    type Number = Either;
    type Value = Zp<PRIME>;

    /// Matrices are given unreduced, as a caller may give them.
    fn write(&self, name: &str, value: &Zp<PRIME>) -> Either {
        let residue = (0..PRIME).find(|&it| Zp::from_i64(it as i64) == *value).unwrap();
        Either::Machine(Number::U64(residue + if name == "a" { PRIME } else { 0 }))
    }

    fn read(&self, name: &str, number: &Either) -> Option<Zp<PRIME>> {
        let Either::Machine(Number::U64(value)) = number else { return None };
        (*value < PRIME || name == "a").then(|| Zp::from_i64(*value as i64))
    }

    fn vanishes(&self, value: &Zp<PRIME>) -> bool {
        value.is_zero()
    }
}

/// A complex number in double precision.
#[derive(Clone, Debug, PartialEq)]
pub struct Approximate(pub f64, pub f64);

impl Monoid for Approximate {
    fn zero() -> Self {
        Approximate(0.0, 0.0)
    }

    fn plus(&self, other: &Self) -> Self {
        Approximate(self.0 + other.0, self.1 + other.1)
    }
}

impl Group for Approximate {
    fn negated(&self) -> Self {
        Approximate(-self.0, -self.1)
    }
}

impl Ring for Approximate {
    fn one() -> Self {
        Approximate(1.0, 0.0)
    }

    fn times(&self, other: &Self) -> Self {
        Approximate(self.0 * other.0 - self.1 * other.1, self.0 * other.1 + self.1 * other.0)
    }
}

impl IntegralDomain for Approximate {
    fn checked_quotient(&self, by: &Self) -> Option<Self> {
        let norm = by.0 * by.0 + by.1 * by.1;
        (norm != 0.0).then(|| self.times(&Approximate(by.0 / norm, -by.1 / norm)))
    }
}

impl Field for Approximate {}

pub struct Floats {
    pub element: Scalar,
    pub conjugates: bool,
}

impl Floats {
    fn sign(&self, name: &str) -> f64 {
        if self.conjugates && name == "b" { -1.0 } else { 1.0 }
    }
}

impl Judge for Floats {
    type Number = Either;
    type Value = Approximate;

    fn write(&self, name: &str, &Approximate(re, im): &Approximate) -> Either {
        let im = im * self.sign(name);
        Either::Machine(match self.element {
            Scalar::F32 => Number::F32(re as f32),
            Scalar::F64 => Number::F64(re),
            Scalar::C32 => Number::C32(Complex { re: re as f32, im: im as f32 }),
            _ => Number::C64(Complex { re, im }),
        })
    }

    fn read(&self, name: &str, number: &Either) -> Option<Approximate> {
        let Either::Machine(number) = number else { return None };
        let (re, im) = match *number {
            Number::F32(re) => (re.into(), 0.0),
            Number::F64(re) => (re, 0.0),
            Number::C32(z) => (z.re.into(), z.im.into()),
            Number::C64(z) => (z.re, z.im),
            Number::I64(exponent) => ((exponent as f64).exp2(), 0.0),
            _ => return None,
        };
        Some(Approximate(if name == "log_abs" { re.exp() } else { re }, im * self.sign(name)))
    }

    fn vanishes(&self, value: &Approximate) -> bool {
        value.0.hypot(value.1) < if self.element.size_type() == Scalar::F32 { 2e-3 } else { 1e-10 }
    }
}
