//! A matrix of any domain, whose entries are spelled when they are asked for.

use gefamily::Matrix;
use gefamily_formats::{Field, Spelled};
use serde_json::Value;
use std::io::{self, Write};

/// What sort of numbers a domain has, as far as output cares.
#[derive(Clone, Copy, PartialEq)]
pub enum Numbers {
    Exact,
    Real,
    Complex,
}

impl Numbers {
    /// A JSON number if an `f64` holds the value, and otherwise the text.
    pub fn json(self, text: String) -> Value {
        let holds = |value: &f64| value.is_normal() || !text.contains(['e', 'n']);
        let number = text.parse().ok().filter(|value| self == Numbers::Real && holds(value));
        number.map_or(Value::String(text), Value::from)
    }
}

pub struct Table {
    pub rows: usize,
    pub columns: usize,
    numbers: Numbers,
    entry: Box<dyn Fn(usize, usize) -> String>,
}

impl Table {
    pub fn new<T: 'static>(
        matrix: Matrix<T>,
        numbers: Numbers,
        spell: impl Fn(&T) -> String + 'static,
    ) -> Table {
        let (rows, columns) = (matrix.rows(), matrix.cols());
        let entry = Box::new(move |row, column| spell(&matrix[(row, column)]));
        Table { rows, columns, numbers, entry }
    }

    pub fn of_text(matrix: Matrix<String>, numbers: Numbers) -> Table {
        Table::new(matrix, numbers, String::clone)
    }

    /// Writes a row a line.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_padded(out, &|_| 0)
    }

    pub fn write_aligned(&self, out: &mut dyn Write, indent: usize) -> io::Result<()> {
        let width = |row, column| (self.entry)(row, column).chars().count();
        let widest = |column| (0..self.rows).map(|row| width(row, column)).max();
        let widths: Vec<_> = (0..self.columns).map_while(widest).collect();
        self.write_padded(out, &|column| widths[column] + if column == 0 { indent } else { 1 })
    }

    fn write_padded(&self, out: &mut dyn Write, width: &dyn Fn(usize) -> usize) -> io::Result<()> {
        for row in 0..self.rows {
            for column in 0..self.columns {
                let entry = (self.entry)(row, column);
                // A format's own padding stops at 65,535 characters.
                let padding = " ".repeat(width(column).saturating_sub(entry.chars().count()));
                let end = if column + 1 == self.columns { '\n' } else { ' ' };
                write!(out, "{padding}{entry}{end}")?;
            }
        }
        Ok(())
    }

    pub fn json(&self) -> Value {
        let entry = |row, column| self.numbers.json((self.entry)(row, column));
        let row = |row| (0..self.columns).map(|column| entry(row, column)).collect::<Value>();
        (0..self.rows).map(row).collect()
    }

    pub fn spelled(&self) -> Spelled<'_> {
        Spelled { rows: self.rows, columns: self.columns, entry: &self.entry }
    }

    /// The narrowest Matrix Market field that keeps floats as floats and exact entries exact.
    pub fn field(&self) -> Field {
        let uses_only = |signs: &str| {
            let is_plain = |c: char| c.is_ascii_digit() || signs.contains(c);
            let mut places = (0..self.rows).flat_map(|i| (0..self.columns).map(move |j| (i, j)));
            places.all(|(row, column)| (self.entry)(row, column).chars().all(is_plain))
        };
        match self.numbers {
            Numbers::Real => Field::Real,
            Numbers::Complex => Field::Complex,
            Numbers::Exact if uses_only("-") => Field::Integer,
            Numbers::Exact if uses_only("-/") => Field::Rational,
            Numbers::Exact => Field::Symbolic,
        }
    }
}
