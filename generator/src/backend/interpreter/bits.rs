//! The operations on words of bits.

use super::fault::{Checked, malformed};
use super::value::Value;
use super::{Cause, Lane, Semantics};
use crate::ir::{BitOp, Op};
use crate::support::bits::*;

fn affine(bytes: u64, matrix: u64) -> u64 {
    let rows = matrix.to_be_bytes();
    let times = |byte: u8| (0..8).map(|k| (((rows[k] & byte).count_ones() & 1) as u8) << k).sum();
    u64::from_le_bytes(bytes.to_le_bytes().map(times))
}

pub(super) fn apply<S: Semantics>(
    semantics: &S,
    op: BitOp,
    operands: &[Value<S::Number>],
) -> Checked<Value<S::Number>> {
    let no_word = || Box::new(Cause::Malformed(format!("{op:?} needs words of bits")));
    let lane = |operand: usize, lane: usize| {
        operands.get(operand).and_then(|value| value.lanes().get(lane)).ok_or_else(no_word)
    };
    let word = |operand, at| semantics.bits_of(lane(operand, at)?.number()?).ok_or_else(no_word);
    let position = |limit: usize| -> Checked<usize> {
        let position = lane(1, 0)?.index()?;
        if position < limit { Ok(position) } else { Err(Cause::BadOperand(Op::Bits(op)).into()) }
    };
    let result = |at: usize| {
        let a = word(0, at)?;
        let bits = match op {
            BitOp::Xor => bits_sum(a, word(1, at)?),
            BitOp::And => bits_product(a, word(1, at)?),
            BitOp::Not => bits_flipped(a),
            BitOp::ShiftUp => bits_shifted_up(a, position(64)?),
            BitOp::ShiftDown => bits_shifted_down(a, position(64)?),
            BitOp::Spread => bits_spread(a, position(64)?),
            BitOp::Byte => return Ok(Lane::Index(bits_byte(a, position(8)?))),
            BitOp::Affine => affine(a, word(1, at)?),
            BitOp::TransposeBytes => (0..8)
                .map(|from| Ok((bits_byte(word(0, from)?, at) as u64) << (8 * from)))
                .sum::<Checked<u64>>()?,
        };
        semantics.with_bits(bits).map(Lane::Number).ok_or_else(no_word)
    };
    match operands.first() {
        Some(Value::Vector(lanes)) => Value::vector(lanes.len(), result),
        Some(Value::Scalar(_)) => result(0).map(Value::Scalar),
        None => malformed("operands are missing"),
    }
}
