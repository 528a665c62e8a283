//! The part of a program's meaning that can be exchanged: its numbers.

use super::Cause;
use crate::ir::{Literal, Op, Scalar};
use std::fmt::Debug;

/// One operation on scalars, with all that its meaning depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operation {
    /// What is done.
    pub op: Op,
    /// The type of the first operand.
    pub operand: Scalar,
    /// The type of the result.
    pub result: Scalar,
    /// Whether [`Op::MulSub`] on floats rounds once.
    pub fused: bool,
}

/// Gives meaning to every value that is not an index, a truth value or a status.
///
/// Data steers a run only through [`decide`](Semantics::decide) and
/// [`largest`](Semantics::largest), and runs are deterministic. So a semantics of symbols can
/// explore every pivot path, by running again with other answers. Vectors arrive lane by lane.
pub trait Semantics {
    /// A matrix entry, a size, an exponent or a modulus.
    type Number: Clone + Debug;

    /// A constant of a numeric type. Indices that are converted arrive here too.
    fn constant(&mut self, literal: Literal, scalar: Scalar) -> Result<Self::Number, Cause>;

    /// The result of an operation that gives a number. [`Op::Select`] never comes here.
    fn compute(
        &mut self,
        operation: Operation,
        operands: &[&Self::Number],
    ) -> Result<Self::Number, Cause>;

    /// The result of an operation that gives a truth value, such as a comparison.
    fn decide(&mut self, operation: Operation, operands: &[&Self::Number]) -> Result<bool, Cause>;

    /// Receives what a logging kernel tells its callback: an event, and a step, row and column.
    fn notify(&mut self, _event: i32, _place: [usize; 3]) {}

    /// The largest of two or more sizes, for [`Op::Max`] and [`Op::Largest`].
    fn largest(&mut self, scalar: Scalar, sizes: &[&Self::Number]) -> Result<Self::Number, Cause> {
        let exceeds =
            Operation { op: Op::Exceeds, operand: scalar, result: Scalar::Bool, fused: false };
        let (mut best, rest) = sizes.split_first().ok_or(Cause::BadOperand(Op::Largest))?;
        for size in rest {
            if self.decide(exceeds, &[size, best])? {
                best = size;
            }
        }
        Ok((*best).clone())
    }

    /// The bits of a `U64`, if this semantics knows them.
    fn bits_of(&self, _number: &Self::Number) -> Option<u64> {
        None
    }

    /// The `U64` with these bits, if this semantics has one.
    fn with_bits(&self, _bits: u64) -> Option<Self::Number> {
        None
    }
}
