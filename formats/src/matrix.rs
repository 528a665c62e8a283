//! A matrix whose entries are still text.

use crate::Error;
use crate::source::{Source, Span};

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
    span: Span,
}

/// A value in the file, in 16 bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub row: u32,
    pub column: u32,
    pub span: Span,
}

/// What a reader finds in a text.
#[derive(Debug, Default)]
pub(crate) struct Contents {
    pub rows: usize,
    pub columns: usize,
    pub field: Option<Field>,
    /// How each cell off the diagonal also stands for its mirror image, if it does.
    pub mirror: Option<Sign>,
    pub sparse: bool,
    pub cells: Vec<Cell>,
    pub warnings: Vec<Error>,
}

/// A matrix file that has been read. Its memory follows the file's length, never its shape.
#[derive(Debug)]
pub struct TextMatrix {
    pub(crate) source: Source,
    pub(crate) contents: Contents,
}

impl TextMatrix {
    /// The name of the file, for messages.
    pub fn name(&self) -> &str {
        &self.source.name
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.contents.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.contents.columns
    }

    /// The kind of entry, if the format declares one.
    pub fn field(&self) -> Option<Field> {
        self.contents.field
    }

    /// Whether the file lists positions, and leaves the others zero.
    pub fn is_sparse(&self) -> bool {
        self.contents.sparse
    }

    /// What was skipped or looks doubtful, for the user to see.
    pub fn warnings(&self) -> &[Error] {
        &self.contents.warnings
    }

    /// The entries in the file's order, each followed by its mirror image if the file has a
    /// symmetry. A position that never comes is zero; one that comes again is summed.
    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.contents.cells.iter().flat_map(|cell| {
            let (row, column) = (cell.row as usize, cell.column as usize);
            let value = self.value(cell.span);
            let entry = Entry {
                row,
                column,
                value,
                sign: Sign::Same,
                is_mirror_image: false,
                span: cell.span,
            };
            let mirror = self.contents.mirror.filter(|_| row != column);
            let image = mirror.map(|sign| Entry {
                row: column,
                column: row,
                sign,
                is_mirror_image: true,
                ..entry
            });
            std::iter::once(entry).chain(image)
        })
    }

    /// An error with the line and column where one of this matrix's entries is written.
    pub fn error_at(&self, entry: &Entry<'_>, cause: impl Into<String>) -> Error {
        self.source.error(self.source.slice(entry.span), cause)
    }

    /// An error about the matrix as a whole.
    pub fn error(&self, cause: impl Into<String>) -> Error {
        Error::whole_file(self.name(), cause)
    }

    fn value(&self, span: Span) -> Value<'_> {
        let text = self.source.slice(span);
        match self.contents.field {
            Some(Field::Pattern) => Value::Text("1"),
            Some(Field::Complex) => {
                let mut parts = text.split_ascii_whitespace();
                Value::Parts(parts.next().unwrap_or(text), parts.next().unwrap_or("0"))
            }
            _ => Value::Text(text),
        }
    }
}
