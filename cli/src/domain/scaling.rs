//! Scales rows and columns by powers of two, which rounds nothing, so that their units do not matter.

use gefamily::{Determinant, Float, Matrix};

/// The exponents of the diagonal `R` and `C` in `R A C`.
pub struct Scaling {
    pub rows: Vec<i64>,
    pub columns: Vec<i64>,
}

impl Scaling {
    pub fn none(order: usize) -> Scaling {
        Scaling { rows: vec![0; order], columns: vec![0; order] }
    }

    /// Brings the largest entry of each row, and then of each column, near one.
    pub fn equilibrating<T: Float>(a: &Matrix<T>) -> Scaling {
        let places = || (0..a.cols()).flat_map(|j| (0..a.rows()).map(move |i| (i, j)));
        Scaling::of_entries((a.rows(), a.cols()), || places().map(|(i, j)| (i, j, a[(i, j)])))
    }

    /// The same for the rows, columns and values of the entries of a matrix of this shape.
    pub fn of_entries<T: Float, E: Iterator<Item = (usize, usize, T)>>(
        (height, width): (usize, usize),
        entries: impl Fn() -> E,
    ) -> Scaling {
        let exponents = || {
            let others = entries().filter(|(.., entry)| !entry.is_zero());
            others.map(|(row, column, entry)| (row, column, Determinant::new(entry, 0).exponent()))
        };
        let negated = |all: Vec<Option<i64>>| Vec::from_iter(all.iter().map(|it| -it.unwrap_or(0)));
        let (mut rows, mut columns) = (vec![None; height], vec![None; width]);
        exponents().for_each(|(i, _, exponent)| rows[i] = rows[i].max(Some(exponent)));
        let rows = negated(rows);
        exponents()
            .for_each(|(i, j, exponent)| columns[j] = columns[j].max(Some(exponent + rows[i])));
        Scaling { rows, columns: negated(columns) }
    }

    /// `R A C`.
    pub fn of<T: Float>(&self, a: &Matrix<T>) -> Matrix<T> {
        shifted(a.clone(), |row, column| self.rows[row] + self.columns[column])
    }

    /// The exponent of the determinant of `R C`.
    pub fn total(&self) -> i64 {
        self.rows.iter().chain(&self.columns).sum()
    }
}

/// Multiplies each entry by two to a power.
pub fn shifted<T: Float>(mut a: Matrix<T>, power: impl Fn(usize, usize) -> i64) -> Matrix<T> {
    for column in 0..a.cols() {
        for row in (0..a.rows()).filter(|&row| power(row, column) != 0) {
            a[(row, column)] = shift(a[(row, column)], power(row, column));
        }
    }
    a
}

pub fn shift<T: Float>(entry: T, power: i64) -> T {
    Determinant::new(entry, power).value()
}
