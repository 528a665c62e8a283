//! The safe functions over arrays.

use crate::kernels::{self, Error, Pivots, status};

#[test]
fn a_matrix_is_an_array_of_its_rows_or_of_its_columns() {
    let mut b = [4.0, 16.0];
    assert_eq!(kernels::solve2_f64(&[[2.0, 1.0], [4.0, 6.0]], &mut b), Ok(()));
    assert_eq!(b, [1.0, 2.0]);
    assert_eq!(kernels::solve2_f64(&[[1.0; 2]; 2], &mut b), Err(Error::Singular));

    let (mut columns, mut swaps) = ([[[1.0, 4.0, 2.0], [1.0, 0.0, 2.0]]], [[0; 2]]);
    assert_eq!(kernels::lu3x2_f64_batch(&mut columns, &mut swaps, &mut [0]), Ok(0));
    assert_eq!((columns, swaps), ([[[4.0, 0.5, 0.25], [0.0, 2.0, 0.5]]], [[1, 2]]));
}

#[test]
fn references_to_rows_change_places() {
    let mut memory = [[0.0, 2.0, 0.0], [0.0, 0.0, 3.0], [5.0, 0.0, 0.0]];
    let (mut rows, mut swaps) = (memory.each_mut(), [0; 3]);
    assert_eq!(kernels::lu3_f64(&mut rows, &mut swaps), Ok(Pivots::All));
    assert_eq!(rows.map(|row| *row), [[5.0, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 3.0]]);
    assert_eq!((swaps, memory[0]), ([2; 3], [0.0, 2.0, 0.0]));
}

#[test]
fn a_batch_counts_its_failures_and_keeps_the_other_results() {
    let a = [[[2, 1], [1, 3]], [[1, 2], [2, 4]], [[1 << 40, 1], [1, 1 << 40]], [[1, 0], [0, 1]]];
    let (mut b, mut denominators, mut statuses) = ([[1, 0]; 4], [0; 4], [-1; 4]);
    assert_eq!(kernels::solve2_i64_batch(&a, &mut b, &mut denominators, &mut statuses), Ok(2));
    assert_eq!(statuses, [status::OK, status::SINGULAR, status::OVERFLOW, status::OK]);
    assert_eq!(b, [[3, -1], [1, 0], [1, 0], [1, 0]]);
    assert_eq!((denominators[0], denominators[3]), (5, 1));
}

#[test]
fn a_batch_refuses_a_composite_modulus() {
    let (a, mut dets, mut statuses) = ([[[2, 5], [5, 4]], [[1, 2], [3, 6]]], [9; 2], [-1; 2]);
    assert_eq!(
        kernels::det2_mod_batch(&a, 10, &mut dets, &mut statuses),
        Err(Error::Argument("p"))
    );
    assert_eq!(kernels::det2_mod_batch(&a, 7, &mut dets, &mut statuses), Ok(0));
    assert_eq!((dets, statuses), ([4, 0], [status::OK; 2]));
}

#[test]
fn every_part_of_a_batch_must_have_its_exact_length() {
    let length = |argument, needed, found| Err(Error::Length { argument, needed, found });
    let a = [[[1.0; 3]; 3]; 2];
    assert_eq!(kernels::solve3_f64_batch(&a, &mut [[0.0; 3]], &mut [0; 2]), length("b", 2, 1));
    assert_eq!(kernels::solve3_f64_batch(&a, &mut [[0.0; 3]; 2], &mut []), length("status", 2, 0));
    assert_eq!(kernels::solve3_f64_batch(&[], &mut [], &mut []), Ok(0));

    let (a, mut dets) = ([1.0, 2.0, 3.0, 0.0, 2.0, 0.0, 4.0, 5.0], [0.0; 2]);
    assert_eq!(kernels::det2_f64_interleaved(&a, &mut dets[..1], &mut [0]), length("a", 4, 8));
    assert_eq!(kernels::det2_f64_interleaved(&a, &mut dets, &mut [0; 2]), Ok(0));
    assert!((dets[0] + 2.0).abs() < 1e-15 && dets[1] == 10.0);
}
