//! Answers, whatever their domain, and how they are printed.

use gefamily::Matrix;
use std::io::{self, Write};

/// A matrix whose entries are spelled when they are asked for.
pub struct Table {
    rows: usize,
    columns: usize,
    entry: Box<dyn Fn(usize, usize) -> String>,
}

impl Table {
    pub fn new<T: 'static>(matrix: Matrix<T>, spell: impl Fn(&T) -> String + 'static) -> Table {
        let (rows, columns) = (matrix.rows(), matrix.cols());
        Table { rows, columns, entry: Box::new(move |row, column| spell(&matrix[(row, column)])) }
    }

    /// Writes a row a line. Column `j` is padded to `width(j)`.
    fn write(&self, out: &mut dyn Write, width: impl Fn(usize) -> usize) -> io::Result<()> {
        for row in 0..self.rows {
            for column in 0..self.columns {
                let end = if column + 1 == self.columns { '\n' } else { ' ' };
                write!(out, "{:>1$}{end}", (self.entry)(row, column), width(column))?;
            }
        }
        Ok(())
    }

    fn write_aligned(&self, out: &mut dyn Write) -> io::Result<()> {
        let widest = |column| (0..self.rows).map(|row| (self.entry)(row, column).len()).max();
        let widths: Vec<_> = (0..self.columns).map_while(widest).collect();
        self.write(out, |column| widths[column] + 1)
    }
}

pub enum Answer {
    /// A value alone, or lines of text.
    Text(String),
    /// A matrix, in a form that the command reads back.
    Matrix(Table),
    /// Facts with their names, then matrices with theirs.
    Report(Vec<(&'static str, String)>, Vec<(&'static str, Table)>),
}

impl Answer {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Answer::Text(text) => writeln!(out, "{text}"),
            Answer::Matrix(table) => table.write(out, |_| 0),
            Answer::Report(facts, tables) => {
                for (name, fact) in facts {
                    writeln!(out, "{name}: {fact}")?;
                }
                for (name, table) in tables {
                    writeln!(out, "{name}:")?;
                    table.write_aligned(out)?;
                }
                Ok(())
            }
        }
    }
}
