//! What is known of a helper's arguments and of its result.

use crate::procedure::plan::{Kind, Shape};
use crate::procedure::size::Size;

/// What a helper knows of an argument.
#[derive(Clone, PartialEq)]
pub enum Passed {
    Number(Kind),
    Size(Size),
    Array(Shape),
    /// The same array as the argument at this position.
    Again(usize),
}

#[derive(Clone, PartialEq)]
pub enum Returns {
    Nothing,
    /// Always the array parameter at this position.
    Parameter(usize),
    Number(Kind),
    Array(Shape),
}
