//! The values that expressions have.

use super::fault::{Checked, malformed};
use std::rc::Rc;

/// A scalar, or what one lane of a vector holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lane<N> {
    /// A truth value.
    Bool(bool),
    /// A size or position.
    Index(usize),
    /// A result code.
    Status(i32),
    /// Anything else, as the semantics represents it.
    Number(N),
}

impl<N> Lane<N> {
    pub(super) fn truth(&self) -> Checked<bool> {
        match self {
            Lane::Bool(truth) => Ok(*truth),
            _ => malformed("a truth value was expected"),
        }
    }

    pub(super) fn index(&self) -> Checked<usize> {
        match self {
            Lane::Index(index) => Ok(*index),
            _ => malformed("an index was expected"),
        }
    }

    pub(super) fn number(&self) -> Checked<&N> {
        match self {
            Lane::Number(number) => Ok(number),
            _ => malformed("a number was expected"),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum Value<N> {
    Scalar(Lane<N>),
    Vector(Rc<Vec<Lane<N>>>),
}

impl<N> Value<N> {
    /// The vector whose lanes `lane` gives.
    pub fn vector(count: usize, mut lane: impl FnMut(usize) -> Checked<Lane<N>>) -> Checked<Self> {
        let mut lanes = Vec::with_capacity(count);
        for position in 0..count {
            lanes.push(lane(position)?);
        }
        Ok(Value::Vector(lanes.into()))
    }

    /// The lanes of a vector, or a scalar alone.
    pub fn lanes(&self) -> &[Lane<N>] {
        match self {
            Value::Scalar(lane) => std::slice::from_ref(lane),
            Value::Vector(lanes) => lanes,
        }
    }
}
