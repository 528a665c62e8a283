//! Expressions in general, and the entries of arrays and lists.

use super::values::{Known, Number, Sum, Value, apply};
use super::{Lowered, Lowering};
use crate::ir::{Op, Status};
use crate::procedure::plan::{ArrayId, Entry, Form, Formula, Kind, Step};
use crate::procedure::size::Size;
use gefamily_language::{Binary, Expr};

/// The most entries that are taken one by one from an array of known size.
const MOST_ITEMS: i64 = 4096;

/// `a[i][j]` as `a` with both indices.
pub fn flattened<'e>(head: &'e Expr, indices: &'e [Expr]) -> (&'e Expr, Vec<&'e Expr>) {
    let (head, mut all) = if let Expr::Index(inner, first) = head {
        flattened(inner, first)
    } else {
        (head, Vec::new())
    };
    all.extend(indices);
    (head, all)
}

impl Lowering<'_, '_> {
    pub(super) fn value(&mut self, expr: &Expr) -> Lowered<Value> {
        self.value_if_wanted(expr, true)
    }

    pub(super) fn value_if_wanted(&mut self, expr: &Expr, is_wanted: bool) -> Lowered<Value> {
        Ok(Value::Number(match expr {
            Expr::Exact(exact) => match exact.numerator().to_i64().filter(|_| exact.is_integer()) {
                Some(value) => Number::integer(value.into()),
                None => Number::real(Formula::Real(exact.to_f64())),
            },
            Expr::Float(value) => Number::real(Formula::Real(*value)),
            Expr::Bool(truth) => Number::truth(Formula::Truth(*truth)),
            Expr::Name(name) => return self.read(name),
            Expr::Sequence(items) if items.is_empty() => return Ok(Value::Nothing),
            Expr::List(items) | Expr::Sequence(items) => {
                return items
                    .iter()
                    .map(|item| self.value(item))
                    .collect::<Lowered<_>>()
                    .map(Value::Items);
            }
            Expr::Neg(operand) => match self.value(operand)? {
                Value::Number(number) => self.negated(number),
                value => {
                    let sum = self.as_matrix(value, operand)?;
                    return Ok(Value::Array(sum.rescaled(|scale| apply(Op::Neg, [scale]))));
                }
            },
            Expr::Not(operand) => {
                Number::truth(apply(Op::Not, [&self.number(operand)?.to_truth()]))
            }
            Expr::Binary(op, operands) => return self.binary(*op, &operands[0], &operands[1]),
            Expr::Index(head, indices) => self.indexed(head, indices)?,
            Expr::Call(callee, arguments) => {
                return match &**callee {
                    Expr::Builtin(function) => self.builtin(*function, arguments),
                    Expr::Name(name) => self.call(name, arguments, is_wanted),
                    _ => self.refuse(format!("a call of `{callee}` cannot be compiled: make the choice of procedure static")),
                };
            }
            Expr::Symbol(name) => {
                return self.refuse(format!(
                    "the symbol `{name}` cannot be compiled, since compiled code has only numbers: \
                     give it a value, or make it a parameter"
                ));
            }
            Expr::Text(_) => {
                return self.refuse(format!(
                    "the string {expr} cannot be compiled: use a number in its place"
                ));
            }
            Expr::Builtin(_) | Expr::Proc(_) => {
                return self.refuse(
                    "a procedure as a value cannot be compiled: make the choice of it static",
                );
            }
        }))
    }

    pub(super) fn number(&mut self, expr: &Expr) -> Lowered<Number> {
        let value = self.value(expr)?;
        self.as_number(value, expr)
    }

    /// An index, a size or a bound.
    pub(super) fn integer(&mut self, expr: &Expr) -> Lowered<Number> {
        let number = self.number(expr)?;
        Ok(self.whole_number(number, Status::OutOfRange))
    }

