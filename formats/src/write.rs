//! Writes matrices whose entries are already spelled, so that they read back the same.

use crate::rows::EMPTY_MARK;
use crate::{Field, Number, Value};
use std::io::{self, Write};

/// A matrix to be written.
pub struct Spelled<'a> {
    /// The number of rows.
    pub rows: usize,
    /// The number of columns.
    pub columns: usize,
    /// The entry in a row and a column, with no space or comma in it.
    pub entry: &'a dyn Fn(usize, usize) -> String,
}

impl Spelled<'_> {
    /// Writes a row a line. A matrix without entries becomes a comment that holds its shape.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.rows == 0 || self.columns == 0 {
            return writeln!(out, "{EMPTY_MARK} {} x {}", self.rows, self.columns);
        }
        for row in 0..self.rows {
            let cells: Vec<_> = (0..self.columns).map(|column| (self.entry)(row, column)).collect();
            writeln!(out, "{}", cells.join(","))?;
        }
        Ok(())
    }

    /// Writes a Matrix Market array, or for [`Field::Pattern`] one of integers.
    ///
    /// # Errors
    ///
    /// Those of `out`, or if the field is complex and an entry is not a number.
    pub fn write_market(&self, field: Field, out: &mut dyn Write) -> io::Result<()> {
        let name = match field {
            Field::Pattern | Field::Integer => "integer",
            Field::Real => "real",
            Field::Complex => "complex",
            Field::Rational => "rational",
            Field::Symbolic => "symbolic",
        };
        writeln!(out, "%%MatrixMarket matrix array {name} general")?;
        writeln!(out, "{} {}", self.rows, self.columns)?;
        for column in 0..self.columns {
            for row in 0..self.rows {
                let entry = (self.entry)(row, column);
                if field != Field::Complex {
                    writeln!(out, "{entry}")?;
                    continue;
                }
                let number = Number::parse(Value::Text(&entry))
                    .ok_or_else(|| io::Error::other(format!("{entry} is not a complex number")))?;
                match number.imaginary {
                    Some(imaginary) => writeln!(out, "{} {imaginary}", number.real)?,
                    None => writeln!(out, "{} 0", number.real)?,
                }
            }
        }
        Ok(())
    }
}
