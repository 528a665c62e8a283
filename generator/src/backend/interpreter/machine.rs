//! Machine numbers, computed bit for bit as generated Rust computes them.

use super::{Cause, Operation, Semantics};
use crate::ir::{Literal, Op, Scalar};
use crate::support::Complex;
use crate::support::number::{self, Float, Real};

/// The semantics of IEEE floats, checked integers and residues.
#[derive(Clone, Copy, Debug, Default)]
pub struct Machine;

/// A machine number. Its equality is IEEE's; see also [`Number::is_identical`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs, reason = "each is the `Scalar` of the same name")]
pub enum Number {
    F32(f32),
    F64(f64),
    C32(Complex<f32>),
    C64(Complex<f64>),
    I64(i64),
    I128(i128),
    U64(u64),
}

impl Number {
    /// Whether the two have the same type and bits, apart from the unspecified bits of a NaN.
    pub fn is_identical(self, other: Number) -> bool {
        let same = |a: f64, b: f64| a.to_bits() == b.to_bits() || (a.is_nan() && b.is_nan());
        match (self, other) {
            (Number::F32(a), Number::F32(b)) => same(a.into(), b.into()),
            (Number::F64(a), Number::F64(b)) => same(a, b),
            (Number::C32(a), Number::C32(b)) => {
                same(a.re.into(), b.re.into()) && same(a.im.into(), b.im.into())
            }
            (Number::C64(a), Number::C64(b)) => same(a.re, b.re) && same(a.im, b.im),
            _ => self == other,
        }
    }
}

#[cold]
fn ill_typed(operation: Operation, operands: &[&Number]) -> Cause {
    let Operation { op, result, .. } = operation;
    Cause::Malformed(format!("{op:?} does not give {result:?} from {operands:?}"))
}

/// The arithmetic of one precision, real and complex; `None` if the operation has none.
macro_rules! float_arithmetic {
    ($name:ident, $real:ident, $complex:ident) => {
        fn $name(operation: Operation, operands: &[&Number]) -> Option<Number> {
            use Number::{I64, $complex as C, $real as R};
            Some(match (operation.op, operands) {
                (Op::MulSub, &[&R(a), &R(b), &R(c)]) if operation.fused => R((-b).mul_add(c, a)),
                (Op::MulSub, &[&C(a), &C(b), &C(c)]) if operation.fused => C(Complex {
                    re: b.im.mul_add(c.im, (-b.re).mul_add(c.re, a.re)),
                    im: (-b.im).mul_add(c.re, (-b.re).mul_add(c.im, a.im)),
                }),
                (Op::Ln, &[&R(a)]) => R(Real::log(a)),
                (Op::Sqrt, &[&R(a)]) => R(Real::root(a)),
                (Op::RealPart, &[&C(a)]) => R(a.re),
                (Op::DivReal, &[&C(a), &R(b)]) => C(Float::divide_by_real(a, b)),
                _ => return float_arithmetic!(@either operation, operands, R)
                    .or_else(|| float_arithmetic!(@either operation, operands, C)),
            })
        }
    };
    (@either $operation:ident, $operands:ident, $kind:ident) => {
        match ($operation.op, $operands) {
            (Op::MulSub, &[&$kind(a), &$kind(b), &$kind(c)]) => Some($kind(a - b * c)),
            (Op::Add, &[&$kind(a), &$kind(b)]) => Some($kind(a + b)),
            (Op::Sub, &[&$kind(a), &$kind(b)]) => Some($kind(a - b)),
            (Op::Mul, &[&$kind(a), &$kind(b)]) => Some($kind(a * b)),
            (Op::Div, &[&$kind(a), &$kind(b)]) => Some($kind(Float::divide(a, b))),
            (Op::Neg, &[&$kind(a)]) => Some($kind(-a)),
            (Op::Conj, &[&$kind(a)]) => Some($kind(Float::conj(a))),
            (Op::Size, &[&$kind(a)]) => Some(R(Float::size(a))),
            (Op::Modulus, &[&$kind(a)]) => Some(R(Float::modulus(a))),
            (Op::Exponent, &[&$kind(a)]) => Some(I64(Float::exponent(a))),
            (Op::Scale, &[&$kind(a), &I64(power)]) => Some($kind(Float::scale(a, power))),
            _ => None,
        }
    };
}

