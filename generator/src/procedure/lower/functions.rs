//! The functions of the language.

use super::values::{Known, Number, Sum, Value, apply};
use super::{Lowered, Lowering};
use crate::ir::{Math, Op};
use crate::procedure::plan::{Form, Formula, Kind, Measure, Need, Operand, Step};
use crate::spec::Operation;
use gefamily_language::{Binary, Builtin, Expr};

fn elementary(function: Builtin) -> Option<Op> {
    Some(Op::Math(match function {
        Builtin::Sqrt => return Some(Op::Sqrt),
        Builtin::Exp => Math::Exp,
        Builtin::Ln => Math::Log,
        Builtin::Log10 => Math::Log10,
        Builtin::Log2 => Math::Log2,
        Builtin::Sin => Math::Sin,
        Builtin::Cos => Math::Cos,
        Builtin::Tan => Math::Tan,
        Builtin::Arcsin => Math::Asin,
        Builtin::Arccos => Math::Acos,
        Builtin::Arctan => Math::Atan,
        Builtin::Sinh => Math::Sinh,
        Builtin::Cosh => Math::Cosh,
        Builtin::Tanh => Math::Tanh,
        Builtin::Floor => Math::Floor,
        Builtin::Ceil => Math::Ceil,
        Builtin::Round => Math::Round,
        Builtin::Trunc => Math::Trunc,
        _ => return None,
    }))
}

impl Lowering<'_, '_> {
    pub(super) fn builtin(&mut self, function: Builtin, arguments: &[Expr]) -> Lowered<Value> {
        use Builtin::*;
        Ok(Value::Array(match (function, arguments) {
            (Copy | Normal | Eval | Evalf | Evalb, [x]) => {
                return Ok(match self.value(x)? {
                    Value::Array(sum) if matches!(function, Copy | Evalf) => {
                        Sum { same_as: None, ..sum }.into()
                    }
                    Value::Number(number) if function == Evalf => {
                        Number::real(number.to_real()).into()
                    }
                    value => value,
                });
            }
            (Transpose, [a]) => match self.value(a)? {
                Value::Number(number) if !matches!(a, Expr::Name(name) if self.is_parameter(name)) =>
                {
                    return Ok(number.into());
                }
                value => self.as_matrix(value, a)?.turned(),
            },
            (Inverse, [a]) => {
                let a = self.matrix(a)?;
                self.inverse(a)?
            }
            (Solve, [a, b]) => {
                let (a, b) = (self.matrix(a)?, self.matrix(b)?);
                self.solution(a, b)?
            }
            (Map, [function, array, more @ ..]) => self.mapped(function, array, more)?,
            (Augment | Stack, _) => self.joined(function, arguments)?,
            (Array | Vector | Matrix | Identity, _) => self.constructed(function, arguments)?,
            (MatrixSum | MatrixProduct | Scaled, _) => {
                return self.value(&as_operators(function, arguments));
            }
            _ => return self.scalar_builtin(function, arguments).map(Value::Number),
        }))
    }

