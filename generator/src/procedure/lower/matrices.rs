//! The operators on arrays. They check shapes and gather terms; `chains` computes those.

use super::values::{Factor, Number, ONE, Sum, Term, Value, apply};
use super::{Lowered, Lowering};
use crate::ir::{Op, Status};
use crate::procedure::plan::{Form, Formula, Kind, Measure, Operand, Shape, Step};
use gefamily_language::{Binary, Expr};

fn square_like(shape: &Shape) -> Shape {
    Shape::new(Form::Matrix, shape.rows.clone(), shape.rows.clone())
}

impl Lowering<'_, '_> {
    pub(super) fn refuse_shapes<T>(&self, what: &str, a: &Shape, b: &Shape) -> Lowered<T> {
        self.refuse(format!(
            "the shapes in {what} do not agree: {} and {}",
            self.describe(a),
            self.describe(b)
        ))
    }

    pub(super) fn require_square(&self, what: &str, shape: &Shape) -> Lowered<()> {
        match shape.rows == shape.columns {
            true => Ok(()),
            false => {
                self.refuse(format!("{what} needs a square matrix, not {}", self.describe(shape)))
            }
        }
    }

    /// An operator with at least one operand that is not a number.
    pub(super) fn matrix_operation(
        &mut self,
        op: Binary,
        a: (Value, &Expr),
        b: (Value, &Expr),
    ) -> Lowered<Value> {
        let sign = |sum: Sum| {
            if op == Binary::Sub { sum.rescaled(|scale| apply(Op::Neg, [scale])) } else { sum }
        };
        let what = format!("`{}`", Expr::binary(op, a.1.clone(), b.1.clone()));
        Ok(Value::Array(match (op, a, b) {
            (Binary::Add | Binary::Sub, a, b) => {
                let (a, b) = match (a, b) {
                    ((Value::Number(x), _), (b, at)) => {
                        self.as_matrix(b, at).and_then(|b| Ok((self.diagonal(x, &b.shape)?, b)))?
                    }
                    ((a, at), (Value::Number(x), _)) => self
                        .as_matrix(a, at)
                        .and_then(|a| Ok((a.clone(), self.diagonal(x, &a.shape)?)))?,
                    (a, b) => (self.as_matrix(a.0, a.1)?, self.as_matrix(b.0, b.1)?),
                };
                if !a.shape.has_sides_of(&b.shape) {
                    return self.refuse_shapes(&what, &a.shape, &b.shape);
                }
                Sum::of_arithmetic(a.shape, [a.terms, sign(b).terms].concat())
            }
            (Binary::Mul | Binary::Product, (Value::Number(x), _), (a, at))
            | (Binary::Mul | Binary::Product, (a, at), (Value::Number(x), _)) => {
                let (a, x) = (self.as_matrix(a, at)?, self.fixed_real(x.to_real()));
                a.rescaled(|scale| apply(Op::Mul, [&x, scale]))
            }
            (Binary::Div, (a, at), (Value::Number(x), _)) => {
                let (a, x) = (self.as_matrix(a, at)?, self.fixed_real(x.to_real()));
                a.rescaled(|scale| apply(Op::Div, [scale, &x]))
            }
            (Binary::Div, (Value::Number(x), _), (a, at)) => {
                let (a, x) = (self.as_matrix(a, at)?, self.fixed_real(x.to_real()));
                self.inverse(a)?.rescaled(|scale| apply(Op::Mul, [&x, scale]))
            }
            (Binary::Product, a, b) => {
                return self.product(&what, self.as_matrix(a.0, a.1)?, self.as_matrix(b.0, b.1)?);
            }
            (Binary::Power, (a, at), (Value::Number(exponent), _)) => {
                self.matrix_power(self.as_matrix(a, at)?, exponent)?
            }
            (Binary::Mul, (Value::Array(_), _), _) => {
                return self
                    .refuse(format!("{what} has `*` between two arrays: write `.` or `&*`"));
            }
            (_, a, b) => {
                let (a, b) = (self.describe_value(&a.0), self.describe_value(&b.0));
                return self.refuse(format!(
                    "{what} cannot be compiled for {a} and {b}: work on their entries"
                ));
            }
        }))
    }

    fn diagonal(&mut self, value: Number, like: &Shape) -> Lowered<Sum> {
        self.require_square("a sum with a number", like)?;
        Ok(Sum::product(like.clone(), self.fixed_real(value.to_real()), Vec::new()))
    }

    /// The sum as one term, computed first if it has more.
    fn as_term(&mut self, mut sum: Sum) -> Lowered<Term> {
        match sum.terms.len() {
            1 => Ok(sum.terms.remove(0)),
            _ => Ok(Term { scale: ONE, factors: vec![self.operand(sum)?.into()] }),
        }
    }

    fn chained(&mut self, a: Sum, b: Sum) -> Lowered<Term> {
        let (a, b) = (self.as_term(a)?, self.as_term(b)?);
        Ok(Term {
            scale: apply(Op::Mul, [&a.scale, &b.scale]),
            factors: [a.factors, b.factors].concat(),
        })
    }