float_arithmetic!(single_precision, F32, C32);
float_arithmetic!(double_precision, F64, C64);

/// A real number in a floating-point type, given as each precision rounds it.
fn float(single: f32, double: f64, scalar: Scalar) -> Option<Number> {
    match scalar {
        Scalar::F32 => Some(Number::F32(single)),
        Scalar::F64 => Some(Number::F64(double)),
        Scalar::C32 => Some(Number::C32(Complex { re: single, im: 0.0 })),
        Scalar::C64 => Some(Number::C64(Complex { re: double, im: 0.0 })),
        _ => None,
    }
}

/// An integer in any numeric type that has room for it.
fn from_integer(value: i128, scalar: Scalar) -> Option<Number> {
    match scalar {
        Scalar::I64 => value.try_into().ok().map(Number::I64),
        Scalar::U64 | Scalar::Lane64 => value.try_into().ok().map(Number::U64),
        Scalar::U32 | Scalar::Lane32 => {
            u32::try_from(value).ok().map(|word| Number::U64(word.into()))
        }
        Scalar::U16 => u16::try_from(value).ok().map(|word| Number::U64(word.into())),
        Scalar::I128 => Some(Number::I128(value)),
        _ => float(value as f32, value as f64, scalar),
    }
}

/// The values of operands that are all integers of the operation's type, padded with zeros.
fn integers(operation: Operation, operands: &[&Number]) -> Result<[i128; 4], Cause> {
    let mut values = [0; 4];
    for (value, operand) in values.iter_mut().zip(operands) {
        *value = match (operand, operation.operand) {
            (Number::I64(integer), Scalar::I64) => (*integer).into(),
            (
                Number::U64(integer),
                Scalar::U64 | Scalar::U32 | Scalar::U16 | Scalar::Lane32 | Scalar::Lane64,
            ) => (*integer).into(),
            (Number::I128(integer), Scalar::I128) => *integer,
            _ => return Err(ill_typed(operation, operands)),
        };
    }
    Ok(values)
}

fn integer_arithmetic(operation: Operation, operands: &[&Number]) -> Result<Number, Cause> {
    let [a, b, c, _] = integers(operation, operands)?;
    let narrow = |value: i128| from_integer(value, operation.result);
    let result = match (operation.op, operands.len()) {
        (Op::Add, 2) => a.checked_add(b),
        (Op::Sub, 2) => a.checked_sub(b),
        (Op::Mul, 2) => a.checked_mul(b),
        (Op::MulSub, 3) => {
            let product = b.checked_mul(c).filter(|&product| narrow(product).is_some());
            product.and_then(|product| a.checked_sub(product))
        }
        (Op::Div | Op::Rem, 2) if b == 0 => return Err(Cause::DivisionByZero),
        (Op::Div, 2) if a.wrapping_rem(b) != 0 => return Err(Cause::InexactDivision),
        (Op::Div, 2) => a.checked_div(b),
        (Op::Rem, 2) => a.checked_rem(b),
        (Op::Neg, 1) => a.checked_neg(),
        (Op::Size, 1) => a.checked_abs(),
        (Op::Convert | Op::Conj, 1) => Some(a),
        _ => return Err(ill_typed(operation, operands)),
    };
    result.and_then(narrow).ok_or(Cause::Wrap(operation.op))
}

fn modular_arithmetic(operation: Operation, operands: &[&Number]) -> Result<Number, Cause> {
    use Number::U64;
    let reduced = |residues: &[u64], p: u64| p < 1 << 63 && residues.iter().all(|&it| it < p);
    let result = match (operation.op, operands) {
        (Op::ModMul, &[&U64(a), &U64(b), &U64(p)]) => {
            reduced(&[a, b], p).then(|| number::mod_mul(a, b, p))
        }
        (Op::ModMulSub, &[&U64(a), &U64(b), &U64(c), &U64(p)]) => {
            reduced(&[a, b, c], p).then(|| number::mod_mul_sub(a, b, c, p))
        }
        (Op::ModInverse, &[&U64(0), _]) => return Err(Cause::DivisionByZero),
        (Op::ModInverse, &[&U64(a), &U64(p)]) => {
            reduced(&[a], p).then(|| number::mod_inverse(a, p))
        }
        _ => return Err(ill_typed(operation, operands)),
    };
    result.map(U64).ok_or(Cause::BadOperand(operation.op))
}

