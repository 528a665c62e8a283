//! From a file's text to a dense matrix in one domain.

use crate::domain::{Domain, Refusal};
use crate::failure::Failure;
use crate::memory;
use gefamily::Matrix;
use gefamily_formats::{TextMatrix, Value, excerpt};

/// Refuses shapes that would not fit in memory this many times over.
pub fn check_room<T>(files: &[&TextMatrix], copies: u128) -> Result<(), Failure> {
    let mut bytes = 0;
    for file in files {
        let (rows, columns) = (file.rows() as u128, file.columns() as u128);
        let permutations = (rows + columns) * size_of::<usize>() as u128;
        bytes += copies * (rows * columns * size_of::<T>() as u128 + permutations);
        if !memory::has_room(bytes) {
            let gibibytes = bytes as f64 / f64::from(1 << 30);
            let cause = format!(
                "this {rows} x {columns} matrix is too large: dense elimination would need \
                 {gibibytes:.1} GiB of memory, which is more than is available"
            );
            return Err(file.error(cause).into());
        }
    }
    Ok(())
}

pub fn load<D: Domain>(domain: &D, file: &TextMatrix) -> Result<Matrix<D::Entry>, Failure> {
    let transposed = Matrix::try_from_fn(file.columns(), file.rows(), |_, _| D::Entry::default());
    // Column-major, which is the one layout that the command's build is sure to have.
    let mut matrix = transposed.map_err(|error| file.error(error.to_string()))?.transpose();
    for entry in file.entries() {
        let sum = &mut matrix[(entry.row, entry.column)];
        domain.add(sum, entry.value, entry.sign).map_err(|refusal| {
            let message = |cause| file.error_at(&entry, describe(entry.value, cause)).to_string();
            match refusal {
                Refusal::Invalid(cause) => Failure::BadInput(message(&cause)),
                Refusal::Overflow(cause) => Failure::NoAnswer(message(&cause)),
            }
        })?;
    }
    Ok(matrix)
}

fn describe(value: Value<'_>, cause: &str) -> String {
    match value {
        Value::Text(text) => format!("{} {cause}", excerpt(text)),
        Value::Parts(real, imaginary) => {
            format!("{} {cause}", excerpt(&format!("{real} {imaginary}")))
        }
    }
}
