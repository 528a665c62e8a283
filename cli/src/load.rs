//! From a file's text to a dense matrix in one domain.

use crate::domain::interface::{Domain, Refusal};
use crate::failure::Failure;
use gefamily::Matrix;
use gefamily_formats::{Entry, TextMatrix, Value, excerpt};

/// The matrix, or its transpose.
pub fn dense<D: Domain>(
    domain: &D,
    file: &TextMatrix,
    transposed: bool,
) -> Result<Matrix<D::Entry>, Failure> {
    let turned = |row, column| if transposed { (column, row) } else { (row, column) };
    let (rows, columns) = turned(file.rows(), file.columns());
    let zeros = Matrix::try_from_fn(columns, rows, |_, _| domain.zero());
    // Column-major, which is the one layout that the command's build is sure to have.
    let mut matrix = zeros.map_err(|error| file.error(error.to_string()))?.transpose();
    for entry in file.entries() {
        add(domain, &mut matrix[turned(entry.row, entry.column)], file, &entry)?;
    }
    Ok(matrix)
}

/// Adds one of a file's entries to what its place holds.
pub fn add<D: Domain>(
    domain: &D,
    sum: &mut D::Entry,
    file: &TextMatrix,
    entry: &Entry<'_>,
) -> Result<(), Failure> {
    domain.add(sum, entry.value, entry.sign).map_err(|refusal| {
        let message = |cause| file.error_at(entry, describe(entry.value, cause)).to_string();
        match refusal {
            Refusal::Invalid(cause) => Failure::BadInput(message(&cause)),
            Refusal::Overflow(cause) => Failure::NoAnswer(message(&cause)),
        }
    })
}

fn describe(value: Value<'_>, cause: &str) -> String {
    match value {
        Value::Text(text) => format!("{} {cause}", excerpt(text)),
        Value::Parts(real, imaginary) => {
            format!("{} {cause}", excerpt(&format!("{real} {imaginary}")))
        }
    }
}