    fn scalar_builtin(&mut self, function: Builtin, arguments: &[Expr]) -> Lowered<Number> {
        use Builtin::{Ceil, Floor, Round, Trunc};
        Ok(match (function, elementary(function), arguments) {
            (_, Some(op), [x]) => match self.number(x)? {
                x if x.kind == Kind::Integer
                    && matches!(function, Floor | Ceil | Round | Trunc) =>
                {
                    x
                }
                x => Number::real(apply(op, [&x.to_real()])),
            },
            (Builtin::Arctan, _, [y, x]) => Number::real(apply(
                Op::Math(Math::Atan2),
                [&self.number(y)?.to_real(), &self.number(x)?.to_real()],
            )),
            (Builtin::Abs | Builtin::Signum | Builtin::Factorial, _, [x]) => {
                match (function, self.number(x)?) {
                    (Builtin::Abs, x) => self.absolute(x),
                    (Builtin::Signum, x) => self.sign(x),
                    (_, x) => self.factorial(x),
                }
            }
            (Builtin::Iquo | Builtin::Irem | Builtin::Igcd, _, [a, b]) => {
                match (function, self.number(a)?, self.number(b)?) {
                    (Builtin::Igcd, a, b) => self.common_divisor(a, b),
                    (_, a, b) => self.truncated(
                        if function == Builtin::Iquo { Op::Div } else { Op::Rem },
                        a,
                        b,
                    ),
                }
            }
            (Builtin::Min, ..) => self.extreme(Binary::Less, arguments)?,
            (Builtin::Max, ..) => self.extreme(Binary::Greater, arguments)?,
            (Builtin::IfElse | Builtin::Piecewise, ..) => self.chosen(arguments)?,
            (Builtin::Member, _, [item, list]) => self.member(item, list)?,
            (Builtin::Op, _, [index, list]) => self.indexed(list, std::slice::from_ref(index))?,
            (Builtin::Count, _, [list]) => match (self.value(list)?, list) {
                (Value::Items(items), _) => Number::integer(items.len() as i128),
                (Value::Array(sum), _) if sum.shape.form == Form::Lists => {
                    Number::size(&sum.shape.columns)
                }
                (Value::Array(sum), _) => Number::size(&sum.shape.count()),
                (value, _) => Number::size(&self.as_matrix(value, list)?.shape.count()),
            },
            (Builtin::Rows, _, [a]) => Number::size(&self.matrix(a)?.shape.rows),
            (Builtin::Columns, _, [a]) => Number::size(&self.matrix(a)?.shape.columns),
            (Builtin::Dot, _, [x, y]) => {
                let [x, y] = [self.matrix(x)?, self.matrix(y)?]
                    .map(|it| if it.shape.columns.is_one() { it } else { it.turned() });
                if !(x.shape.is_line() && x.shape.has_sides_of(&y.shape)) {
                    return self.refuse_shapes("a dot product", &x.shape, &y.shape);
                }
                self.inner_product(x.turned(), y)?
            }
            (Builtin::Norm, _, [a, kind @ ..]) => self.norm(a, kind.first())?,
            (Builtin::Trace | Builtin::Det, _, [a]) => {
                let a = self.matrix(a)?;
                self.require_square(
                    if function == Builtin::Det { "a determinant" } else { "a trace" },
                    &a.shape,
                )?;
                let (shape, array) = (a.shape.clone(), self.operand(a)?.array);
                let measure = match function {
                    Builtin::Trace => Measure::Trace(array),
                    _ if shape.is_small() => Measure::Det(array, None),
                    _ => Measure::Det(
                        array,
                        Some(self.scratch(Need::Kernel(Operation::Det, vec![shape.rows]))?),
                    ),
                };
                self.measured(measure)
            }
            (Builtin::Table | Builtin::Assigned, ..) => {
                return self.refuse("a table whose keys are not static cannot be compiled: use an array of a declared size");
            }
            (Builtin::Seq | Builtin::Subsop | Builtin::Op, ..) => {
                return self.refuse(format!(
                    "`{}` gives a list whose length is not static, which cannot be compiled: fill a vector in a loop",
                    function.name()
                ));
            }
            _ => {
                return self.refuse(format!(
                    "`{}` cannot be compiled, since compiled code has only numbers and arrays: make what it works on static",
                    function.name()
                ));
            }
        })
    }

    pub(super) fn measured(&mut self, measure: Measure) -> Number {
        let variable = self.variable("", Kind::Real, true);
        self.steps.push(Step::Measure(variable, measure));
        Number::real(Formula::Variable(variable))
    }

    fn sign(&mut self, x: Number) -> Number {
        let x = self.fixed(x);
        let [is_above, is_below] =
            [Binary::Greater, Binary::Less].map(|op| self.comparison(op, &x, &Number::integer(0)));
        let rest = apply(Op::Select, [&is_below, &Formula::Integer(-1), &Formula::Integer(0)]);
        Number::whole(apply(Op::Select, [&is_above, &Formula::Integer(1), &rest]), Known::below(1))
    }

    fn better(&mut self, order: Binary, best: Number, other: Number) -> Number {
        let (best, other) = (self.fixed(best), self.fixed(other));
        let (kind, wins) = (best.kind.joined(other.kind), self.comparison(order, &other, &best));
        let formula = apply(Op::Select, [&wins, &other.to_kind(kind), &best.to_kind(kind)]);
        Number { formula, kind, known: Known::below(best.known.bits.max(other.known.bits)) }
    }

