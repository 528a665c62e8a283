//! A value of which all, part or nothing may be known.

mod limits;

pub use limits::{MOST_ENTRIES, MOST_IN_ALL, Tally, gather};

use super::{Evaluated, Number, fail};
use crate::syntax::{Binary, Builtin, Expr, Name, Proc};
use gefamily_algebra::Integer;
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

/// Names an array, a table or a frame of variables. Its count of owners shows when that can go.
pub type Handle = Rc<usize>;

#[derive(Clone, Debug)]
pub enum Value {
    /// What a variable holds before it is assigned.
    Unset,
    Number(Number),
    Bool(bool),
    Text(Name),
    List(Parts<[Value]>),
    /// Never of one item.
    Sequence(Parts<[Value]>),
    /// An equation or a range.
    Pair(Binary, Parts<[Value; 2]>),
    Object(Handle),
    Closure(Arc<Proc>, Handle),
    Builtin(Builtin),
    /// What this expression of the residual code will give. It has no effects.
    Dynamic(Rc<Expr>),
}

impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Unset, Value::Unset) => true,
            (Value::Number(Number::Float(a)), Value::Number(Number::Float(b))) => {
                a.to_bits() == b.to_bits()
            }
            (Value::Number(a), Value::Number(b)) => a == b,
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Text(a), Value::Text(b)) => a == b,
            (Value::List(a), Value::List(b)) | (Value::Sequence(a), Value::Sequence(b)) => a == b,
            (Value::Pair(op, a), Value::Pair(other, b)) => op == other && a == b,
            (Value::Object(a), Value::Object(b)) => a == b,
            (Value::Closure(f, a), Value::Closure(g, b)) => Arc::ptr_eq(f, g) && a == b,
            (Value::Builtin(a), Value::Builtin(b)) => a == b,
            (Value::Dynamic(a), Value::Dynamic(b)) => Rc::ptr_eq(a, b) || a == b,
            _ => false,
        }
    }
}

impl From<i64> for Value {
    fn from(value: i64) -> Value {
        Value::Number(Number::Exact(value.into()))
    }
}

impl From<Expr> for Value {
    fn from(expr: Expr) -> Value {
        Value::Dynamic(expr.into())
    }
}

impl Value {
    pub fn count(count: usize) -> Value {
        Value::Number(Number::Exact(Integer::from(count as u64).into()))
    }

    pub fn variable(name: &Name) -> Value {
        Expr::Name(name.clone()).into()
    }

    pub fn sequence(mut items: Vec<Value>) -> Value {
        if items.len() == 1 { items.remove(0) } else { Value::Sequence(items.into()) }
    }

    pub fn is_dynamic(&self) -> bool {
        matches!(self, Value::Dynamic(_))
    }

    /// The residual variable that this is.
    pub fn as_variable(&self) -> Option<&Name> {
        let Value::Dynamic(expr) = self else { return None };
        if let Expr::Name(name) = &**expr { Some(name) } else { None }
    }

    /// The items of a list, a sequence or a pair.
    pub fn parts(&self) -> &[Value] {
        match self {
            Value::List(items) | Value::Sequence(items) => items,
            Value::Pair(_, sides) => &sides[..],
            _ => &[],
        }
    }

    /// The same list, sequence or pair with other items.
    pub fn with_parts(&self, parts: Vec<Value>) -> Value {
        match self {
            Value::List(_) => Value::List(parts.into()),
            Value::Sequence(_) => Value::Sequence(parts.into()),
            Value::Pair(op, _) => Value::Pair(*op, [parts[0].clone(), parts[1].clone()].into()),
            other => other.clone(),
        }
    }

    fn measure(&self) -> Measure {
        match self {
            Value::List(items) | Value::Sequence(items) => items.measure,
            Value::Pair(_, sides) => sides.measure,
            Value::Number(number) => Measure { bits: number.weight(), ..Measure::default() },
            Value::Text(text) => Measure { bits: 8 * text.len() as u64, ..Measure::default() },
            _ => Measure { has_dynamic: self.is_dynamic(), ..Measure::default() },
        }
    }

