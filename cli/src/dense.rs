//! From a file's text to a dense matrix in one domain.

use crate::domain::{Domain, Refusal};
use crate::failure::Failure;
use crate::memory;
use gefamily::Matrix;
use gefamily_formats::{Entry, TextMatrix, Value, excerpt};

/// Refuses work that would not fit in memory. It takes this many bytes for each entry of each shape,
/// which is blamed on a file.
pub fn check_room(shapes: &[(&TextMatrix, usize, usize)], each: usize) -> Result<(), Failure> {
    let mut bytes = 0;
    for &(file, rows, columns) in shapes {
        let (rows, columns) = (rows as u128, columns as u128);
        bytes += (rows * columns + rows + columns) * each as u128;
        if !memory::has_room(bytes) {
            return Err(too_large(file, "dense", bytes));
        }
    }
    Ok(())
}

/// The refusal of a file for which a kind of elimination would need this many bytes.
pub fn too_large(file: &TextMatrix, kind: &str, bytes: u128) -> Failure {
    let (rows, columns) = (file.rows(), file.columns());
    let gibibytes = bytes as f64 / f64::from(1 << 30);
    let cause = format!(
        "this {rows} x {columns} matrix is too large: {kind} elimination would need \
         {gibibytes:.1} GiB of memory, which is more than is available"
    );
    file.error(cause).into()
}

/// The matrix, or its transpose.
pub fn load<D: Domain>(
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
