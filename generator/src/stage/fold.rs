//! Computing now what is known now. Folding keeps IEEE meaning: a product goes only where its
//! zero is structural.

use super::sum::known_difference;
use crate::ir::{Expr, Literal, Op, Scalar};

/// A simpler expression for an operation: a constant, or one of its operands.
pub(super) fn simplify(op: Op, operands: &[Expr], result: Scalar) -> Option<Expr> {
    let known: Vec<_> = operands.iter().map(literal).collect();
    let constant = |literal| Some(Expr::Const(literal, result));
    let operand = |position: usize| Some(operands[position].clone());
    const ZERO: Option<Literal> = Some(Literal::Int(0));
    const ONE: Option<Literal> = Some(Literal::Int(1));
    const TRUE: Option<Literal> = Some(Literal::Bool(true));
    const FALSE: Option<Literal> = Some(Literal::Bool(false));
    match (op, known.as_slice()) {
        (Op::Not, [Some(truth)]) => constant(Literal::Bool(Some(*truth) == FALSE)),
        (Op::Not, _) => match &operands[0] {
            Expr::Op(Op::Not, inner, _) => Some(inner[0].clone()),
            _ => None,
        },
        (Op::And, [TRUE, _] | [_, FALSE]) | (Op::Or, [FALSE, _] | [_, TRUE]) => operand(1),
        (Op::And, [FALSE, _] | [_, TRUE]) | (Op::Or, [TRUE, _] | [_, FALSE]) => operand(0),
        (Op::Eq, [_, TRUE]) => operand(0),
        (Op::Eq, [TRUE, _]) => operand(1),
        (Op::Eq, [FALSE, FALSE]) => constant(Literal::Bool(true)),
        (Op::Eq, [FALSE, _]) => Some(operands[1].clone().negated()),
        (Op::Eq, [_, FALSE]) => Some(operands[0].clone().negated()),
        (Op::Select, [TRUE, ..]) => operand(1),
        (Op::Select, [FALSE, ..]) => operand(2),
        (Op::Select, [_, TRUE, FALSE]) => operand(0),
        (Op::Select, _) if operands[1] == operands[2] => operand(1),
        (Op::Add, [ZERO, _]) | (Op::Mul | Op::ModMul, [ONE, ..] | [_, ZERO, ..]) => operand(1),
        (Op::Add | Op::Sub | Op::Scale, [_, ZERO]) => operand(0),
        (Op::Mul | Op::ModMul | Op::Div, [ZERO, ..] | [_, ONE, ..]) => operand(0),
        (Op::MulSub | Op::ModMulSub, [_, ZERO, ..] | [_, _, ZERO, ..]) => operand(0),
        (Op::Normalize, [Some(_)]) => operand(0),
        (Op::Neg | Op::Conj | Op::Size, [ZERO]) => constant(Literal::Int(0)),
        (Op::Rem, [_, ONE]) => constant(Literal::Int(0)),
        (Op::Conj, _) if !result.is_complex() => operand(0),
        (Op::Convert, _) if operands[0].ty().scalar == result => operand(0),
        (Op::Convert, [Some(Literal::Int(value))]) => constant(Literal::Int(*value)),
        (Op::Eq | Op::Lt | Op::Le | Op::Min | Op::Max, _) if is_index(&operands[0]) => {
            order_of_indices(op, &operands[0], &operands[1])
        }
        _ => {
            let known: Option<Vec<_>> = known.into_iter().collect();
            constant(compute(op, &known?, operands.first()?.ty().scalar)?)
        }
    }
}

fn literal(expr: &Expr) -> Option<Literal> {
    match expr {
        Expr::Const(literal, _) => Some(*literal),
        _ => None,
    }
}

fn is_index(expr: &Expr) -> bool {
    expr.ty().scalar == Scalar::Index
}

fn order_of_indices(op: Op, a: &Expr, b: &Expr) -> Option<Expr> {
    let truth = |truth| Some(Expr::Const(Literal::Bool(truth), Scalar::Bool));
    let is_zero = |expr| literal(expr) == Some(Literal::Int(0));
    let Some(difference) = known_difference(a, b) else {
        return match op {
            Op::Le if is_zero(a) => truth(true),
            Op::Lt if is_zero(b) => truth(false),
            Op::Max if is_zero(a) => Some(b.clone()),
            _ => None,
        };
    };
    match op {
        Op::Eq => truth(difference == 0),
        Op::Lt => truth(difference < 0),
        Op::Le => truth(difference <= 0),
        _ => Some(if (difference < 0) == (op == Op::Min) { a } else { b }.clone()),
    }
}

/// An operation on constants, where its result is certain to be what run time would give.
fn compute(op: Op, operands: &[Literal], scalar: Scalar) -> Option<Literal> {
    use Literal::{Bool, Int, Real};
    let real = |literal: &Literal| match *literal {
        Int(value) => Some(value as f64),
        Real(value) => Some(value),
        Bool(_) => None,
    };
    if scalar.is_float() {
        let operands: Option<Vec<f64>> = operands.iter().map(real).collect();
        // Rounding twice is harmless here: a double has more than twice the digits of a single.
        let round = |value: f64| {
            let single = scalar.size_type() == Scalar::F32;
            let value = if single { f64::from(value as f32) } else { value };
            value.is_finite().then_some(Real(value))
        };
        return match (op, operands?.as_slice()) {
            (Op::Add, [a, b]) => round(a + b),
            (Op::Sub, [a, b]) => round(a - b),
            (Op::Mul, [a, b]) => round(a * b),
            (Op::Div, [a, b]) => round(a / b),
            (Op::Neg, [a]) => round(-a),
            (Op::Size, [a]) => round(a.abs()),
            (Op::Eq, [a, b]) => Some(Bool(a == b)),
            (Op::Lt, [a, b]) | (Op::Exceeds, [b, a]) => Some(Bool(a < b)),
            (Op::Le, [a, b]) => Some(Bool(a <= b)),
            _ => None,
        };
    }
    match (op, operands) {
        (Op::Add, [Int(a), Int(b)]) => a.checked_add(*b).map(Int),
        (Op::Sub, [Int(a), Int(b)]) => a.checked_sub(*b).map(Int),
        (Op::Mul, [Int(a), Int(b)]) => a.checked_mul(*b).map(Int),
        (Op::Div, [Int(a), Int(b)]) if scalar == Scalar::Index => a.checked_div(*b).map(Int),
        (Op::Rem, [Int(a), Int(b)]) => a.checked_rem(*b).map(Int),
        (Op::Eq, [Int(a), Int(b)]) if a == b || *a.min(b) == 0 && *a.max(b) == 1 => {
            Some(Bool(a == b))
        }
        (Op::Lt, [Int(a), Int(b)]) => Some(Bool(a < b)),
        (Op::Fits(64..), [Int(_)]) => Some(Bool(true)),
        (Op::ProductFits, [Int(a), Int(b)]) if a.checked_mul(*b)? < 1 << 24 => Some(Bool(true)),
        _ => None,
    }
}