    /// Whether any part of it, outside arrays and tables, is dynamic.
    pub fn has_dynamic(&self) -> bool {
        // To measure a number would be to weigh it.
        !matches!(self, Value::Number(_)) && self.measure().has_dynamic
    }

    /// The expression for a value that holds no object and no closure.
    pub fn plain(&self) -> Option<Expr> {
        let parts = || self.parts().iter().map(Value::plain).collect::<Option<Vec<_>>>();
        Some(match self {
            Value::Number(number) => number.to_expr(),
            Value::Bool(truth) => Expr::Bool(*truth),
            Value::Text(text) => Expr::Text(text.clone()),
            Value::Builtin(function) => Expr::Builtin(*function),
            Value::Dynamic(expr) => (**expr).clone(),
            Value::List(_) | Value::Sequence(_) | Value::Pair(..) => self.of_parts(parts()?),
            Value::Unset | Value::Object(_) | Value::Closure(..) => return None,
        })
    }

    /// The expression for a list, a sequence or a pair, from those of its items.
    pub fn of_parts(&self, mut parts: Vec<Expr>) -> Expr {
        match self {
            Value::Pair(op, _) => Expr::binary(*op, parts.remove(0), parts.remove(0)),
            Value::List(_) => Expr::List(parts),
            _ => Expr::Sequence(parts),
        }
    }

    /// A few words on it, for a message.
    pub fn describe(&self) -> String {
        match (self, self.plain()) {
            (Value::Closure(..), _) => "a procedure".into(),
            (Value::Object(_), _) => "an array or a table".into(),
            (_, Some(expr)) => gefamily_formats::excerpt(&expr.to_string()),
            _ => "a list".into(),
        }
    }

    pub fn number(&self) -> Evaluated<&Number> {
        if let Value::Number(number) = self {
            Ok(number)
        } else {
            fail(format!("{} is not a number", self.describe()))
        }
    }

    /// An index or a size.
    pub fn small_integer(&self) -> Evaluated<i64> {
        let small =
            self.number()?.integer()?.to_i64().filter(|value| value.unsigned_abs() >> 62 == 0);
        small.map_or_else(
            || fail(format!("{} is too large for an index or a size", self.describe())),
            Ok,
        )
    }
}

/// Shared items. `a := [a, a]` doubles their number in one step, so counting must not visit them.
#[derive(Debug)]
pub struct Parts<T: ?Sized> {
    items: Rc<T>,
    measure: Measure,
}

#[derive(Clone, Copy, Debug, Default)]
struct Measure {
    count: usize,
    depth: usize,
    bits: u64,
    has_dynamic: bool,
}

impl Measure {
    fn around(items: &[Value]) -> Measure {
        let empty = Measure { depth: 1, ..Measure::default() };
        items.iter().map(Value::measure).fold(empty, |whole, item| Measure {
            count: whole.count.saturating_add(item.count).saturating_add(1),
            depth: whole.depth.max(item.depth + 1),
            bits: whole.bits.saturating_add(item.bits),
            has_dynamic: whole.has_dynamic || item.has_dynamic,
        })
    }
}

impl<T: ?Sized> Clone for Parts<T> {
    fn clone(&self) -> Self {
        Parts { items: self.items.clone(), measure: self.measure }
    }
}

impl<T: ?Sized> Deref for Parts<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.items
    }
}

impl<T: ?Sized + PartialEq> PartialEq for Parts<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.items, &other.items) || self.items == other.items
    }
}

impl From<Vec<Value>> for Parts<[Value]> {
    fn from(items: Vec<Value>) -> Self {
        Parts { measure: Measure::around(&items), items: items.into() }
    }
}

impl From<&[Value]> for Parts<[Value]> {
    fn from(items: &[Value]) -> Self {
        Parts { measure: Measure::around(items), items: items.into() }
    }
}

impl From<[Value; 2]> for Parts<[Value; 2]> {
    fn from(sides: [Value; 2]) -> Self {
        Parts { measure: Measure::around(&sides), items: sides.into() }
    }
}
