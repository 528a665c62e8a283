//! What can go wrong.

use crate::Pivot;
use crate::kernels::{self, status};
use std::fmt;

/// The result of an operation of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation gave no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The matrix has no inverse. For floats: a pivot was exactly zero.
    Singular,
    /// A float matrix is singular but for rounding: its condition number is 1/epsilon or more.
    NearlySingular,
    /// The system has no solution.
    Inconsistent,
    /// The answer, or a value on the way to it, does not fit the number type.
    Overflow,
    /// A result that is not zero is too small for the number type.
    Underflow,
    /// [`Pivot::None`] met a zero above an entry that is not zero, or pivots that were chosen
    /// earlier do not suit this sparse matrix, or the field of this right-hand side.
    NeedsPivoting,
    /// The matrix holds or produces an infinity or NaN, so it has no rank, inverse or condition.
    NotFinite,
    /// Cholesky's method met a pivot that is zero, negative or NaN.
    NotDefinite,
    /// A copy or a workspace could not be allocated.
    NoMemory,
    /// The callback of [`with_progress`](crate::with_progress) stopped the work.
    Cancelled,
    /// The operation needs a square matrix.
    NotSquare {
        /// The rows of the matrix.
        rows: usize,
        /// Its columns.
        cols: usize,
    },
    /// The right-hand side does not have the rows of the matrix.
    RightHandSide {
        /// The rows of the matrix.
        expected: usize,
        /// The rows of the right-hand side.
        found: usize,
    },
    /// A row is not as long as the first.
    RaggedRow {
        /// Which, counted from 0.
        row: usize,
        /// The length of the first row.
        expected: usize,
        /// The length of this one.
        found: usize,
    },
    /// A buffer's length does not suit the shape.
    BufferLength {
        /// The entries that the shape takes, or `usize::MAX` if they cannot be counted.
        needed: usize,
        /// The entries in the buffer.
        found: usize,
    },
    /// A leading dimension is less than the length of a row or column.
    LeadingDimension {
        /// The length of one row or column.
        needed: usize,
        /// The leading dimension.
        found: usize,
    },
    /// The strides of a mutable view interleave its rows or columns.
    Overlap,
    /// A block does not lie inside its matrix.
    BlockOutside {
        /// The rows of the matrix.
        rows: usize,
        /// Its columns.
        cols: usize,
    },
    /// The starts of compressed columns do not begin with 0, or fall.
    ColumnStart {
        /// Which start, counted from 0.
        index: usize,
        /// Its value.
        start: usize,
    },
    /// An entry of a sparse matrix lies outside its shape.
    EntryOutside {
        /// Which entry, counted from 0.
        index: usize,
        /// Its row.
        row: usize,
        /// Its column.
        col: usize,
    },
    /// A sparse matrix does not have the pattern that was analysed, entry for entry.
    OtherPattern,
    /// This number is not a prime below 2^63.
    Modulus(u64),
    /// A tolerance is negative, infinite or NaN.
    Tolerance,
    /// The number type does not offer this pivot rule.
    PivotRule(Pivot),
    /// The kernel was left out of this build.
    NotBuilt {
        /// The Cargo features that together bring it in.
        features: &'static [&'static str],
    },
    /// A function of [`kernels`] failed, for a cause that has no other variant.
    Call(kernels::Error),
    /// A kernel refused its arguments, or gave a status that has no other variant.
    Kernel(i32),
}

impl Error {
    /// Whether the input was well formed, and the mathematics or the number type has no answer.
    pub fn is_mathematical(&self) -> bool {
        matches!(
            self,
            Error::Singular
                | Error::NearlySingular
                | Error::Inconsistent
                | Error::Overflow
                | Error::Underflow
                | Error::NeedsPivoting
                | Error::NotFinite
                | Error::NotDefinite
        )
    }

