//! One plain elimination three ways: generated, written by hand, and configured at run time.
//!
//! All take a square row-major matrix, overwrite it, and meet its entries in the same order.

mod by_hand;
mod run_time;

pub(crate) use by_hand::PRIME;

use gefamily_bench_kernels::raw;
use run_time::{Choices, Floats, Pivot, Residues, eliminate};
use std::hint::black_box;

/// Factors a matrix whose order is the length of the list of swaps.
pub(crate) type Lu = fn(&mut [f64], &mut [usize]);

/// The determinant modulo [`PRIME`] of a matrix of this order.
pub(crate) type Det = fn(&mut [u64], usize) -> u64;

/// Generated, by hand, and at run time.
pub(crate) const LU: [Lu; 3] = [generated_lu, by_hand::lu, run_time_lu];

/// Generated, by hand, and at run time.
pub(crate) const DET: [Det; 3] = [generated_det, by_hand::det, run_time_det];

fn generated_lu(a: &mut [f64], swaps: &mut [usize]) {
    let n = swaps.len();
    assert_eq!(a.len(), n * n);
    // SAFETY: the matrix has n * n entries, and the list has n.
    unsafe { raw::plain_lu(n, n, a.as_mut_ptr(), n, swaps.as_mut_ptr()) };
}

fn generated_det(a: &mut [u64], n: usize) -> u64 {
    assert_eq!(a.len(), n * n);
    let mut det = 0;
    // SAFETY: the matrix has n * n entries.
    unsafe { raw::plain_det(n, a.as_mut_ptr(), n, &mut det) };
    det
}

fn run_time_lu(a: &mut [f64], swaps: &mut [usize]) {
    let choices = Choices { pivot: Pivot::Partial, ..Choices::ROW_MAJOR };
    eliminate(black_box(&Floats), black_box(choices), a, swaps.len(), black_box(Some(swaps)));
}

fn run_time_det(a: &mut [u64], n: usize) -> u64 {
    let choices = Choices { tracks_determinant: true, ..Choices::ROW_MAJOR };
    a.iter_mut().for_each(|entry| *entry %= black_box(PRIME));
    eliminate(black_box(&Residues(PRIME)), black_box(choices), a, n, black_box(None))
}

#[cfg(test)]
mod tests {
    use super::*;

    const MATRIX: [u8; 9] = [0, 2, 1, 4, 1, 0, 2, 2, 3];

    #[test]
    fn every_way_gives_the_same_answers() {
        for lu in LU {
            let (mut a, mut swaps) = (MATRIX.map(f64::from), [0; 3]);
            lu(&mut a, &mut swaps);
            assert_eq!((a, swaps), ([4.0, 1.0, 0.0, 0.0, 2.0, 1.0, 0.5, 0.75, 2.25], [1, 1, 2]));
        }
        for det in DET {
            assert_eq!(det(&mut MATRIX.map(u64::from), 3), PRIME - 18);
        }
    }

    #[test]
    fn the_choices_that_are_not_timed_work_too() {
        let choices = Choices {
            row_major: false,
            pivot: Pivot::First,
            fraction_free: true,
            tracks_determinant: true,
        };
        assert_eq!(eliminate(&Floats, choices, &mut MATRIX.map(f64::from), 3, None), -18.0);
    }
}
