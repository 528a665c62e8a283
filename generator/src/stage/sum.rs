//! The normal form of sums of indices, in which `(k + 1) - k` is known to be 1.

use crate::ir::{Expr, Literal, Op, Scalar};

/// A constant plus multiples of expressions that are not themselves sums.
#[derive(Default)]
pub(super) struct Sum {
    terms: Vec<(i64, Expr)>,
    constant: i64,
}

impl Sum {
    pub(super) fn of(parts: &[(i64, &Expr)]) -> Sum {
        let mut sum = Sum::default();
        parts.iter().for_each(|(factor, expr)| sum.include(*factor, expr));
        sum
    }

    fn include(&mut self, factor: i64, expr: &Expr) {
        match expr {
            Expr::Const(Literal::Int(value), _) => self.constant += factor * value,
            Expr::Op(op @ (Op::Add | Op::Sub), operands, _) => {
                self.include(factor, &operands[0]);
                self.include(if *op == Op::Add { factor } else { -factor }, &operands[1]);
            }
            Expr::Op(Op::Mul, operands, _) if known(&operands[0]).is_some() => {
                self.include(factor * known(&operands[0]).unwrap_or(1), &operands[1]);
            }
            _ => match self.terms.iter_mut().find(|(_, term)| term == expr) {
                Some((existing, _)) => *existing += factor,
                None => self.terms.push((factor, expr.clone())),
            },
        }
    }

    /// Adds before it subtracts, so that no partial result is negative unless the whole is.
    pub(super) fn into_expr(self) -> Expr {
        let combine = |op, a, b| Expr::Op(op, vec![a, b], Scalar::Index.into());
        let multiple = |(factor, term): &(i64, Expr)| match factor.abs() {
            1 => term.clone(),
            factor => combine(Op::Mul, constant(factor), term.clone()),
        };
        let side = |sign: i64| {
            let terms = self.terms.iter().filter(move |(factor, _)| factor.signum() == sign);
            let rest = (self.constant.signum() == sign).then(|| constant(self.constant.abs()));
            terms.map(multiple).chain(rest)
        };
        let added = side(1).reduce(|a, b| combine(Op::Add, a, b)).unwrap_or(constant(0));
        side(-1).fold(added, |a, b| combine(Op::Sub, a, b))
    }
}

pub(super) fn constant(value: i64) -> Expr {
    Expr::Const(Literal::Int(value), Scalar::Index)
}

pub(super) fn known(expr: &Expr) -> Option<i64> {
    match expr {
        Expr::Const(Literal::Int(value), _) => Some(*value),
        _ => None,
    }
}

/// `a - b`, if it is known now.
pub(super) fn known_difference(a: &Expr, b: &Expr) -> Option<i64> {
    let sum = Sum::of(&[(1, a), (-1, b)]);
    sum.terms.iter().all(|(factor, _)| *factor == 0).then_some(sum.constant)
}
