//! The operations that mean the same in every semantics: on indices, truth values and lanes.

use super::fault::{Checked, malformed};
use super::value::Value;
use super::{Cause, Lane, Operation, Semantics};
use crate::ir::{Literal, Op, Scalar};

pub(super) fn index_arithmetic(op: Op, a: usize, b: usize) -> Checked<usize> {
    let result = match op {
        Op::Add => a.checked_add(b),
        Op::Sub => a.checked_sub(b),
        Op::Mul => a.checked_mul(b),
        Op::Div => a.checked_div(b),
        Op::Rem => a.checked_rem(b),
        Op::Min => Some(a.min(b)),
        Op::Max => Some(a.max(b)),
        _ => return malformed(&format!("{op:?} does not apply to indices")),
    };
    result.ok_or_else(|| {
        Box::new(match op {
            Op::Sub => Cause::IndexUnderflow(a, b),
            Op::Div | Op::Rem => Cause::DivisionByZero,
            _ => Cause::Wrap(op),
        })
    })
}

/// An operation on scalars, or on one lane of each operand.
pub(super) fn on_scalars<S: Semantics>(
    semantics: &mut S,
    operation: Operation,
    operands: &[&Lane<S::Number>],
) -> Checked<Lane<S::Number>> {
    use Lane::{Bool, Index, Number, Status};
    Ok(match (operation.op, operands) {
        (Op::Math(_), _) => return malformed("the interpreter has no elementary functions"),
        (op, [Number(first), rest @ ..]) => {
            let mut numbers = [first; 4];
            for (number, lane) in numbers[1..].iter_mut().zip(rest) {
                *number = lane.number()?;
            }
            let numbers = &numbers[..operands.len()];
            match (op, operation.result) {
                (_, Scalar::Bool) => Bool(semantics.decide(operation, numbers)?),
                (Op::Max, scalar) => Number(semantics.largest(scalar, numbers)?),
                _ => Number(semantics.compute(operation, numbers)?),
            }
        }
        (Op::Select, [Bool(holds), then, otherwise]) => {
            Lane::clone(if *holds { then } else { otherwise })
        }
        (Op::Not, [Bool(a)]) => Bool(!a),
        (Op::And, [Bool(a), Bool(b)]) => Bool(a & b),
        (Op::Or, [Bool(a), Bool(b)]) => Bool(a | b),
        (Op::Eq, [Bool(a), Bool(b)]) => Bool(a == b),
        (Op::Eq, [Status(a), Status(b)]) => Bool(a == b),
        (Op::Eq, [Index(a), Index(b)]) => Bool(a == b),
        (Op::Lt, [Index(a), Index(b)]) => Bool(a < b),
        (Op::Le, [Index(a), Index(b)]) => Bool(a <= b),
        (Op::ProductFits, [Index(a), Index(b)]) => {
            Bool(a.checked_mul(*b).is_some_and(|product| product <= usize::MAX / 64))
        }
        (op, [Index(a), Index(b)]) => Index(index_arithmetic(op, *a, *b)?),
        (Op::MulSub, [Index(a), Index(b), Index(c)]) => {
            Index(index_arithmetic(Op::Sub, *a, index_arithmetic(Op::Mul, *b, *c)?)?)
        }
        (Op::Convert, [Index(index)]) => {
            let integer = i64::try_from(*index).map_err(|_| Cause::Wrap(Op::Convert))?;
            Number(semantics.constant(Literal::Int(integer), operation.result)?)
        }
        (op, _) => return malformed(&format!("{op:?} does not apply to {operands:?}")),
    })
}

/// The result of an operation that moves or combines lanes; `None` for any other.
/// The result has `count` lanes.
pub(super) fn across_lanes<S: Semantics>(
    semantics: &mut S,
    operation: Operation,
    operands: &[Value<S::Number>],
    count: usize,
) -> Checked<Option<Value<S::Number>>> {
    use Value::{Scalar, Vector};
    let op = operation.op;
    let pick = |lanes: &[Lane<S::Number>], position: usize| match lanes.get(position) {
        Some(lane) => Ok(lane.clone()),
        None => malformed(&format!("the operands of {op:?} differ in shape")),
    };
    let result = match (op, operands) {
        (Op::Bits(op), _) => super::bits::apply(semantics, op, operands)?,
        (Op::Splat, [Scalar(lane)]) => Value::vector(count, |_| Ok(lane.clone()))?,
        (Op::LaneNumbers, []) => Value::vector(count, |position| Ok(Lane::Index(position)))?,
        (Op::FirstLane, [Vector(lanes)]) => Scalar(pick(lanes, 0)?),
        (Op::Largest, [Vector(lanes)]) => {
            let sizes = lanes.iter().map(Lane::number).collect::<Checked<Vec<_>>>()?;
            let largest = semantics.largest(operation.operand, &sizes)?;
            Value::vector(count, |_| Ok(Lane::Number(largest.clone())))?
        }
        (Op::BestLane, [Vector(_), Vector(_), ..]) => {
            let mut candidates = Vec::new();
            for pair in operands.chunks_exact(2) {
                for (size, rank) in pair[0].lanes().iter().zip(pair[1].lanes()) {
                    candidates.push((rank.index()?, candidates.len(), size.number()?));
                }
            }
            candidates.sort_by_key(|&(rank, lane, _)| (rank, lane));
            let exceeds =
                Operation { op: Op::Exceeds, result: crate::ir::Scalar::Bool, ..operation };
            let mut best = candidates[0];
            for candidate in &candidates[1..] {
                if semantics.decide(exceeds, &[candidate.2, best.2])? {
                    best = *candidate;
                }
            }
            Value::vector(count, |_| Ok(Lane::Index(best.1)))?
        }
        (Op::Any, [Vector(mask)]) => {
            let any = mask.iter().try_fold(false, |any, lane| lane.truth().map(|it| any | it))?;
            Scalar(Lane::Bool(any))
        }
        (Op::Permute, [Vector(a), Vector(from)]) => {
            Value::vector(count, |position| pick(a, pick(from, position)?.index()? % count))?
        }
        (Op::PermutePair, [Vector(a), Vector(b), Vector(from)]) => {
            Value::vector(count, |position| {
                let source = pick(from, position)?.index()? % (2 * count);
                pick(if source < count { a } else { b }, source % count)
            })?
        }
        (Op::EvenGroups(size @ 1..) | Op::OddGroups(size @ 1..), [Vector(a), Vector(b)]) => {
            let parity = usize::from(matches!(op, Op::OddGroups(_)));
            Value::vector(count, |position| {
                let group = position / size;
                let source = (group - group % 2 + parity) * size + position % size;
                pick(if group % 2 == 0 { a } else { b }, source)
            })?
        }
        _ => return Ok(None),
    };
    Ok(Some(result))
}
