//! Staged values, and the one way that operations are applied to them.

use super::fold;
use super::frame::with_frame;
use crate::ir::{Expr, FunctionId, Literal, Op, Scalar, Shape, Status, Stmt, Type, VarKind};
use std::marker::PhantomData;
use std::ops::{BitAnd, BitOr, Not};

/// The kind of numbers: matrix entries, their sizes and exponents.
pub enum Elem {}
/// The kind of sizes and positions.
pub enum Index {}
/// The kind of truth values.
pub enum Bool {}
/// The kind of statuses.
pub enum Code {}

/// A value of kind `K` that is known now or computed later: a scalar, or one in each lane.
pub struct Val<K> {
    function: FunctionId,
    position: usize,
    kind: PhantomData<K>,
}

impl<K> Clone for Val<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Val<K> {}

/// Applies an operation, spreading scalars over the lanes if any operand is a vector.
pub fn apply<K>(op: Op, operands: &[Val<()>], result: Scalar) -> Val<K> {
    let shape = operands.iter().find_map(|operand| operand.ty().shape);
    let plain: Vec<_> = operands.iter().map(|operand| operand.expr()).collect();
    if let Some(simple) = fold::simplify(op, &plain, result) {
        return Val::new(simple);
    }
    let spread = operands.iter().map(|operand| operand.spread(shape).expr()).collect();
    Val::compute(op, spread, Type { scalar: result, shape })
}

impl<K> Val<K> {
    pub(super) fn new(expr: Expr) -> Val<K> {
        with_frame(|frame| {
            frame.values.push(expr);
            Val { function: frame.id, position: frame.values.len() - 1, kind: PhantomData }
        })
    }

    /// Evaluates an expression at this point of the function.
    pub(super) fn bind(hint: &str, expr: Expr) -> Val<K> {
        Val::new(with_frame(|frame| frame.bind(hint, expr)))
    }

    /// Index arithmetic stays a formula, to be simplified further; all else is evaluated here.
    pub(super) fn compute(op: Op, operands: Vec<Expr>, ty: Type) -> Val<K> {
        let is_formula = |expr: &Expr| {
            matches!(expr.ty(), Type { scalar: Scalar::Index | Scalar::Bool, shape: None })
        };
        if ty.shape.is_none() && operands.iter().all(is_formula) && !ty.scalar.is_float() {
            Val::new(Expr::Op(op, operands, ty))
        } else {
            Val::bind("t", Expr::Op(op, operands, ty))
        }
    }

    pub(super) fn expr(self) -> Expr {
        self.inspect(Expr::clone)
    }

    fn inspect<R>(self, look: impl FnOnce(&Expr) -> R) -> R {
        with_frame(|frame| {
            assert_eq!(frame.id, self.function, "a value is used outside its function");
            look(&frame.values[self.position])
        })
    }

    pub(super) fn literal(self) -> Option<Literal> {
        self.inspect(|expr| match expr {
            Expr::Const(literal, _) => Some(*literal),
            _ => None,
        })
    }

    /// The same value with its kind forgotten, as an operand of [`apply`].
    pub fn any(self) -> Val<()> {
        self.cast()
    }

    /// The same value as another kind, when the kind was not known where it was made.
    pub fn cast<L>(self) -> Val<L> {
        Val { function: self.function, position: self.position, kind: PhantomData }
    }

    /// The type in the IR.
    pub fn ty(self) -> Type {
        self.inspect(Expr::ty)
    }

    /// Gives the value a name in the generated code.
    pub fn named(self, name: &str) -> Val<K> {
        match self.expr() {
            Expr::Const(..) => self,
            Expr::Var(var, _) => {
                with_frame(|frame| {
                    if frame.anonymous.remove(&var) {
                        frame.function.vars[var.0].name = name.into();
                    }
                });
                self
            }
            formula => Val::new(with_frame(|frame| {
                let ty = formula.ty();
                let var = frame.fresh(name, ty, VarKind::Value);
                frame.emit(Stmt::Let(var, formula));
                Expr::Var(var, ty)
            })),
        }
    }

    /// The value in every lane of a shape, if there is one and the value is still a scalar.
    pub fn spread(self, shape: Option<Shape>) -> Val<K> {
        match self.ty() {
            Type { scalar, shape: None } if shape.is_some() => {
                Val::compute(Op::Splat, vec![self.expr()], Type { scalar, shape })
            }
            _ => self,
        }
    }

    /// Whether the values are equal.
    pub fn eq(self, other: impl Into<Val<K>>) -> Val<Bool> {
        self.compare(Op::Eq, other.into())
    }

    /// Whether the values differ.
    pub fn ne(self, other: impl Into<Val<K>>) -> Val<Bool> {
        !self.eq(other)
    }

    /// Whether this value is below the other.
    pub fn lt(self, other: impl Into<Val<K>>) -> Val<Bool> {
        self.compare(Op::Lt, other.into())
    }

    /// Whether this value is at most the other.
    pub fn le(self, other: impl Into<Val<K>>) -> Val<Bool> {
        self.compare(Op::Le, other.into())
    }

    /// Whether this value is above the other.
    pub fn gt(self, other: impl Into<Val<K>>) -> Val<Bool> {
        other.into().lt(self)
    }

    /// Whether this value is at least the other.
    pub fn ge(self, other: impl Into<Val<K>>) -> Val<Bool> {
        other.into().le(self)
    }

    fn compare(self, op: Op, other: Val<K>) -> Val<Bool> {
        apply(op, &[self.any(), other.any()], Scalar::Bool)
    }

    /// Applies an operation whose result has the type of its first operand.
    pub(super) fn with(self, op: Op, others: &[Val<K>]) -> Val<K> {
        let operands: Vec<_> = [self].iter().chain(others).map(|value| value.any()).collect();
        apply(op, &operands, self.ty().scalar)
    }
}

impl Val<Bool> {
    /// The truth value, if it is known now.
    pub fn known(self) -> Option<bool> {
        self.literal().map(|literal| literal == Literal::Bool(true))
    }

    /// One value where this holds and another where it does not.
    pub fn select<K>(self, yes: impl Into<Val<K>>, no: impl Into<Val<K>>) -> Val<K> {
        let (yes, no) = (yes.into(), no.into());
        apply(Op::Select, &[self.any(), yes.any(), no.any()], yes.ty().scalar)
    }
}

impl From<bool> for Val<Bool> {
    fn from(truth: bool) -> Self {
        Val::new(Expr::Const(Literal::Bool(truth), Scalar::Bool))
    }
}

impl Not for Val<Bool> {
    type Output = Self;
    fn not(self) -> Self {
        self.with(Op::Not, &[])
    }
}

impl BitAnd for Val<Bool> {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        self.with(Op::And, &[other])
    }
}

impl BitOr for Val<Bool> {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        self.with(Op::Or, &[other])
    }
}

impl Val<Code> {
    /// The status that blames an argument, counted from 0.
    pub fn bad_argument(position: usize) -> Self {
        Val::new(Expr::Const(Literal::Int(-1 - position as i64), Scalar::Status))
    }
}

impl From<Status> for Val<Code> {
    fn from(status: Status) -> Self {
        Val::new(Expr::Const(Literal::Int(status as i64), Scalar::Status))
    }
}
