//! Operators on scalars and truth values. Each computes if it can, and otherwise gives an expression.

use super::{Evaluated, Number, Value, fail};
use crate::syntax::{Binary, Expr};
use std::cmp::Ordering;

fn operand(value: &Value) -> Evaluated<Expr> {
    match value {
        Value::Dynamic(expr) => Ok((**expr).clone()),
        _ => value.number().map(Number::to_expr),
    }
}

fn residual(op: Binary, a: &Value, b: &Value) -> Evaluated {
    Ok(Expr::binary(op, operand(a)?, operand(b)?).into())
}

pub fn negative(value: &Value) -> Evaluated {
    Ok(match value {
        Value::Number(number) => Value::Number(number.negated()),
        _ => match operand(value)? {
            Expr::Neg(inner) => (*inner).into(),
            other => Expr::Neg(other.into()).into(),
        },
    })
}

/// Only an exact 0 or 1 simplifies, so floats keep their rounding.
pub fn arithmetic(op: Binary, a: &Value, b: &Value) -> Evaluated {
    let op = if op == Binary::Product { Binary::Mul } else { op };
    if !a.is_dynamic() && !b.is_dynamic() {
        return a.number()?.combine(op, b.number()?).map(Value::Number);
    }
    let is =
        |value: &Value, exact| matches!(value, Value::Number(number) if number.is_exactly(exact));
    let is_negative = matches!(b, Value::Number(Number::Exact(value)) if value.is_negative());
    match op {
        Binary::Add if is(a, 0) => Ok(b.clone()),
        Binary::Add | Binary::Sub if is(b, 0) => Ok(a.clone()),
        Binary::Add if is_negative => residual(Binary::Sub, a, &negative(b)?),
        Binary::Sub if is_negative => residual(Binary::Add, a, &negative(b)?),
        Binary::Sub if is(a, 0) => negative(b),
        Binary::Mul if is(a, 0) || is(b, 0) => Ok(0.into()),
        Binary::Mul if is(a, 1) => Ok(b.clone()),
        Binary::Mul if is(a, -1) => negative(b),
        Binary::Mul | Binary::Div | Binary::Power if is(b, 1) => Ok(a.clone()),
        Binary::Mul | Binary::Div if is(b, -1) => negative(a),
        Binary::Div if is(a, 0) => Ok(0.into()),
        Binary::Power if is(b, 0) => Ok(1.into()),
        _ => residual(op, a, b),
    }
}

/// `<`, `<=`, `>` or `>=`.
pub fn compare(op: Binary, a: &Value, b: &Value) -> Evaluated {
    let order = match (a, b) {
        (Value::Text(a), Value::Text(b)) => Some(a.cmp(b)),
        _ if a.is_dynamic() || b.is_dynamic() => return residual(op, a, b),
        _ => a.number()?.order(b.number()?)?,
    };
    Ok(Value::Bool(order.is_some_and(match op {
        Binary::Less => Ordering::is_lt,
        Binary::AtMost => Ordering::is_le,
        Binary::Greater => Ordering::is_gt,
        _ => Ordering::is_ge,
    })))
}

fn equal(a: &Value, b: &Value) -> Evaluated {
    Ok(match (a, b) {
        (
            Value::Number(a @ (Number::Exact(_) | Number::Float(_))),
            Value::Number(b @ (Number::Exact(_) | Number::Float(_))),
        ) => Value::Bool(a.order(b)? == Some(Ordering::Equal)),
        (Value::List(left), Value::List(right)) if left.len() != right.len() => Value::Bool(false),
        (Value::List(left), Value::List(right)) => {
            let mut all = Value::Bool(true);
            for (a, b) in left.iter().zip(right.iter()) {
                all = match (all, equal(a, b)?) {
                    (Value::Bool(false), _) | (_, Value::Bool(false)) => Value::Bool(false),
                    (Value::Bool(true), other) | (other, Value::Bool(true)) => other,
                    (so_far, next) => residual(Binary::And, &so_far, &next)?,
                };
            }
            all
        }
        _ if !a.has_dynamic() && !b.has_dynamic() => Value::Bool(a == b),
        (known, Value::Dynamic(_)) if !known.is_dynamic() => return equal(b, a),
        _ => match a.plain().zip(b.plain()) {
            Some((a, b)) => Expr::binary(Binary::Equal, a, b).into(),
            None => {
                return fail(
                    "an array or a procedure is compared with something that is not known",
                );
            }
        },
    })
}

/// Whether any of some conditions holds. Many are bracketed in groups, which keeps the depth low.
pub fn any(conditions: &[Expr]) -> Option<Expr> {
    const GROUP: usize = 32;
    let either = |a, b| Expr::binary(Binary::Or, a, b);
    if conditions.len() <= GROUP {
        return conditions.iter().cloned().reduce(either);
    }
    any(&Vec::from_iter(conditions.chunks(GROUP).filter_map(any)))
}

/// A value as a condition: known, or dynamic.
pub fn truth(value: &Value) -> Evaluated {
    match value {
        Value::Bool(_) | Value::Dynamic(_) => Ok(value.clone()),
        Value::Pair(Binary::Equal, sides) => equal(&sides[0], &sides[1]),
        _ => fail(format!("{} is neither true nor false", value.describe())),
    }
}

/// An order is not turned round, since neither way holds for NaN.
pub fn not(value: &Value) -> Evaluated {
    Ok(match truth(value)? {
        Value::Bool(holds) => Value::Bool(!holds),
        unknown => operand(&unknown)?.negated().into(),
    })
}

impl Expr {
    /// The opposite condition.
    pub(crate) fn negated(self) -> Expr {
        match self {
            Expr::Not(inner) => *inner,
            Expr::Binary(Binary::Equal, sides) => Expr::Binary(Binary::Unequal, sides),
            Expr::Binary(Binary::Unequal, sides) => Expr::Binary(Binary::Equal, sides),
            other => Expr::Not(other.into()),
        }
    }
}
