//! The public matrices, and the check of a solution.

use gefamily::SparseMatrix;
use gefamily_bench_timing::program::Result;
use gefamily_formats::{Sign, TextMatrix, Value};
use std::path::Path;

/// The most backward error that an answer may have.
const TOLERANCE: f64 = 1e-11;

type Triplet = (usize, usize, f64);

/// Reads `NAME.mtx`.
pub fn read(folder: &Path, name: &str) -> Result<SparseMatrix<f64>> {
    let (rows, columns, triplets) = triplets(folder, name)?;
    Ok(SparseMatrix::from_triplets(rows, columns, &triplets)?)
}

/// Its rows, its columns, and its entries in the file's order.
pub fn triplets(folder: &Path, name: &str) -> Result<(usize, usize, Vec<Triplet>)> {
    let path = folder.join(name).with_extension("mtx");
    if !path.exists() {
        return Err(format!(
            "there is no {}: get {name} in Matrix Market form from the SuiteSparse Matrix \
             Collection (https://sparse.tamu.edu), and name its folder with --matrices",
            path.display()
        )
        .into());
    }
    let (file, mut triplets) = (TextMatrix::read(&path)?, Vec::new());
    for entry in file.entries() {
        let value = match entry.value {
            Value::Text(text) => text.parse::<f64>().ok(),
            Value::Parts(..) => None,
        };
        let value = value.ok_or_else(|| file.error_at(&entry, "this is not a real number"))?;
        let value = if entry.sign == Sign::Negated { -value } else { value };
        triplets.push((entry.row, entry.column, value));
    }
    Ok((file.rows(), file.columns(), triplets))
}

/// A right-hand side whose solution has entries from 1 to 2.
pub fn side(a: &SparseMatrix<f64>) -> Vec<f64> {
    let mut b = vec![0.0; a.rows()];
    a.entries().for_each(|(i, j, value)| b[i] += value * (1.0 + (j % 7) as f64 / 7.0));
    b
}

/// Refuses a solution with a large residual in any row, beside that row's own size.
pub fn check(who: &str, a: &SparseMatrix<f64>, x: &[f64]) -> Result<()> {
    let (mut residual, mut norms) = (side(a), vec![0.0; a.rows()]);
    for (i, j, value) in a.entries() {
        residual[i] -= value * x[j];
        norms[i] += value.abs();
    }
    let largest = x.iter().fold(0.0, |most, entry| entry.abs().max(most));
    let is_small = |(rest, norm): (&f64, &f64)| rest.abs() <= TOLERANCE * norm * largest;
    let is_right = residual.iter().zip(&norms).all(is_small);
    if is_right { Ok(()) } else { Err(format!("{who} gives a wrong solution").into()) }
}
