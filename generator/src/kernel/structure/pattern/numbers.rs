//! The arithmetic on entries that straight-line code and tables share.

use crate::aspects::domain::Arithmetic;
use crate::ir::{Op, Scalar};
use crate::spec::Spec;
use crate::stage::Num;
use gefamily_formats::Sign;

/// How many times its own size a row may lose in the elimination.
pub(super) fn growth_limit(spec: &Spec) -> f64 {
    let usual = if spec.domain.element().size_type() == Scalar::F32 { 256.0 } else { 65536.0 };
    spec.pattern.as_ref().and_then(|pattern| pattern.growth).unwrap_or(usual)
}

/// A number that was declared constant. Zero and one are known to the builder.
pub(super) fn constant(numbers: &dyn Arithmetic, value: f64) -> Num {
    let element = numbers.element();
    match element.size_type() {
        _ if value == 1.0 => numbers.constant(1),
        Scalar::F32 => Num::real((value as f32).into(), element),
        Scalar::F64 => Num::real(value, element),
        _ if value < 0.0 => numbers.neg(constant(numbers, -value)),
        _ => numbers.admit(numbers.constant(value as i64)),
    }
}

/// One of the caller's values, as a term of an entry.
pub(super) fn term(numbers: &dyn Arithmetic, value: Num, sign: Sign) -> Num {
    let value = numbers.admit(value);
    match sign {
        Sign::Same => value,
        Sign::Negated => numbers.neg(value),
        Sign::Conjugated => value.unary(Op::Conj, numbers.element()),
    }
}

pub(super) fn sum(numbers: &dyn Arithmetic, a: Num, b: Num) -> Num {
    numbers.mul_sub(a, numbers.neg(b), numbers.constant(1))
}
