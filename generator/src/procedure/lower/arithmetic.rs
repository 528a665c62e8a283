//! The operators on scalars.

use super::values::{ANY_BITS, Known, Number, ONE, apply};
use super::{Lowered, Lowering};
use crate::ir::{Math, Op, Status};
use crate::procedure::plan::{Formula, Kind, Step};
use crate::procedure::size::Size;
use gefamily_language::Binary;

/// It would take 2^52 sums with a constant up to this to get from the limit to an overflow.
const SMALL_CONSTANT: i64 = 1024;

impl Lowering<'_, '_> {
    pub(super) fn arithmetic(&mut self, op: Binary, a: Number, b: Number) -> Lowered<Number> {
        Ok(match op {
            Binary::Add => self.ring_operation(Op::Add, a, b),
            Binary::Sub => self.ring_operation(Op::Sub, a, b),
            Binary::Mul | Binary::Product => self.ring_operation(Op::Mul, a, b),
            Binary::Div => {
                let b = if (a.kind, b.kind) == (Kind::Integer, Kind::Integer) {
                    self.divisor(b)
                } else {
                    b
                };
                Number::real(apply(Op::Div, [&a.to_real(), &b.to_real()]))
            }
            Binary::Power => self.power(a, b),
            Binary::Mod => self.residue(a, b),
            Binary::And | Binary::Or | Binary::Range | Binary::In => {
                return self.refuse(format!("`{}` does not apply to numbers", op.spelling()));
            }
            _ => Number::truth(self.comparison(op, &a, &b)),
        })
    }

    pub(super) fn comparison(&self, op: Binary, a: &Number, b: &Number) -> Formula {
        let kind = a.kind.joined(b.kind).joined(Kind::Integer);
        let (a, b) = (&a.to_kind(kind), &b.to_kind(kind));
        match op {
            Binary::Equal => apply(Op::Eq, [a, b]),
            Binary::Less => apply(Op::Lt, [a, b]),
            Binary::AtMost => apply(Op::Le, [a, b]),
            Binary::Greater => apply(Op::Lt, [b, a]),
            Binary::AtLeast => apply(Op::Le, [b, a]),
            _ => apply(Op::Not, [&apply(Op::Eq, [a, b])]),
        }
    }

    pub(super) fn negated(&self, number: Number) -> Number {
        match (number.constant(), number.kind) {
            (Some(value), _) => Number::integer((-value).into()),
            (_, Kind::Integer) => {
                let size = number.known.size.as_ref().map(|size| &Size::default() - size);
                Number::whole(apply(Op::Neg, [&number.formula]), Known { size, ..number.known })
            }
            _ => Number::real(apply(Op::Neg, [&number.to_real()])),
        }
    }

    /// A sum, a difference or a product.
    pub(super) fn ring_operation(&mut self, op: Op, a: Number, b: Number) -> Number {
        if (a.kind, b.kind) != (Kind::Integer, Kind::Integer) {
            return Number::real(apply(op, [&a.to_real(), &b.to_real()]));
        }
        if let (Some(a), Some(b)) = (a.constant().map(i128::from), b.constant().map(i128::from)) {
            return Number::integer(match op {
                Op::Add => a + b,
                Op::Sub => a - b,
                _ => a * b,
            });
        }
        let size = a.known.size.as_ref().zip(b.known.size.as_ref()).map(|(a, b)| match op {
            Op::Add => a + b,
            Op::Sub => a - b,
            _ => a * b,
        });
        let is_small =
            |it: &Number| it.constant().is_some_and(|value| value.abs() <= SMALL_CONSTANT);
        let (bits, is_safe) = match op {
            Op::Mul => (a.known.bits + b.known.bits, false),
            _ => (a.known.bits.max(b.known.bits) + 1, is_small(&a) || is_small(&b)),
        };
        let (a, b) = if is_safe || bits <= ANY_BITS { (a, b) } else { self.checked(op, a, b) };
        let known = Known { size: size.filter(Size::is_modest), bits: bits.min(ANY_BITS) };
        Number::whole(apply(op, [&a.formula, &b.formula]), known)
    }

    /// Tries the operation in doubles first, which are close enough and cannot wrap.
    fn checked(&mut self, op: Op, a: Number, b: Number) -> (Number, Number) {
        let (a, b) = (self.fixed(a), self.fixed(b));
        self.check_range(&apply(op, [&a.to_real(), &b.to_real()]));
        (a, b)
    }

    pub(super) fn check_range(&mut self, estimate: &Formula) {
        let limit = Formula::Real(2_f64.powi(ANY_BITS as i32));
        self.step_if(
            apply(Op::Lt, [&limit, &apply(Op::Size, [estimate])]),
            Step::Return(Status::Overflow),
        );
    }

    fn power(&mut self, base: Number, exponent: Number) -> Number {
        let Some(count) = exponent.constant() else {
            return Number::real(match exponent.formula {
                Formula::Real(0.5) => apply(Op::Sqrt, [&base.to_real()]),
                _ => apply(Op::Math(Math::Pow), [&base.to_real(), &exponent.to_real()]),
            });
        };
        if count == 0 {
            return Number::integer(1);
        }
        let base = match base.kind {
            Kind::Integer if count < 0 => Number::real(self.divisor(base).to_real()),
            _ => base,
        };
        let base = self.fixed(base);
        let mut power = base.clone();
        for bit in (0..count.abs().ilog2()).rev() {
            let factor = self.fixed(power);
            power = self.ring_operation(Op::Mul, factor.clone(), factor);
            if count.abs() >> bit & 1 == 1 {
                power = self.ring_operation(Op::Mul, power, base.clone());
            }
        }
        if count < 0 { Number::real(apply(Op::Div, [&ONE, &power.to_real()])) } else { power }
    }
}
