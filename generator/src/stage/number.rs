//! The primitive operations on numbers. Domains build their arithmetic from these.

use super::value::{Bool, Elem, Index, Val, apply};
use crate::ir::{Expr, Literal, Op, Scalar};
use std::ops::{Add, Div, Mul, Neg, Sub};

impl Val<Elem> {
    /// An integer in any numeric type. Zero is structural: products with it disappear.
    pub fn integer(value: i64, scalar: Scalar) -> Self {
        Val::new(Expr::Const(Literal::Int(value), scalar))
    }

    /// A finite real number that the floating-point type holds exactly.
    pub fn real(value: f64, scalar: Scalar) -> Self {
        Val::new(Expr::Const(Literal::Real(value), scalar))
    }

    /// An integer in this value's type.
    pub fn like(self, value: i64) -> Self {
        Val::integer(value, self.ty().scalar)
    }

    /// Whether the value is zero.
    pub fn is_zero(self) -> Val<Bool> {
        self.eq(self.like(0))
    }

    /// `self - a * b`, fused where the instruction set allows.
    pub fn mul_sub(self, a: Self, b: Self) -> Self {
        self.with(Op::MulSub, &[a, b])
    }

    /// The measure that pivots are compared by.
    pub fn size(self) -> Self {
        self.unary(Op::Size, self.ty().scalar.size_type())
    }

    /// Whether this size is above the other, where NaN is above every number.
    pub fn exceeds(self, other: Self) -> Val<Bool> {
        apply(Op::Exceeds, &[self.any(), other.any()], Scalar::Bool)
    }

    /// The larger of two sizes.
    pub fn max(self, other: Self) -> Self {
        self.with(Op::Max, &[other])
    }

    /// The complex conjugate of a float.
    pub fn conj(self) -> Self {
        self.with(Op::Conj, &[])
    }

    /// The real part of a float.
    pub fn real_part(self) -> Self {
        let scalar = self.ty().scalar;
        if scalar.is_complex() { self.unary(Op::RealPart, scalar.size_type()) } else { self }
    }

    /// The square root of a real float.
    pub fn sqrt(self) -> Self {
        self.with(Op::Sqrt, &[])
    }

    /// This float over a real one.
    pub fn div_real(self, divisor: Self) -> Self {
        self.with(if self.ty().scalar.is_complex() { Op::DivReal } else { Op::Div }, &[divisor])
    }

    /// The value in another type.
    pub fn convert(self, scalar: Scalar) -> Self {
        self.unary(Op::Convert, scalar)
    }

    /// This float times two to a power.
    pub fn scale(self, exponent: Self) -> Self {
        self.with(Op::Scale, &[exponent])
    }

    /// An operation with one operand.
    pub fn unary<K>(self, op: Op, result: Scalar) -> Val<K> {
        apply(op, &[self.any()], result)
    }
}

impl Val<Index> {
    /// The index as a real float, or as a word that holds it.
    pub fn to_real(self, scalar: Scalar) -> Val<Elem> {
        apply(Op::Convert, &[self.any()], scalar)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),+) => {$(
        impl $operator for Val<Elem> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                self.with(Op::$operator, &[other])
            }
        }
    )+};
}

operators!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Val<Elem> {
    type Output = Self;
    fn neg(self) -> Self {
        self.with(Op::Neg, &[])
    }
}
