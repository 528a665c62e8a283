//! A matrix whose entries are still text.

use crate::source::{Source, Span};
use crate::{Error, Place};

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
    pub notes: Vec<Error>,
    pub decimal_commas: bool,
    /// Whether the text was made from bytes, so that a place in it would mean nothing to the user.
    pub binary: bool,
}

impl Contents {
    /// Adds a cell that `text`, a slice of the source, spells.
    pub fn push(
        &mut self,
        source: &Source,
        (row, column): (usize, usize),
        text: &str,
    ) -> Result<(), Error> {
        self.cells.try_reserve(1).map_err(|_| Error::no_memory(&source.name))?;
        self.cells.push(Cell { row: row as u32, column: column as u32, span: source.span(text) });
        Ok(())
    }

    /// Sets the shape from cells that come row by row, if no cell is empty and no row short.
    pub fn measure(&mut self, source: &Source) -> Result<(), Error> {
        for row in self.cells.chunk_by(|a, b| a.row == b.row) {
            let text = |cell: &Cell| source.slice(cell.span);
            if let Some(cell) = row.iter().find(|cell| text(cell).is_empty()) {
                let is_corner = self.rows == 0 && cell.column == 0;
                let hint = if is_corner {
                    ", or give --header and --row-labels if it is their corner"
                } else {
                    ""
                };
                let cause = format!("cell {} is empty; write 0 for a zero{hint}", cell.column + 1);
                return Err(source.error(text(cell), cause));
            }
            if self.rows > 0 && row.len() != self.columns {
                let (length, columns) = (row.len(), self.columns);
                let first = source.place(text(&self.cells[0])).line;
                let noun = if length == 1 { "entry" } else { "entries" };
                let titled =
                    self.rows == 1 && text(&self.cells[0]).starts_with(char::is_alphabetic);
                let hint = if titled { "; if that is a title, begin it with #" } else { "" };
                let cause =
                    format!("this row has {length} {noun}, but line {first} has {columns}{hint}");
                return Err(source.error(text(&row[0]), cause));
            }
            (self.rows, self.columns) = (self.rows + 1, row.len());
        }
        for (at, cell) in self.cells.iter_mut().enumerate() {
            (cell.row, cell.column) = ((at / self.columns) as u32, (at % self.columns) as u32);
        }
        Ok(())
    }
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

    /// The titles and labels that were skipped, and how numbers were understood.
    pub fn notes(&self) -> &[Error] {
        &self.contents.notes
    }

    /// Whether its numbers are written with decimal commas.
    pub fn has_decimal_commas(&self) -> bool {
        self.contents.decimal_commas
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

    /// An error with the line and column where one of this matrix's entries is written. For a
    /// binary file they are the entry's row and column.
    pub fn error_at(&self, entry: &Entry<'_>, cause: impl Into<String>) -> Error {
        if self.contents.binary {
            let place = Some(Place { line: entry.row + 1, column: entry.column + 1 });
            return Error { place, ..self.error(cause) };
        }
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
