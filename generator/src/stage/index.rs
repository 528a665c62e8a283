//! Index arithmetic. Sums are kept in a normal form, so that `(k + 1) - k` is known to be 1.

use super::value::{Bool, Index, Val, apply};
use crate::ir::{Expr, Literal, Op, Scalar};
use std::ops::{Add, Div, Mul, Rem, Sub};

/// A constant plus multiples of expressions that are not themselves sums.
#[derive(Default)]
struct Sum {
    terms: Vec<(i64, Expr)>,
    constant: i64,
}

impl Sum {
    fn of(parts: &[(i64, &Expr)]) -> Sum {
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
    fn into_expr(self) -> Expr {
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

fn constant(value: i64) -> Expr {
    Expr::Const(Literal::Int(value), Scalar::Index)
}

fn known(expr: &Expr) -> Option<i64> {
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

impl From<usize> for Val<Index> {
    fn from(value: usize) -> Self {
        Val::new(constant(i64::try_from(value).expect("a known index is below 2^63")))
    }
}

impl Val<Index> {
    /// The index, if it is known now.
    pub fn known(self) -> Option<usize> {
        known(&self.expr()).and_then(|value| value.try_into().ok())
    }

    /// Whether the index is one variable, so that naming it adds no code.
    pub fn is_simple(self) -> bool {
        matches!(self.expr(), Expr::Var(..))
    }

    /// The smaller of two.
    pub fn min(self, other: impl Into<Self>) -> Self {
        self.with(Op::Min, &[other.into()])
    }

    /// The larger of two.
    pub fn max(self, other: impl Into<Self>) -> Self {
        self.with(Op::Max, &[other.into()])
    }

    /// The quotient, rounded up.
    pub fn div_ceil(self, divisor: usize) -> Self {
        (self + (divisor - 1)) / divisor
    }

    /// The least multiple that is not below this.
    pub fn round_up(self, multiple: usize) -> Self {
        self.div_ceil(multiple) * multiple
    }

    /// The greatest multiple that is not above this.
    pub fn round_down(self, multiple: usize) -> Self {
        self / multiple * multiple
    }

    /// Whether sizes in bytes can be derived from the product without overflow.
    pub fn product_fits(self, other: impl Into<Self>) -> Val<Bool> {
        apply(Op::ProductFits, &[self.any(), other.into().any()], Scalar::Bool)
    }

    fn sum(self, op: Op, other: Self) -> Self {
        if self.ty().shape.or(other.ty().shape).is_some() {
            return self.with(op, &[other]);
        }
        let sign = if op == Op::Add { 1 } else { -1 };
        Val::new(Sum::of(&[(1, &self.expr()), (sign, &other.expr())]).into_expr())
    }

    fn product(self, other: Self) -> Self {
        let (a, b) = (self.expr(), other.expr());
        match (known(&a), known(&b)) {
            (Some(factor), _) => Val::new(Sum::of(&[(factor, &b)]).into_expr()),
            (_, Some(factor)) => Val::new(Sum::of(&[(factor, &a)]).into_expr()),
            _ => self.with(Op::Mul, &[other]),
        }
    }
}

macro_rules! operator {
    ($operator:ident, $method:ident, |$a:ident, $b:ident| $result:expr) => {
        impl<Other: Into<Val<Index>>> $operator<Other> for Val<Index> {
            type Output = Self;
            fn $method(self, other: Other) -> Self {
                let ($a, $b) = (self, other.into());
                $result
            }
        }
    };
}

operator!(Add, add, |a, b| a.sum(Op::Add, b));
operator!(Sub, sub, |a, b| a.sum(Op::Sub, b));
operator!(Mul, mul, |a, b| a.product(b));
operator!(Div, div, |a, b| a.with(Op::Div, &[b]));
operator!(Rem, rem, |a, b| a.with(Op::Rem, &[b]));
