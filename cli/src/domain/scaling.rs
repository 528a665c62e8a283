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
        let exponent = |row, column| {
            let entry: T = a[(row, column)];
            (!entry.is_zero()).then(|| Determinant::new(entry, 0).exponent())
        };
        let of_row = |row| (0..a.cols()).filter_map(|column| exponent(row, column)).max();
        let rows: Vec<_> = (0..a.rows()).map(|row| -of_row(row).unwrap_or(0)).collect();
        let of_column =
            |column| (0..a.rows()).filter_map(|row| Some(exponent(row, column)? + rows[row])).max();
        let columns = (0..a.cols()).map(|column| -of_column(column).unwrap_or(0)).collect();
        Scaling { rows, columns }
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
            a[(row, column)] = Determinant::new(a[(row, column)], power(row, column)).value();
        }
    }
    a
}
