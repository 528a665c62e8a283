//! The cells that a reader finds, and their shape.

use crate::source::{Source, Span};
use crate::{Error, Field, Sign};

/// A value in the file, in 16 bytes.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub row: u32,
    pub column: u32,
    pub span: Span,
}

/// What a reader finds in a text.
#[derive(Debug, Default)]
pub struct Contents {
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
