//! One computation and its files, with the checks of their shapes.

use super::factors;
use super::options::{Computation, Input};
use crate::domain::choice::Choice;
use crate::failure::Failure;
use crate::memory;
use gefamily::Error;
use gefamily_formats::TextMatrix;
use std::path::Path;

pub struct Job<'a> {
    pub computation: &'a Computation,
    pub a: TextMatrix,
    /// The right-hand side of a solve.
    pub b: Option<TextMatrix>,
    /// Whether it is the transpose of `A` that is wanted.
    pub transposed: bool,
}

impl Job<'_> {
    pub fn read(computation: &Computation) -> Result<Job<'_>, Failure> {
        let Input { file, reading, .. } = computation.input();
        let Computation::Solve { b, transpose, conjugate, .. } = computation else {
            return Ok(Job { computation, a: reading.read(file)?, b: None, transposed: false });
        };
        if b == Path::new("-") && b == file {
            return Err(Failure::BadInput("only one of A and B can be standard input".into()));
        }
        let a = reading.read(file)?;
        let b = Some(reading.read_beside(&a, b)?);
        Ok(Job { computation, a, b, transposed: *transpose || *conjugate })
    }

    /// The numbers of equations and of unknowns.
    pub fn shape(&self) -> (usize, usize) {
        let (rows, columns) = (self.a.rows(), self.a.columns());
        if self.transposed { (columns, rows) } else { (rows, columns) }
    }

    pub fn check_shapes(&self, choice: &Choice) -> Result<(), gefamily_formats::Error> {
        let (rows, cols) = self.shape();
        let not_square = Error::NotSquare { rows: self.a.rows(), cols: self.a.columns() };
        let rounds = choice.is_float();
        match (self.computation, &self.b) {
            (Computation::Det(_) | Computation::Inverse(_) | Computation::Cond(_), _)
                if rows != cols =>
            {
                Err(self.a.error(not_square.to_string()))
            }
            (Computation::Lu { options, .. }, _)
                if options.steps && rows.max(cols) > factors::LONGEST_IN_STEPS =>
            {
                let longest = factors::LONGEST_IN_STEPS;
                Err(self.a.error(format!("--steps takes at most {longest} rows and columns")))
            }
            (_, Some(_)) if rounds && rows != cols => Err(self.a.error(format!(
                "{not_square} for a solve in floats; an exact domain, as with --domain rational, \
                 takes any shape"
            ))),
            (_, Some(b)) if b.rows() != rows => {
                let error = Error::RightHandSide { expected: rows, found: b.rows() };
                let hint = if b.columns() == rows { "; write each as a column" } else { "" };
                Err(b.error(format!("{error}{hint}")))
            }
            _ => Ok(()),
        }
    }

    pub fn check_room(&self, entry_bytes: usize) -> Result<(), Failure> {
        let (rows, columns) = self.shape();
        let mut shapes = vec![(&self.a, rows, columns)];
        shapes.extend(self.b.iter().map(|b| (b, rows.max(columns), b.columns())));
        if let Computation::Nullspace(_) = self.computation {
            shapes[0].1 = rows.max(columns);
        }
        // The matrix and its factors, both again if it is scaled, and then the answer.
        memory::check_room(&shapes, 5 * entry_bytes)
    }
}