    pub(super) fn as_number(&self, value: Value, expr: &Expr) -> Lowered<Number> {
        match value {
            Value::Number(number) => Ok(number),
            _ => self.refuse(format!(
                "a number is needed at `{expr}`, but there is {}",
                self.describe_value(&value)
            )),
        }
    }

    pub(super) fn matrix(&mut self, expr: &Expr) -> Lowered<Sum> {
        let value = self.value(expr)?;
        self.as_matrix(value, expr)
    }

    /// A vector or a matrix.
    pub(super) fn as_matrix(&self, value: Value, expr: &Expr) -> Lowered<Sum> {
        match (value, expr) {
            (Value::Array(sum), _) if !sum.shape.is_list() => Ok(sum),
            (Value::Number(_), Expr::Name(name)) => self.refuse_undeclared(name),
            (value, _) => self.refuse(format!(
                "`{expr}` is {}, where a vector or a matrix is needed",
                self.describe_value(&value)
            )),
        }
    }

    pub(super) fn describe_value(&self, value: &Value) -> String {
        match value {
            Value::Nothing => "no value".into(),
            Value::Number(_) => "a number".into(),
            Value::Array(sum) => self.describe(&sum.shape),
            Value::Items(items) => format!("a list of {}", items.len()),
        }
    }

    fn binary(&mut self, op: Binary, left: &Expr, right: &Expr) -> Lowered<Value> {
        let number = match op {
            Binary::And | Binary::Or => self.short_circuit(op, left, right)?,
            Binary::In => self.member(left, right)?,
            Binary::Range => {
                return self.refuse(format!(
                    "the range `{left}..{right}` cannot be compiled here: write a loop over it"
                ));
            }
            _ => match (self.value(left)?, self.value(right)?) {
                (Value::Number(a), Value::Number(b)) => {
                    let is_parameter = |it: &Expr| matches!(it, Expr::Name(name) if self.is_entry() && self.is_parameter(name));
                    // The product of two bare parameters is surely meant for matrices.
                    if let (Binary::Product, true, Expr::Name(name)) =
                        (op, is_parameter(left) && is_parameter(right), left)
                    {
                        return self.refuse_undeclared(name);
                    }
                    self.arithmetic(op, a, b)?
                }
                (a, b) => return self.matrix_operation(op, (a, left), (b, right)),
            },
        };
        Ok(Value::Number(number))
    }

    fn short_circuit(&mut self, op: Binary, left: &Expr, right: &Expr) -> Lowered<Number> {
        let left = self.number(left)?.to_truth();
        let (mut steps, right) = self.nested(|this| Ok(this.number(right)?.to_truth()))?;
        if steps.is_empty() {
            return Ok(Number::truth(apply(
                if op == Binary::And { Op::And } else { Op::Or },
                [&left, &right],
            )));
        }
        let (cell, holds) = self.cell("holds", Kind::Truth, left);
        steps.push(Step::Set(cell, right));
        let is_open = if op == Binary::And { holds.clone() } else { apply(Op::Not, [&holds]) };
        self.steps.push(Step::If(is_open, steps, Vec::new()));
        Ok(Number::truth(holds))
    }

    pub(super) fn indexed(&mut self, head: &Expr, indices: &[Expr]) -> Lowered<Number> {
        let (head, indices) = flattened(head, indices);
        let sum = match (self.value(head)?, head) {
            (Value::Number(_), Expr::Name(name)) => return self.refuse_undeclared(name),
            (value, _) => self.stored_form(value)?,
        };
        let array = self.own_array(sum)?;
        let entry = self.entry(array, &indices)?;
        Ok(self.load(entry))
    }

    pub(super) fn load(&mut self, entry: Entry) -> Number {
        let kind = self.routine.arrays[entry.0].kind;
        let variable = self.variable("", kind, true);
        self.steps.push(Step::Load(variable, entry));
        Number::new(Formula::Variable(variable), kind)
    }

