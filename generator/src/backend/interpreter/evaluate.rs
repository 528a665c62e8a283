//! Expressions.

use super::execute::{Binding, Frame, Run};
use super::fault::{Checked, malformed};
use super::memory::{Element, Memory, Pointer, Violation};
use super::operations::{across_lanes, index_arithmetic, on_scalars};
use super::value::Value;
use super::{Cause, Lane, Operation, Semantics};
use crate::ir::{Expr, Isa, Literal, Op, Place, Scalar, Type, Var, VarId, VarKind};

/// The words in a cache line.
const LINE_WORDS: usize = 8;

/// An evaluated place, which remembers how the program named it.
#[derive(Clone, Copy)]
pub(super) struct Location<'a> {
    pub pointer: Pointer,
    var: &'a Var,
    index: usize,
}

impl Location<'_> {
    pub fn advanced(self, count: usize) -> Self {
        let index = self.index.saturating_add(count);
        Location { pointer: self.pointer.advanced(count), index, ..self }
    }

    pub fn blame(self, violation: Violation) -> Box<Cause> {
        violation.at(&self.var.name, self.index)
    }

    pub fn read<N: Clone>(self, memory: &Memory<N>) -> Checked<&Element<N>> {
        memory.read(self.pointer).map_err(|why| self.blame(why))
    }

    pub fn require_elements(self, scalar: Scalar) -> Checked<()> {
        if self.var.kind == VarKind::Buffer && self.var.ty.scalar == scalar {
            return Ok(());
        }
        malformed(&format!("`{}` is not a buffer of {scalar:?}", self.var.name))
    }
}

impl<'a, N> Frame<'a, N> {
    fn value(&self, var: VarId) -> Checked<&Value<N>> {
        match &self.bindings[var.0] {
            Binding::Value(value) => Ok(value),
            _ => Err(self.unset(var)),
        }
    }

    fn location(&self, var: VarId, index: usize) -> Checked<Location<'a>> {
        match self.bindings[var.0] {
            Binding::Buffer(start) => {
                Ok(Location { pointer: start.advanced(index), var: self.function.var(var), index })
            }
            _ => Err(self.unset(var)),
        }
    }

    #[cold]
    fn unset(&self, var: VarId) -> Box<Cause> {
        Cause::UnsetVariable(self.function.var(var).name.clone()).into()
    }

    fn operation(&self, op: Op, operands: &[Expr], ty: Type) -> Operation {
        let operand = operands.first().map_or(ty, Expr::ty).scalar;
        Operation { op, operand, result: ty.scalar, fused: self.function.isa() != Isa::Portable }
    }
}

