//! What only integers have: quotients, remainders, common divisors and factorials.

use super::Lowering;
use super::values::{Known, Number, ONE, apply};
use crate::ir::{Op, Status};
use crate::procedure::plan::{Formula, Kind, Step};

/// Beyond two to this power, a double may have lost the last digits of an integer.
const EXACT_BITS: u32 = 53;

/// The first number whose factorial is infinite as a double.
const INFINITE_FACTORIAL: i64 = 171;

const ZERO: Formula = Formula::Integer(0);

impl Lowering<'_, '_> {
    /// The number as an integer. A double must be whole, and gives `too_large` if it is inexact.
    pub(super) fn whole_number(&mut self, number: Number, too_large: Status) -> Number {
        if number.kind == Kind::Integer {
            return number;
        }
        let real = self.fixed_real(number.to_real());
        let is_exact = apply(
            Op::Lt,
            [&apply(Op::Size, [&real]), &Formula::Real(2_f64.powi(EXACT_BITS as i32))],
        );
        self.step_if(apply(Op::Not, [&is_exact]), Step::Return(too_large));
        let whole = self.fixed(Number::whole(
            Formula::Apply(Op::Convert, vec![real.clone()]),
            Known::below(EXACT_BITS),
        ));
        let is_whole = apply(Op::Eq, [&whole.to_real(), &real]);
        self.step_if(apply(Op::Not, [&is_whole]), Step::Return(Status::OutOfRange));
        whole
    }

    pub(super) fn divisor(&mut self, number: Number) -> Number {
        let number = self.whole_number(number, Status::Overflow);
        let number = self.fixed(number);
        self.step_if(apply(Op::Eq, [&number.formula, &ZERO]), Step::Return(Status::OutOfRange));
        number
    }

    /// `Div` or `Rem`, towards zero.
    pub(super) fn truncated(&mut self, op: Op, a: Number, b: Number) -> Number {
        let (a, b) = (self.whole_number(a, Status::Overflow), self.divisor(b));
        let bits = if op == Op::Rem { b.known.bits } else { a.known.bits };
        Number::whole(apply(op, [&a.formula, &b.formula]), Known::below(bits))
    }

    pub(super) fn absolute(&mut self, number: Number) -> Number {
        if let Some(value) = number.constant() {
            return Number::integer(value.abs().into());
        } else if number.kind != Kind::Integer {
            return Number::real(apply(Op::Size, [&number.to_real()]));
        }
        let Number { formula, known, .. } = self.fixed(number);
        let is_negative = apply(Op::Lt, [&formula, &ZERO]);
        Number::whole(
            apply(Op::Select, [&is_negative, &apply(Op::Neg, [&formula]), &formula]),
            Known::below(known.bits),
        )
    }

    /// The remainder that is never negative.
    pub(super) fn residue(&mut self, a: Number, modulus: Number) -> Number {
        let (a, modulus) = (self.whole_number(a, Status::Overflow), self.divisor(modulus));
        let known = Known::below(modulus.known.bits);
        let rest = self
            .fixed(Number::whole(apply(Op::Rem, [&a.formula, &modulus.formula]), known.clone()))
            .formula;
        let raised = apply(Op::Add, [&rest, &self.absolute(modulus).formula]);
        Number::whole(apply(Op::Select, [&apply(Op::Lt, [&rest, &ZERO]), &raised, &rest]), known)
    }

    pub(super) fn common_divisor(&mut self, a: Number, b: Number) -> Number {
        let [a, b] = [a, b].map(|number| self.whole_number(number, Status::Overflow));
        let known = Known::below(a.known.bits.max(b.known.bits));
        let (larger_id, larger) = self.cell("larger", Kind::Integer, a.formula);
        let (smaller_id, smaller) = self.cell("smaller", Kind::Integer, b.formula);
        let rest = self.variable("rest", Kind::Integer, true);
        let turn = vec![
            Step::If(apply(Op::Eq, [&smaller, &ZERO]), vec![Step::Break], Vec::new()),
            Step::Set(rest, apply(Op::Rem, [&larger, &smaller])),
            Step::Set(larger_id, smaller),
            Step::Set(smaller_id, Formula::Variable(rest)),
        ];
        self.steps.push(Step::Loop(turn, Vec::new()));
        self.absolute(Number::whole(larger, known))
    }

    /// As a double, since an integer would overflow at 21.
    pub(super) fn factorial(&mut self, number: Number) -> Number {
        let number = self.whole_number(number, Status::Overflow);
        let last = self.fixed(number);
        self.check_not_negative(&last);
        let (product_id, product) = self.cell("product", Kind::Real, ONE);
        let (factor_id, factor) = self.cell("factor", Kind::Integer, Formula::Integer(2));
        let [is_done, is_infinite] = [&last.formula, &Formula::Integer(INFINITE_FACTORIAL)]
            .map(|it| apply(Op::Lt, [it, &factor]));
        let turn = vec![
            Step::If(apply(Op::Or, [&is_done, &is_infinite]), vec![Step::Break], Vec::new()),
            Step::Set(product_id, apply(Op::Mul, [&product, &apply(Op::Convert, [&factor])])),
            Step::Set(factor_id, apply(Op::Add, [&factor, &Formula::Integer(1)])),
        ];
        self.steps.push(Step::Loop(turn, Vec::new()));
        Number::real(product)
    }
}
