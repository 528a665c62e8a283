//! A matrix whose entries are still text.

use crate::contents::Contents;
use crate::source::{Source, Span};
use crate::{Entry, Error, Field, Place, Sign, Value};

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
