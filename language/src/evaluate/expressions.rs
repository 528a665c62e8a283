//! Evaluates expressions.

use super::heap::State;
use super::paths::Path;
use super::{Evaluator, Scope};
use crate::library::{Evaluated, Number, Stop, Tally, Value, compare, not, truth};
use crate::syntax::{Binary, Builtin, Expr};
use std::mem::take;

/// Whether evaluating an expression may write statements that must not run early, or change an array.
fn is_busy(expr: &Expr) -> bool {
    let mut found = false;
    expr.walk(&mut |part| {
        found |= match (part, part.as_builtin_call()) {
            (_, Some((function, _))) => {
                function.is_special()
                    || matches!(
                        function,
                        Builtin::Map | Builtin::Vector | Builtin::Matrix | Builtin::Array
                    )
            }
            (call, _) => matches!(call, Expr::Call(..)),
        }
    });
    found
}

impl Builtin {
    /// Whether it decides itself which of its arguments are evaluated.
    pub(super) fn is_special(self) -> bool {
        matches!(
            self,
            Builtin::IfElse
                | Builtin::Piecewise
                | Builtin::Seq
                | Builtin::Add
                | Builtin::Mul
                | Builtin::Assigned
        )
    }
}

impl Evaluator<'_> {
    pub fn evaluate(&mut self, state: &mut State, scope: &Scope, expr: &Expr) -> Evaluated {
        self.deeper(|this| match expr {
            Expr::Exact(value) => Ok(Value::Number(Number::Exact(value.clone()))),
            Expr::Float(value) => Ok(Value::Number(Number::Float(*value))),
            Expr::Bool(holds) => Ok(Value::Bool(*holds)),
            Expr::Text(text) => Ok(Value::Text(text.clone())),
            Expr::Symbol(name) => Ok(Value::Number(Number::symbol(name))),
            Expr::Builtin(function) => Ok(Value::Builtin(*function)),
            Expr::Name(name) => this.read(state, &scope.frame, name),
            Expr::Proc(procedure) => {
                this.closures_made += 1;
                Ok(Value::Closure(procedure.clone(), scope.frame.clone()))
            }
            Expr::List(items) | Expr::Sequence(items) => {
                this.group(state, scope, items, matches!(expr, Expr::List(_)))
            }
            Expr::Neg(operand) => {
                let operand = this.evaluate(state, scope, operand)?;
                this.negate(state, &operand)
            }
            Expr::Not(operand) => not(&this.evaluate(state, scope, operand)?),
            Expr::Binary(op @ (Binary::And | Binary::Or), sides) => {
                this.connect(state, scope, *op, sides)
            }
            Expr::Binary(op, sides) => {
                let operands = this.in_order(state, scope, sides.iter())?;
                this.binary(state, *op, &operands[0], &operands[1])
            }
            Expr::Index(base, indices) => {
                let parts = this.in_order(state, scope, [&**base].into_iter().chain(indices))?;
                this.index(state, &parts[0], &flattened(parts[1..].into())?)
            }
            Expr::Call(..) => {
                let start = this.start(state);
                let paths = this.evaluate_apart(state, scope, expr)?;
                this.join_into(state, start, paths)
            }
        })?
        .within_limits()
    }

    /// Evaluates an expression, and leaves the paths of a call at its top apart. It takes the state
    /// unless it fails first.
    pub fn evaluate_apart(
        &mut self,
        state: &mut State,
        scope: &Scope,
        expr: &Expr,
    ) -> Evaluated<Vec<Path>> {
        let Expr::Call(callee, arguments) = expr else {
            let value = self.evaluate(state, scope, expr)?;
            return Ok(vec![(take(state), value)]);
        };
        match &**callee {
            Expr::Builtin(function) if function.is_special() => {
                self.special(state, scope, *function, expr)
            }
            // What an operator gives is new already.
            Expr::Builtin(Builtin::Copy)
                if matches!(arguments[..], [Expr::Binary(..) | Expr::Neg(_)]) =>
            {
                self.evaluate_apart(state, scope, &arguments[0])
            }
            _ => {
                let mut values =
                    self.in_order(state, scope, [&**callee].into_iter().chain(arguments))?;
                let callee = values.remove(0);
                self.call(state, &callee, flattened(values)?)
            }
        }
    }

    /// Evaluates from left to right. A later call cannot change what an earlier operand has read.
    pub fn in_order<'e>(
        &mut self,
        state: &mut State,
        scope: &Scope,
        exprs: impl Iterator<Item = &'e Expr>,
    ) -> Evaluated<Vec<Value>> {
        let (mut values, mut bound): (Vec<Value>, _) = (Vec::new(), 0);
        for expr in exprs {
            if !self.is_running() && bound < values.len() && is_busy(expr) {
                values[bound..]
                    .iter_mut()
                    .for_each(|value| *value = self.bind(state, value.clone(), "t"));
                bound = values.len();
            }
            values.push(self.evaluate(state, scope, expr)?);
        }
        Ok(values
            .into_iter()
            .map(
                |value| {
                    if matches!(value, Value::Object(_)) {
                        self.as_now(state, value)
                    } else {
                        value
                    }
                },
            )
            .collect())
    }

    fn group(
        &mut self,
        state: &mut State,
        scope: &Scope,
        items: &[Expr],
        is_list: bool,
    ) -> Evaluated {
        let items = flattened(self.in_order(state, scope, items.iter())?)?;
        self.spend(items.len() / 8)?;
        let is_open = self.has_open_length(&items);
        let whole = if is_list { Value::List(items.into()) } else { Value::sequence(items) };
        if is_open { self.lift(state, &whole).map(Value::from) } else { Ok(whole) }
    }

    /// Whether some item stands for a sequence whose length is not known.
    pub fn has_open_length(&self, items: &[Value]) -> bool {
        items.iter().any(|item| matches!(item, Value::Dynamic(expr) if self.code.is_sequence(expr)))
    }

    pub fn binary(&mut self, state: &mut State, op: Binary, a: &Value, b: &Value) -> Evaluated {
        let pair = |op| Value::Pair(op, [a.clone(), b.clone()].into());
        match op {
            Binary::Equal | Binary::Range => Ok(pair(op)),
            Binary::Unequal => not(&pair(Binary::Equal)),
            Binary::In => self.builtin(state, Builtin::Member, &[a.clone(), b.clone()]),
            Binary::Less | Binary::AtMost | Binary::Greater | Binary::AtLeast => compare(op, a, b),
            _ => self.operate(state, op, a, b),
        }
    }

    pub fn condition(&mut self, state: &mut State, scope: &Scope, expr: &Expr) -> Evaluated {
        truth(&self.evaluate(state, scope, expr)?)
    }

    /// `and` and `or`.
    fn connect(
        &mut self,
        state: &mut State,
        scope: &Scope,
        op: Binary,
        [left, right]: &[Expr; 2],
    ) -> Evaluated {
        let (first, settles) = (self.condition(state, scope, left)?, op == Binary::Or);
        let Value::Dynamic(test) = &first else {
            return if first == Value::Bool(settles) {
                Ok(first)
            } else {
                self.condition(state, scope, right)
            };
        };
        if !is_busy(right) {
            match self.condition(state, scope, right) {
                Ok(Value::Dynamic(second)) => {
                    return Ok(Expr::binary(op, (**test).clone(), (*second).clone()).into());
                }
                Ok(known) => return Ok(if known == Value::Bool(settles) { known } else { first }),
                // The first operand may be there to prevent just this.
                Err(Stop::Failed(..)) => {}
                Err(other) => return Err(other),
            }
        }
        let start = self.start(state);
        let paths = self.choose(state, &first, &mut |this, side, holds| {
            let value = if holds == settles {
                Value::Bool(settles)
            } else {
                this.condition(side, scope, right)?
            };
            Ok(vec![(take(side), value)])
        })?;
        self.join_into(state, start, paths)
    }
}

/// The items, with those of each sequence in its place.
pub fn flattened(values: Vec<Value>) -> Evaluated<Vec<Value>> {
    let is_sequence = |value: &Value| matches!(value, Value::Sequence(_));
    if !values.iter().any(is_sequence) {
        return Ok(values);
    }
    let (mut items, mut tally) = (Vec::new(), Tally::default());
    values.iter().try_for_each(|value| tally.add(value))?;
    for value in values {
        match value {
            Value::Sequence(inner) => items.extend_from_slice(&inner),
            single => items.push(single),
        }
    }
    Ok(items)
}
