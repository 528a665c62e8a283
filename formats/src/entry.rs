//! One entry of a matrix, as it is written.

use crate::source::Span;

/// The kind of entry that a Matrix Market banner declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// Positions without values.
    Pattern,
    /// Whole numbers.
    Integer,
    /// Decimals.
    Real,
    /// Pairs of decimals.
    Complex,
    /// Exact fractions. This field is not in the standard.
    Rational,
    /// Exact expressions. This field is not in the standard.
    Symbolic,
}

/// How an entry follows from the value that is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    /// It is that value.
    Same,
    /// It is its negative, across the diagonal of a skew-symmetric matrix.
    Negated,
    /// It is its conjugate, across the diagonal of a Hermitian matrix.
    Conjugated,
}

/// A value as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value<'a> {
    /// A number or an expression, without quotes or space around it. A pattern's entries are `1`.
    Text(&'a str),
    /// A real part and an imaginary part.
    Parts(&'a str, &'a str),
}

/// A term of one entry. Terms with the same row and column add up.
#[derive(Clone, Copy, Debug)]
pub struct Entry<'a> {
    /// The row, from 0.
    pub row: usize,
    /// The column, from 0.
    pub column: usize,
    /// What is written.
    pub value: Value<'a>,
    /// What must be done to it.
    pub sign: Sign,
    /// Whether it is written only once, as the entry before it, across the diagonal.
    pub is_mirror_image: bool,
    pub(crate) span: Span,
}
