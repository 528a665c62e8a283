//! Matrices and views: what they address, and what they refuse.

use crate::support::seeded;
use gefamily::{Error, MatMut, MatRef, Matrix, Rows, RowsMut};
use proptest::prelude::*;
use std::collections::HashSet;

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn strides_stay_inside_and_apart(
        (m, n, down, across, length) in (0..5_usize, 0..5_usize, 0..9_usize, 0..9_usize, 0..40_usize),
    ) {
        let mut memory: Vec<usize> = (0..length).collect();
        let offsets: Vec<usize> = (0..m * n).map(|k| k / n * down + k % n * across).collect();
        let inside = offsets.iter().all(|&offset| offset < length);
        let view = MatRef::strided(&memory, m, n, (down, across));
        prop_assert_eq!(view.ok().map(|view| view.entries().copied().collect()), inside.then(|| offsets.clone()));
        if MatMut::strided(&mut memory, m, n, (down, across)).is_ok() {
            prop_assert!(inside && offsets.iter().collect::<HashSet<_>>().len() == m * n);
        }
    }

    #[test]
    fn any_strides_give_the_answer_of_a_copy((n, down, across) in (0..4_usize, 0..6_usize, 0..6_usize)) {
        let memory: Vec<i64> = (0..40).map(|k| k * k * k % 23).collect();
        let view = MatRef::strided(&memory, n, n, (down, across)).unwrap();
        prop_assert_eq!(view.det(), Matrix::from(view).det());
    }
}

#[test]
fn bad_views_name_their_cause() {
    let mut memory = [0.0; 6];
    assert_eq!(
        MatRef::row_major(&memory, 2, 4).err(),
        Some(Error::BufferLength { needed: 8, found: 6 })
    );
    let narrow = MatRef::col_major_padded(&memory, 3, 2, 2).err();
    assert_eq!(narrow, Some(Error::LeadingDimension { needed: 3, found: 2 }));
    let huge = MatRef::row_major(&memory, usize::MAX, 2).err();
    assert_eq!(huge, Some(Error::BufferLength { needed: usize::MAX, found: 6 }));
    assert_eq!(MatMut::strided(&mut memory, 2, 2, (1, 1)).err(), Some(Error::Overlap));
    let long = Matrix::from_row_major(2, 2, memory.to_vec()).err();
    assert_eq!(long, Some(Error::BufferLength { needed: 4, found: 6 }));

    let mut ragged = [vec![1.0, 2.0], vec![3.0, 4.0], vec![5.0]];
    let error = Some(Error::RaggedRow { row: 2, expected: 2, found: 1 });
    assert_eq!(Rows::new(&ragged).err(), error);
    assert_eq!(Matrix::from_rows(&ragged).err(), error);
    assert_eq!(RowsMut::new(&mut ragged).err(), error);
}

#[test]
fn shapes_that_do_not_fit_the_operation() {
    let (wide, square) = (Matrix::<f64>::zeros(2, 3), Matrix::<f64>::identity(2));
    let oblong = Some(Error::NotSquare { rows: 2, cols: 3 });
    assert_eq!(wide.det().err(), oblong);
    assert_eq!(wide.solve([0.0; 2]).err(), oblong);
    assert_eq!(wide.lu().unwrap().det().err(), oblong);
    assert_eq!(wide.lu().unwrap().solve([0.0; 2]).err(), oblong);
    let error = square.solve([0.0; 3]).unwrap_err();
    assert_eq!(error.to_string(), "the right-hand side has 3 rows, but the matrix has 2");
}

#[test]
fn a_shape_beyond_memory_is_an_error() {
    let side = 1 << (usize::BITS / 2 - 1);
    assert_eq!(Matrix::try_from_fn(side, side, |_, _| 0.0).err(), Some(Error::NoMemory));
    assert_eq!(MatRef::strided(&[1.0], side, side, (0, 0)).unwrap().det(), Err(Error::NoMemory));
}

#[test]
fn a_block_is_factored_inside_its_matrix() {
    let original = Matrix::from_fn(6, 7, |i, j| ((i * 7 + j).pow(3) % 19) as f64);
    let mut a = original.clone();
    a.view_mut().block(1..4, 2..=5).unwrap().transpose().into_lu().unwrap();
    let alone = original.view().block(1..4, 2..6).unwrap().transpose().lu().unwrap().into_packed();
    let expected = Matrix::from_fn(6, 7, |i, j| {
        *alone.view().get(j.wrapping_sub(2), i.wrapping_sub(1)).unwrap_or(&original[(i, j)])
    });
    assert!(a.entries().zip(expected.entries()).all(|(a, b)| (a - b).abs() < 1e-12));
    assert_eq!(a.view().block(..7, ..).err(), Some(Error::BlockOutside { rows: 6, cols: 7 }));
    assert_eq!(a.view().block(6.., 7..).unwrap().det().unwrap().value(), 1.0);
}

#[test]
fn negative_strides() {
    let mut memory = [1_i64, 5, 3, 4];
    // SAFETY: the strides reach each entry of `memory` once, from the start of its second row.
    let flipped = unsafe { MatMut::from_raw_parts(memory.as_mut_ptr().add(2), 2, 2, (-2, 1)) };
    assert_eq!(flipped.det(), Ok(11));
    flipped.into_lu().unwrap();
    assert_eq!(memory, [1, 11, 3, 4]);
}

#[test]
fn rows_held_inline_are_exchanged_too() {
    let mut rows = [[0.0, 2.0, 0.0], [0.0, 0.0, 3.0], [5.0, 0.0, 0.0]];
    let lu = RowsMut::new(&mut rows).unwrap().into_lu().unwrap();
    assert_eq!(lu.solve([2.0, 3.0, 5.0]).unwrap(), [1.0; 3]);
    assert_eq!(rows, [[5.0, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 3.0]]);
}

#[test]
fn matrices_print_by_rows() {
    let a = Matrix::from_col_major(2, 2, vec![1.0, 3.0, 2.5, -4.0]).unwrap();
    assert_eq!(format!("{a:4.1}"), " 1.0  2.5\n 3.0 -4.0");
    assert_eq!(format!("{a:?}"), "[[1.0, 2.5], [3.0, -4.0]]");
}