    fn product(&mut self, what: &str, a: Sum, b: Sum) -> Lowered<Value> {
        let (left, right) = (a.shape.clone(), b.shape.clone());
        let form = match (left.form, right.form) {
            (Form::Row, Form::Column) if left.columns == right.rows => {
                return Ok(self.inner_product(a, b)?.into());
            }
            (Form::Column, Form::Column) if left.rows == right.rows => {
                return Ok(self.inner_product(a.turned(), b)?.into());
            }
            _ if left.columns != right.rows => return self.refuse_shapes(what, &left, &right),
            (_, Form::Column) => Form::Column,
            (Form::Row, _) => Form::Row,
            _ => Form::Matrix,
        };
        let Term { scale, factors } = self.chained(a, b)?;
        Ok(Sum::product(Shape::new(form, left.rows, right.columns), scale, factors).into())
    }

    /// A row times a column.
    pub(super) fn inner_product(&mut self, row: Sum, column: Sum) -> Lowered<Number> {
        let Term { scale, mut factors } = self.chained(row, column)?;
        while factors.len() < 2 {
            let one = Sum::product(square_like(&Shape::scalar()), ONE, Vec::new());
            factors.push(self.computed(one).map(|array| Factor::from(Operand::from(array)))?);
        }
        let (left, right) = factors.split_at(self.best_split(&factors));
        let (x, y) = (self.chain_operand(left)?, self.chain_operand(right)?);
        let dot = self.measured(Measure::Dot(x.array, y.array));
        Ok(Number::real(apply(Op::Mul, [&scale, &dot.formula])))
    }

    pub(super) fn inverse(&mut self, a: Sum) -> Lowered<Sum> {
        self.require_square("an inverse", &a.shape)?;
        let shape = square_like(&a.shape);
        Ok(Sum::product(shape, ONE, vec![Factor { operand: self.operand(a)?, is_inverted: true }]))
    }

    pub(super) fn solution(&mut self, a: Sum, b: Sum) -> Lowered<Sum> {
        if a.shape.rows != b.shape.rows {
            return self.refuse_shapes("a linear system", &a.shape, &b.shape);
        }
        self.require_square("a linear system", &a.shape)?;
        let (inverse, shape) = (
            self.inverse(a)?,
            Shape::new(b.shape.form, b.shape.rows.clone(), b.shape.columns.clone()),
        );
        let Term { scale, factors } = self.chained(inverse, b)?;
        Ok(Sum::product(shape, scale, factors))
    }

    fn matrix_power(&mut self, a: Sum, exponent: Number) -> Lowered<Sum> {
        self.require_square("a power", &a.shape)?;
        let (shape, exponent) =
            (square_like(&a.shape), self.whole_number(exponent, Status::OutOfRange));
        let Some(count) = exponent.constant() else { return self.power_by_loop(a, exponent) };
        let mut base = Factor { operand: self.operand(a)?, is_inverted: count < 0 };
        let (mut count, mut factors) = (count.abs(), Vec::new());
        // Up to three factors stay in the chain, where a vector may make them cheap.
        while count > 3 || base.is_inverted && count > 1 {
            if !base.is_inverted && count % 2 == 1 {
                factors.push(base);
            }
            (base, count) = match base.is_inverted {
                true => (self.chain_operand(&[base])?.into(), count),
                false => (self.chain_operand(&[base, base])?.into(), count / 2),
            };
        }
        factors.extend((0..count).map(|_| base));
        Ok(Sum::product(shape, ONE, factors))
    }

    fn power_by_loop(&mut self, a: Sum, exponent: Number) -> Lowered<Sum> {
        let (shape, exponent) = (square_like(&a.shape), self.fixed(exponent));
        let [base, power] =
            [self.new_array("", shape.clone())?, self.new_array("", shape.clone())?];
        self.compute(base, a)?;
        if !exponent.known.size.as_ref().is_some_and(|size| self.is_never_negative(size)) {
            let (invert, ()) = self.nested(|this| {
                this.inverse(this.fresh(base)).and_then(|it| this.compute(base, it))
            })?;
            self.steps.push(Step::If(
                apply(Op::Lt, [&exponent.formula, &Formula::Integer(0)]),
                invert,
                Vec::new(),
            ));
        }
        self.compute(power, Sum::product(shape.clone(), ONE, Vec::new()))?;
        let count = self.absolute(exponent).formula;
        let (rest_id, rest) = self.cell("exponent", Kind::Integer, count);
        let mut times_base = |array: usize| {
            let factors = [array, base].map(|it| Factor::from(Operand::from(it)));
            self.nested(|this| {
                this.compute(array, Sum::product(shape.clone(), ONE, factors.into()))
            })
            .map(|it| it.0)
        };
        let (multiply, square) = (times_base(power)?, times_base(base)?);
        let (two, is_zero) =
            (Formula::Integer(2), |it: &Formula| apply(Op::Eq, [it, &Formula::Integer(0)]));
        let turn = vec![
            Step::If(is_zero(&apply(Op::Rem, [&rest, &two])), Vec::new(), multiply),
            Step::Set(rest_id, apply(Op::Div, [&rest, &two])),
            Step::If(is_zero(&rest), vec![Step::Break], Vec::new()),
        ];
        self.steps.push(Step::Loop(turn, square));
        Ok(self.fresh(power))
    }
}
