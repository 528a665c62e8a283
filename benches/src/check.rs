//! Holds a contestant's factors against its input, so that no wrong answer is timed.

use crate::contestants::Layout;
use crate::pool::random_numbers;
use gefamily_peers::{Complex64, Element, Factors};
use std::ops::Range;

/// The threshold of LAPACK's own tests.
const THRESHOLD: f64 = 30.0;

/// Compares `P A x` with `L U x` for a random `x`, which is cheap at any size.
pub(crate) fn check<T: Element>(
    a: &[T],
    factors: &Factors<T>,
    layout: Layout,
) -> Result<(), String> {
    let n = factors.rows.len();
    let row_times = |matrix: &[T], row: usize, columns: Range<usize>, x: &[Complex64]| {
        let entry = |column| match layout {
            Layout::ColMajor => matrix[column * n + row],
            Layout::RowMajor => matrix[row * n + column],
        };
        columns.map(|column| entry(column).widen() * x[column]).sum::<Complex64>()
    };
    let x: Vec<_> = random_numbers(2).take(n).collect();
    let ux: Vec<_> = (0..n).map(|row| row_times(&factors.packed, row, row..n, &x)).collect();
    let difference = |row| {
        let lux = ux[row] + row_times(&factors.packed, row, 0..row, &ux);
        lux - row_times(a, factors.rows[row], 0..n, &x)
    };
    let error = (0..n).map(|row| difference(row).norm_sqr()).sum::<f64>().sqrt();
    let norm = a.iter().map(|entry| entry.widen().norm_sqr()).sum::<f64>().sqrt();
    let residual = error / (norm * n as f64 * T::EPSILON);
    if residual <= THRESHOLD {
        Ok(())
    } else {
        Err(format!("the scaled residual is {residual:.1e}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_right_factors_pass() {
        let a = [1.0, 3.0, 2.0, 4.0];
        let factors =
            |rows: [usize; 2]| Factors { packed: vec![2.0, 4.0, 0.5, 1.0], rows: rows.into() };
        assert_eq!(check(&a, &factors([1, 0]), Layout::RowMajor), Ok(()));
        assert!(check(&a, &factors([0, 1]), Layout::RowMajor).is_err());
        assert!(check(&a, &factors([1, 0]), Layout::ColMajor).is_err());
    }
}