    pub(crate) fn check(code: i32) -> Result<()> {
        Err(match code {
            status::OK => return Ok(()),
            status::SINGULAR => Error::Singular,
            status::INCONSISTENT => Error::Inconsistent,
            status::OVERFLOW => Error::Overflow,
            status::UNDERFLOW => Error::Underflow,
            status::NEEDS_PIVOTING => Error::NeedsPivoting,
            status::NOT_FINITE => Error::NotFinite,
            status::NOT_DEFINITE => Error::NotDefinite,
            status::NO_MEMORY => Error::NoMemory,
            other => Error::Kernel(other),
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Singular => write!(f, "the matrix is singular"),
            Error::NearlySingular => write!(f, "the matrix is singular to working precision"),
            Error::Inconsistent => write!(f, "the system is inconsistent: it has no solution"),
            Error::Overflow => write!(f, "a value overflows the number type"),
            Error::Underflow => write!(f, "a non-zero result underflows to zero"),
            Error::NeedsPivoting => {
                write!(f, "the matrix cannot be factored in this order without pivoting")
            }
            Error::NotFinite => write!(f, "the matrix holds or produces an infinity or NaN"),
            Error::NotDefinite => write!(f, "the matrix is not positive definite"),
            Error::NoMemory => write!(f, "there is not enough memory"),
            Error::Cancelled => write!(f, "the work was cancelled"),
            Error::NotSquare { rows, cols } => {
                write!(f, "the matrix is {rows} x {cols}, but must be square")
            }
            Error::RightHandSide { expected, found } => {
                write!(f, "the right-hand side has {found} rows, but the matrix has {expected}")
            }
            Error::RaggedRow { row, expected, found } => {
                write!(
                    f,
                    "the row at index {row} has {found} entries, but the first has {expected}"
                )
            }
            Error::BufferLength { needed: usize::MAX, found } => {
                write!(f, "the buffer has {found} entries, but the shape is too large to address")
            }
            Error::BufferLength { needed, found } => {
                write!(f, "the buffer has {found} entries, but the shape takes {needed}")
            }
            Error::LeadingDimension { needed, found } => {
                write!(f, "the leading dimension is {found}, but must be at least {needed}")
            }
            Error::Overlap => write!(f, "the strides interleave the rows or columns of the view"),
            Error::BlockOutside { rows, cols } => {
                write!(f, "the block does not lie inside the {rows} x {cols} matrix")
            }
            Error::ColumnStart { index: 0, start } => {
                write!(f, "the first column starts at {start}, but must start at 0")
            }
            Error::ColumnStart { index, start } => {
                write!(f, "the column start at index {index} is {start}, less than the one before")
            }
            Error::EntryOutside { index, row, col } => write!(
                f,
                "the entry at index {index} is in row {row} and column {col}, counted from 0, \
                 which is outside the matrix"
            ),
            Error::OtherPattern => write!(f, "the matrix has another pattern than was analysed"),
            Error::Modulus(number) => write!(f, "the modulus {number} is not a prime below 2^63"),
            Error::Tolerance => write!(f, "the tolerance must be finite and not negative"),
            Error::PivotRule(rule) => {
                write!(f, "this number type does not offer the pivot rule `{rule}`")
            }
            Error::NotBuilt { features } => write!(
                f,
                "the kernel is not in this build: it needs the Cargo features {}",
                features.join(", ")
            ),
            Error::Call(cause) => cause.fmt(f),
            Error::Kernel(code @ ..0) => {
                write!(f, "the kernel refused its argument number {}", code.unsigned_abs())
            }
            Error::Kernel(code) => write!(f, "the kernel gave the status {code}"),
        }
    }
}

impl std::error::Error for Error {}

impl From<kernels::Error> for Error {
    fn from(error: kernels::Error) -> Error {
        match error {
            kernels::Error::Singular => Error::Singular,
            kernels::Error::Inconsistent => Error::Inconsistent,
            kernels::Error::Overflow => Error::Overflow,
            kernels::Error::Underflow => Error::Underflow,
            kernels::Error::NeedsPivoting => Error::NeedsPivoting,
            kernels::Error::NotFinite => Error::NotFinite,
            kernels::Error::NotDefinite => Error::NotDefinite,
            kernels::Error::NoMemory => Error::NoMemory,
            other => Error::Call(other),
        }
    }
}