fn compare<T: PartialOrd>(op: Op, a: T, b: T) -> Option<bool> {
    match op {
        Op::Eq => Some(a == b),
        Op::Lt => Some(a < b),
        Op::Le => Some(a <= b),
        _ => None,
    }
}

impl Semantics for Machine {
    type Number = Number;

    fn bits_of(&self, number: &Number) -> Option<u64> {
        if let Number::U64(bits) = number { Some(*bits) } else { None }
    }

    fn with_bits(&self, bits: u64) -> Option<Number> {
        Some(Number::U64(bits))
    }

    fn constant(&mut self, literal: Literal, scalar: Scalar) -> Result<Number, Cause> {
        let number = match literal {
            Literal::Int(value) => from_integer(value.into(), scalar),
            Literal::Real(value) => float(value as f32, value, scalar),
            Literal::Bool(_) => None,
        };
        number.ok_or_else(|| Cause::Malformed(format!("{literal:?} is no {scalar:?}")))
    }

    fn compute(&mut self, operation: Operation, operands: &[&Number]) -> Result<Number, Cause> {
        use Number::{C32, C64, F32, F64};
        let result = match (operation.op, operands) {
            (Op::Convert, &[&F32(a)]) => float(a, a.into(), operation.result),
            (Op::Convert, &[&F64(a)]) => float(a as f32, a, operation.result),
            (_, [F32(_) | C32(_), ..]) => single_precision(operation, operands),
            (_, [F64(_) | C64(_), ..]) => double_precision(operation, operands),
            (Op::Residue(op), _) => {
                let mut words = [0; 4];
                for (word, operand) in words.iter_mut().zip(operands) {
                    let Number::U64(value) = operand else {
                        return Err(ill_typed(operation, operands));
                    };
                    *word = *value;
                }
                Some(Number::U64(super::residues::compute(op, operation.operand, words)))
            }
            (Op::ModMul | Op::ModMulSub | Op::ModInverse, _) => {
                return modular_arithmetic(operation, operands);
            }
            _ => return integer_arithmetic(operation, operands),
        };
        result.ok_or_else(|| ill_typed(operation, operands))
    }

    fn decide(&mut self, operation: Operation, operands: &[&Number]) -> Result<bool, Cause> {
        use Number::{C32, C64, F32, F64, I64, I128, U64};
        let truth = match (operation.op, operands) {
            (Op::Exceeds, &[&F32(a), &F32(b)]) => Some(Real::exceeds(a, b)),
            (Op::Exceeds, &[&F64(a), &F64(b)]) => Some(Real::exceeds(a, b)),
            (Op::Exceeds, [U64(a), U64(b)]) => Some(a > b),
            (op, [F32(a), F32(b)]) => compare(op, a, b),
            (op, [F64(a), F64(b)]) => compare(op, a, b),
            (op, [I64(a), I64(b)]) => compare(op, a, b),
            (op, [I128(a), I128(b)]) => compare(op, a, b),
            (op, [U64(a), U64(b)]) => compare(op, a, b),
            (Op::Eq, [C32(a), C32(b)]) => Some(a == b),
            (Op::Eq, [C64(a), C64(b)]) => Some(a == b),
            (Op::IsFinite, [F32(a)]) => Some(a.is_finite()),
            (Op::IsFinite, [F64(a)]) => Some(a.is_finite()),
            (Op::IsPrime, &[&U64(p)]) => Some(number::is_prime(p)),
            (Op::Fits(bits @ 1..=128), [I128(a)]) => Some(matches!(a >> (bits - 1), 0 | -1)),
            _ => None,
        };
        truth.ok_or_else(|| ill_typed(operation, operands))
    }
}
