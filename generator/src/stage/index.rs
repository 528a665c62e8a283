//! Index arithmetic.

use super::sum::{Sum, constant, known};
use super::value::{Bool, Index, Val, apply};
use crate::ir::{Expr, Op, Scalar};
use std::ops::{Add, Div, Mul, Rem, Sub};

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