    fn extreme(&mut self, order: Binary, arguments: &[Expr]) -> Lowered<Number> {
        let mut numbers = Vec::new();
        for argument in arguments {
            match self.value(argument)? {
                Value::Array(sum) => numbers.push(self.extreme_entry(order, sum)?),
                value => {
                    for item in self.items(value)? {
                        numbers.push(self.as_number(item, argument)?);
                    }
                }
            }
        }
        Ok(numbers
            .into_iter()
            .reduce(|best, other| self.better(order, best, other))
            .unwrap_or(Number::real(worst(order))))
    }

    fn extreme_entry(&mut self, order: Binary, sum: Sum) -> Lowered<Number> {
        let (best_id, best) = self.cell("best", Kind::Real, worst(order));
        self.for_each_entry(sum, |this, _, entry| {
            let better = this.better(order, Number::real(best.clone()), entry);
            this.steps.push(Step::Set(best_id, better.formula));
            Ok(())
        })?;
        Ok(Number::real(best))
    }

    /// Conditions and values in turn, of which only those that matter are evaluated.
    fn chosen(&mut self, arguments: &[Expr]) -> Lowered<Number> {
        let [condition, value, rest @ ..] = arguments else {
            return arguments.first().map_or(Ok(Number::integer(0)), |last| self.number(last));
        };
        let condition = self.number(condition)?.to_truth();
        let (mut then, yes) = self.nested(|this| this.number(value))?;
        let (mut otherwise, no) = self.nested(|this| this.chosen(rest))?;
        let kind = yes.kind.joined(no.kind);
        let chosen = self.variable("chosen", kind, false);
        then.push(Step::Set(chosen, yes.to_kind(kind)));
        otherwise.push(Step::Set(chosen, no.to_kind(kind)));
        self.steps.push(Step::If(condition, then, otherwise));
        Ok(Number::new(Formula::Variable(chosen), kind))
    }

    fn norm(&mut self, a: &Expr, kind: Option<&Expr>) -> Lowered<Number> {
        let a = self.matrix(a)?;
        let a = if a.shape.form == Form::Row { a.turned() } else { a };
        let is_vector = a.shape.is_vector();
        let operand = self.operand(a)?;
        let (length, sums) = (Measure::Length(operand.array), |it: Operand| Measure::ColumnSum(it));
        let order = match kind {
            None => f64::INFINITY,
            Some(Expr::Symbol(name)) if name.eq_ignore_ascii_case("frobenius") => {
                return Ok(self.measured(length));
            }
            Some(Expr::Symbol(name)) if name.eq_ignore_ascii_case("euclidean") => 2.0,
            Some(kind) => {
                if let Formula::Real(order) = self.number(kind)?.to_real() {
                    order
                } else {
                    f64::NAN
                }
            }
        };
        Ok(self.measured(match order {
            1.0 => sums(operand),
            2.0 if is_vector => length,
            f64::INFINITY => sums(operand.turned()),
            _ => {
                return self.refuse(
                    "the kind of a norm must be static: 1, infinity, frobenius, or 2 for a vector",
                );
            }
        }))
    }
}

fn worst(order: Binary) -> Formula {
    Formula::Real(if order == Binary::Less { f64::INFINITY } else { f64::NEG_INFINITY })
}

/// `matadd`, `multiply` and `scalarmul`.
fn as_operators(function: Builtin, arguments: &[Expr]) -> Expr {
    let mut operands = arguments.to_vec();
    if function == Builtin::MatrixSum {
        for (position, factor) in operands.split_off(2).into_iter().enumerate() {
            operands[position] = Expr::binary(Binary::Mul, factor, operands[position].clone());
        }
    }
    let op = match function {
        Builtin::MatrixSum => Binary::Add,
        Builtin::Scaled => Binary::Mul,
        _ => Binary::Product,
    };
    operands.into_iter().reduce(|a, b| Expr::binary(op, a, b)).unwrap_or(Expr::NOTHING)
}

impl From<Number> for Value {
    fn from(number: Number) -> Value {
        Value::Number(number)
    }
}

impl From<Sum> for Value {
    fn from(sum: Sum) -> Value {
        Value::Array(sum)
    }
}