    pub(super) fn entry(&mut self, array: ArrayId, indices: &[&Expr]) -> Lowered<Entry> {
        let shape = self.shape(array).clone();
        let mut numbers =
            indices.iter().map(|index| self.integer(index)).collect::<Lowered<Vec<_>>>()?;
        if shape.is_list() {
            // A negative index counts from the end.
            for (number, length) in numbers.iter_mut().rev().zip([&shape.rows, &shape.columns]) {
                if !number.known.size.as_ref().is_some_and(|size| self.is_never_negative(size)) {
                    let from_end = apply(
                        Op::Add,
                        [&number.formula, &Number::size(&(length + &1.into())).formula],
                    );
                    let is_negative = apply(Op::Lt, [&number.formula, &Formula::Integer(0)]);
                    *number = Number::whole(
                        apply(Op::Select, [&is_negative, &from_end, &number.formula]),
                        Known::NOTHING,
                    );
                }
            }
        }
        let only = |axis: usize| Number::size(&shape.first[axis]);
        let [row, column] = match (shape.form, &numbers[..]) {
            (Form::Column | Form::List, [row]) => [row.clone(), only(1)],
            (Form::Row, [column]) => [only(0), column.clone()],
            (Form::Lists, [column, row])
            | (Form::Matrix | Form::Column | Form::Row, [row, column]) => {
                [row.clone(), column.clone()]
            }
            _ => {
                let (title, shape, count) =
                    (self.title(array), self.describe(&shape), indices.len());
                let noun = if count == 1 { "index" } else { "indices" };
                return self
                    .refuse(format!("{title} is {shape}, and has no entry with {count} {noun}"));
            }
        };
        let row = self.position(row, &shape.first[0], &shape.rows);
        Ok(Entry(array, [row, self.position(column, &shape.first[1], &shape.columns)]))
    }

    /// An index counted from 0, and checked unless the loops around it keep it in range.
    fn position(&mut self, index: Number, first: &Size, length: &Size) -> Formula {
        let (index, last) = (self.fixed(index), &(first + length) - &1.into());
        let mut is_outside = Formula::Truth(false);
        for (bound, is_lower) in [(first, true), (&last, false)] {
            let margin =
                index.known.size.as_ref().map(|it| if is_lower { it - bound } else { bound - it });
            if !margin.is_some_and(|margin| self.is_never_negative(&margin)) {
                let sides = [&index.formula, &Number::size(bound).formula];
                let test = apply(Op::Lt, if is_lower { sides } else { [sides[1], sides[0]] });
                is_outside = apply(Op::Or, [&is_outside, &test]);
            }
        }
        self.step_if(is_outside, Step::Return(Status::OutOfRange));
        apply(Op::Sub, [&index.formula, &Number::size(first).formula])
    }

    /// The items of a list, or the entries of an array of known size by columns.
    pub(super) fn items(&mut self, value: Value) -> Lowered<Vec<Value>> {
        let sum = match value {
            Value::Items(items) => return Ok(items),
            Value::Nothing => return Ok(Vec::new()),
            Value::Number(_) => return Ok(vec![value]),
            Value::Array(sum) => sum,
        };
        let Some(count) = sum.shape.count().known().filter(|count| *count <= MOST_ITEMS) else {
            return self.refuse(format!(
                "the entries of {} cannot be taken as a list, whose length must be known and short: loop over them",
                self.describe(&sum.shape)
            ));
        };
        let array = self.computed(sum)?;
        let at = |position| Entry(array, [Formula::Integer(position), Formula::Integer(0)]);
        Ok((0..count).map(|position| Value::Number(self.load(at(position)))).collect())
    }

    pub(super) fn member(&mut self, item: &Expr, list: &Expr) -> Lowered<Number> {
        let item = self.number(item)?;
        let (item, others) = (self.fixed(item), self.value(list)?);
        let mut found = Number::truth(Formula::Truth(false));
        for other in self.items(others)? {
            let is_it = self.comparison(Binary::Equal, &item, &self.as_number(other, list)?);
            found = self.fixed(Number::truth(apply(Op::Or, [&found.formula, &is_it])));
        }
        Ok(found)
    }
}
