//! Views of the matrices of nalgebra, ndarray and faer are of the very same memory.

#![cfg(test)]

use gefamily::{MatMut, MatRef};
use ndarray::s;
use std::ptr;

/// Not symmetric, so that exchanged strides give another solution.
const A: [[f64; 2]; 2] = [[2.0, 1.0], [4.0, 6.0]];
const FACTORS: [[f64; 2]; 2] = [[4.0, 6.0], [0.5, -2.0]];

#[track_caller]
fn assert_same<'a>(
    view: impl Into<MatRef<'a, f64>>,
    shape: (usize, usize),
    entry: impl Fn(usize, usize) -> *const f64,
) {
    let view = view.into();
    assert_eq!((view.rows(), view.cols()), shape);
    for (row, col) in (0..shape.0).flat_map(|row| (0..shape.1).map(move |col| (row, col))) {
        assert!(ptr::eq(&view[(row, col)], entry(row, col)), "({row}, {col})");
    }
}

#[test]
fn nalgebra_lends_matrices_blocks_and_steps() {
    let a = nalgebra::DMatrix::<f64>::zeros(5, 7);
    assert_same(&a, (5, 7), |i, j| &a[(i, j)]);
    assert_same(a.view((1, 2), (3, 4)), (3, 4), |i, j| &a[(i + 1, j + 2)]);
    assert_same(a.view_with_steps((0, 0), (3, 2), (1, 2)), (3, 2), |i, j| &a[(2 * i, 3 * j)]);
    assert_same(a.row(2), (1, 7), |_, j| &a[(2, j)]);
    assert_same(a.rows(0, 0), (0, 7), |_, _| ptr::null());
}

#[test]
fn nalgebra_is_solved_and_factored_in_place() {
    let mut a = nalgebra::Matrix2::from_fn(|i, j| A[i][j]);
    let mut b = nalgebra::Vector2::new(4.0, 16.0);
    MatRef::from(&a).solve_in_place(MatMut::from(&mut b)).unwrap();
    assert_eq!(b.as_slice(), [1.0, 2.0]);
    MatMut::from(a.columns_mut(0, 2)).into_lu().unwrap();
    assert_eq!(a, nalgebra::Matrix2::from_fn(|i, j| FACTORS[i][j]));
}

#[test]
fn ndarray_lends_arrays_with_any_strides() {
    let a = ndarray::Array2::<f64>::zeros((5, 7));
    assert_same(&a, (5, 7), |i, j| &a[(i, j)]);
    assert_same(&*a, (5, 7), |i, j| &a[(i, j)]);
    assert_same(a.t(), (7, 5), |i, j| &a[(j, i)]);
    assert_same(a.slice(s![..;-1, 1..;2]), (5, 3), |i, j| &a[(4 - i, 1 + 2 * j)]);
    assert_same(a.column(3), (5, 1), |i, _| &a[(i, 3)]);
    assert_same(a.row(1).broadcast((3, 7)).unwrap(), (3, 7), |_, j| &a[(1, j)]);
    assert_same(a.slice(s![..0, ..]), (0, 7), |_, _| ptr::null());
}

#[test]
fn ndarray_is_solved_and_factored_in_place() {
    let mut a = ndarray::arr2(&A).into_shared();
    let mut b = ndarray::arr1(&[16.0, -1.0, 4.0]);
    MatRef::from(&a).solve_in_place(MatMut::from(b.slice_mut(s![..;-2]))).unwrap();
    assert_eq!(b.to_vec(), [2.0, -1.0, 1.0]);

    let other_owner = a.clone();
    MatMut::from(&mut a).into_lu().unwrap();
    assert_eq!(a, ndarray::arr2(&FACTORS));
    assert_eq!(other_owner, ndarray::arr2(&A));
}

#[test]
fn faer_lends_padded_transposed_and_reversed_matrices() {
    let a = faer::Mat::<f64>::zeros(5, 7);
    assert_same(&a, (5, 7), |i, j| &a[(i, j)]);
    assert_same(a.transpose(), (7, 5), |i, j| &a[(j, i)]);
    assert_same(a.submatrix(1, 2, 3, 4).reverse_rows(), (3, 4), |i, j| &a[(3 - i, j + 2)]);
    assert_same(a.subrows(0, 0), (0, 7), |_, _| ptr::null());
}

#[test]
fn faer_is_solved_and_factored_in_place() {
    let mut a = faer::Mat::from_fn(2, 2, |i, j| A[i][j]);
    let mut b = faer::Mat::from_fn(1, 2, |_, j| [4.0, 16.0][j]);
    MatRef::from(&a).solve_in_place(MatMut::from(b.transpose_mut())).unwrap();
    assert_eq!([b[(0, 0)], b[(0, 1)]], [1.0, 2.0]);
    MatMut::from(&mut a).into_lu().unwrap();
    assert_eq!([0, 1].map(|i| [a[(i, 0)], a[(i, 1)]]), FACTORS);
}

#[test]
fn the_manuals_example_is_true() -> gefamily::Result<()> {
    let a = nalgebra::Matrix2::new(2.0, 1.0, 4.0, 6.0);
    let mut b = nalgebra::Vector2::new(4.0, 16.0);
    MatRef::from(&a).solve_in_place(MatMut::from(&mut b))?;
    assert_eq!(b.as_slice(), [1.0, 2.0]);

    let (_, example) =
        include_str!("../../../docs/rust.md").split_once("\"nalgebra\")] {").unwrap();
    let mut lines = example.lines().take_while(|line| *line != "# }");
    assert_eq!(lines.find(|line| !include_str!("lib.rs").contains(line)), None);
    Ok(())
}
