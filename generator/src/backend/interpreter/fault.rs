//! What the interpreter reports when a program breaks the rules of the IR.

use crate::ir::{Isa, Op};
use std::fmt;

/// A broken rule, and where it was broken.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    /// The function that was running.
    pub function: String,
    /// The functions that were waiting for it, the innermost first.
    pub callers: Vec<String>,
    /// What went wrong.
    pub cause: Cause,
}

/// The ways in which a run can go wrong.
#[derive(Clone, Debug, PartialEq)]
pub enum Cause {
    /// This position lies beyond the end of the named buffer, or between a matrix's lines.
    OutOfBounds(String, usize),
    /// This position of the named buffer was read before it was written.
    UnwrittenMemory(String, usize),
    /// This position of the named buffer was read after another buffer wrote to the same bytes.
    Overwritten(String, usize),
    /// The named variable was read without a value.
    UnsetVariable(String),
    /// The named buffer was written to, though it or its source is only for reading.
    ReadOnly(String),
    /// The second index was subtracted from the smaller first.
    IndexUnderflow(usize, usize),
    /// The result of an operation on integers or indices does not fit its type.
    Wrap(Op),
    /// An exact division left a remainder.
    InexactDivision,
    /// An exact number or an index was divided by zero.
    DivisionByZero,
    /// An operand is outside the range that the operation requires.
    BadOperand(Op),
    /// A function was called that needs this instruction set, which the processor lacks.
    MissingIsa(Isa),
    /// The limit on steps or on the depth of calls was reached.
    Endless,
    /// The program is ill-typed or ill-formed.
    Malformed(String),
    /// The program has no entry point of this name and form.
    NoEntryPoint,
    /// The input for the named parameter is missing, or has the wrong kind or size.
    BadInput(&'static str),
    /// The semantics cannot or will not go on, for this reason.
    Declined(String),
}

/// A result inside a run. The box keeps the usual case small.
pub(super) type Checked<T> = Result<T, Box<Cause>>;

#[cold]
pub(super) fn malformed<T>(what: &str) -> Checked<T> {
    Err(Cause::Malformed(what.into()).into())
}

impl Fault {
    pub(super) fn new(function: &str, cause: Cause) -> Fault {
        Fault { function: function.into(), callers: Vec::new(), cause }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "in `{}`: {}", self.function, self.cause)?;
        if !self.callers.is_empty() {
            write!(f, " (called from {})", self.callers.join(", "))?;
        }
        Ok(())
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cause::OutOfBounds(buffer, at) => write!(f, "`{buffer}[{at}]` is out of bounds"),
            Cause::UnwrittenMemory(buffer, at) => {
                write!(f, "`{buffer}[{at}]` is read before it is written")
            }
            Cause::Overwritten(buffer, at) => {
                write!(f, "`{buffer}[{at}]` was overwritten through a buffer that overlaps it")
            }
            Cause::UnsetVariable(name) => write!(f, "`{name}` is read without a value"),
            Cause::ReadOnly(buffer) => write!(f, "`{buffer}` may not be written to"),
            Cause::IndexUnderflow(a, b) => write!(f, "the index {a} - {b} is negative"),
            Cause::Wrap(op) => write!(f, "the result of {op:?} does not fit its type"),
            Cause::InexactDivision => write!(f, "an exact division leaves a remainder"),
            Cause::DivisionByZero => write!(f, "division by zero"),
            Cause::BadOperand(op) => write!(f, "an operand of {op:?} is out of range"),
            Cause::MissingIsa(isa) => write!(f, "a call needs {}, which is absent", isa.name()),
            Cause::Endless => write!(f, "the run does not end within its limits"),
            Cause::Malformed(what) => write!(f, "the program is malformed: {what}"),
            Cause::NoEntryPoint => write!(f, "there is no such entry point"),
            Cause::BadInput(name) => {
                write!(f, "the input `{name}` is missing, or has the wrong kind or size")
            }
            Cause::Declined(reason) => f.write_str(reason),
        }
    }
}

impl std::error::Error for Fault {}