impl<'a, S: Semantics> Run<'a, S> {
    pub fn locate(&mut self, frame: &Frame<'a, S::Number>, place: &Place) -> Checked<Location<'a>> {
        frame.location(place.buffer, self.index(frame, &place.index)?)
    }

    /// The row that an entry of a row table points to.
    pub fn row(
        &mut self,
        frame: &Frame<'a, S::Number>,
        table: VarId,
        at: &Expr,
    ) -> Checked<Pointer> {
        match frame.location(table, self.index(frame, at)?)?.read(self.memory)? {
            Element::Row(row) => Ok(*row),
            _ => malformed("a row table was expected"),
        }
    }

    /// Most of a run is index arithmetic, so that goes without building values.
    pub fn index(&mut self, frame: &Frame<'a, S::Number>, expr: &Expr) -> Checked<usize> {
        match expr {
            Expr::Var(var, _) => match frame.value(*var)? {
                Value::Scalar(lane) => lane.index(),
                Value::Vector(_) => malformed("an index was expected"),
            },
            Expr::Const(Literal::Int(index @ 0..), Scalar::Index) => {
                usize::try_from(*index).map_err(|_| Cause::Wrap(Op::Convert).into())
            }
            Expr::Op(op @ (Op::Add | Op::Sub | Op::Mul | Op::Min), operands, _)
                if operands.len() == 2 =>
            {
                let (a, b) = (self.index(frame, &operands[0])?, self.index(frame, &operands[1])?);
                index_arithmetic(*op, a, b)
            }
            _ => self.scalar(frame, expr)?.index(),
        }
    }

    pub fn scalar(
        &mut self,
        frame: &Frame<'a, S::Number>,
        expr: &Expr,
    ) -> Checked<Lane<S::Number>> {
        match self.value(frame, expr)? {
            Value::Scalar(lane) => Ok(lane),
            Value::Vector(_) => malformed("a scalar was expected"),
        }
    }

    pub fn value(
        &mut self,
        frame: &Frame<'a, S::Number>,
        expr: &Expr,
    ) -> Checked<Value<S::Number>> {
        let lane = match expr {
            Expr::Var(var, _) => return frame.value(*var).cloned(),
            Expr::Load(place, ty) => return self.load(frame, place, usize::MAX, *ty),
            Expr::LoadFirst(place, count, ty) => {
                let count = self.index(frame, count)?;
                return self.load(frame, place, count, *ty);
            }
            Expr::Op(Op::HasIntegerUnits, ..) => Lane::Bool(self.environment.has_integer_units),
            Expr::Op(Op::Threads, ..) => Lane::Index(self.environment.threads),
            Expr::Op(op, operands, ty) => return self.apply(frame, *op, operands, *ty),
            Expr::Const(literal, scalar) => self.constant(*literal, *scalar)?,
            Expr::IsInvalid(buffer, row) => {
                let pointer = match row {
                    Some(row) => self.row(frame, *buffer, row)?,
                    None => frame.location(*buffer, 0)?.pointer,
                };
                Lane::Bool(self.memory.is_null(pointer))
            }
            Expr::AlignmentGap(workspace) => {
                let offset = frame.location(*workspace, 0)?.pointer.offset;
                Lane::Index(self.environment.alignment_gap.wrapping_sub(offset) % LINE_WORDS)
            }
        };
        Ok(Value::Scalar(lane))
    }

    fn constant(&mut self, literal: Literal, scalar: Scalar) -> Checked<Lane<S::Number>> {
        let lane = match (literal, scalar) {
            (Literal::Bool(truth), Scalar::Bool) => Some(Lane::Bool(truth)),
            (Literal::Int(index), Scalar::Index) => index.try_into().ok().map(Lane::Index),
            (Literal::Int(code), Scalar::Status) => code.try_into().ok().map(Lane::Status),
            (_, Scalar::Bool | Scalar::Index | Scalar::Status | Scalar::Word) => None,
            _ => Some(Lane::Number(self.semantics.constant(literal, scalar)?)),
        };
        lane.map_or_else(|| malformed(&format!("{literal:?} is no {scalar:?}")), Ok)
    }

    fn load(
        &mut self,
        frame: &Frame<'a, S::Number>,
        place: &Place,
        count: usize,
        ty: Type,
    ) -> Checked<Value<S::Number>> {
        let start = self.locate(frame, place)?;
        start.require_elements(ty.scalar)?;
        let mut lane = |position| {
            if position >= count {
                return self.constant(Literal::Int(0), ty.scalar);
            }
            match start.advanced(position).read(self.memory)? {
                Element::Holds(lane) => Ok(lane.clone()),
                _ => malformed("a row table is passed as a buffer"),
            }
        };
        match ty.shape {
            Some(shape) => Value::vector(shape.lanes, lane),
            None => lane(0).map(Value::Scalar),
        }
    }

    /// Both operands of `And` and `Or` are evaluated, as a back end may do. Of a scalar `Select`,
    /// only the chosen one is.
    fn apply(
        &mut self,
        frame: &Frame<'a, S::Number>,
        op: Op,
        operands: &[Expr],
        ty: Type,
    ) -> Checked<Value<S::Number>> {
        let operation = frame.operation(op, operands, ty);
        if let (Op::Select, [condition, then, otherwise]) = (op, operands)
            && condition.ty().shape.is_none()
        {
            let holds = self.scalar(frame, condition)?.truth()?;
            return self.value(frame, if holds { then } else { otherwise });
        }
        let mut value = |expr| self.value(frame, expr);
        let values: &[Value<S::Number>] = match operands {
            [] => &[],
            [a] => &[value(a)?],
            [a, b] => &[value(a)?, value(b)?],
            [a, b, c] => &[value(a)?, value(b)?, value(c)?],
            [a, b, c, d] => &[value(a)?, value(b)?, value(c)?, value(d)?],
            _ => return malformed("an operation has too many operands"),
        };
        if let Some(result) = across_lanes(self.semantics, operation, values, ty.lanes())? {
            return Ok(result);
        }
        if values.iter().any(|value| value.lanes().len() != ty.lanes()) {
            return malformed(&format!("the operands of {op:?} differ in shape from its result"));
        }
        let mut lane = |position: usize| {
            let Some(first) = values.first() else { return malformed("operands are missing") };
            let mut lanes = [&first.lanes()[position]; 4];
            for (lane, value) in lanes.iter_mut().zip(values).skip(1) {
                *lane = &value.lanes()[position];
            }
            on_scalars(self.semantics, operation, &lanes[..values.len()])
        };
        match ty.shape {
            Some(shape) => Value::vector(shape.lanes, lane),
            None => lane(0).map(Value::Scalar),
        }
    }
}
