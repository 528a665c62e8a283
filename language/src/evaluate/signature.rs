//! The static signature of a call: all that is known of the procedure and its arguments.

use crate::library::Value;
use crate::syntax::Name;

/// A number, a truth value or a dynamic value somewhere in the arguments.
#[derive(Clone)]
pub struct Leaf {
    pub value: Value,
    /// Whether it is a parameter of the specialised procedure.
    pub is_passed: bool,
    pub hint: Name,
}

#[derive(Clone)]
pub struct Signature {
    pub hash: u64,
    /// The hash of all but the leaves.
    pub skeleton: u64,
    /// The same for each argument alone.
    pub outlines: Vec<u64>,
    pub leaves: Vec<Leaf>,
}
