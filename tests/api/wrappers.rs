//! The checks that the generated safe functions make.

use gefamily::kernels::{self, Error, Pivots};

fn length(argument: &'static str, needed: usize, found: usize) -> Error {
    Error::Length { argument, needed, found }
}

#[test]
fn the_last_line_needs_no_padding() {
    let a = [1.0, 2.0, f64::NAN, 3.0, 4.0];
    assert_eq!(kernels::det_f64_col(2, &a, 3), Ok(-2.0));
    assert_eq!(kernels::det_f64_col(2, &a[..4], 3), Err(length("a", 5, 4)));
}

#[test]
fn sizes_that_overflow_are_refused() {
    let half = 1 << (usize::BITS / 2);
    assert_eq!(kernels::det_f64_row(half, &[], half), Err(length("a", usize::MAX, 0)));
    assert_eq!(kernels::det_f64_row(2, &[0.0; 4], usize::MAX), Err(length("a", usize::MAX, 4)));
}

#[test]
fn short_outputs_are_refused_before_any_write() {
    let mut a = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
    assert_eq!(kernels::lu_f64_row(3, 2, &mut a, 2, &mut [0]), Err(length("swaps", 2, 1)));
    let refused = kernels::lu_f64_row_triangle(3, 2, &mut a, 2, &mut [0; 2], &mut [0.0; 2]);
    assert_eq!(refused, Err(length("l", 3, 2)));
    assert_eq!(a, [1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
}

#[test]
fn a_refused_argument_is_named() {
    let (a, mut b) = ([1.0, 0.0, 0.0, 1.0], [1.0, 2.0]);
    assert_eq!(kernels::det_f64_col(2, &a, 1), Err(Error::Argument("lda")));
    let refused = kernels::lu_solve_f64_col(2, 1, &a, 2, &[2, 1], &mut b, 2);
    assert_eq!(refused, Err(Error::Argument("swaps")));
    assert_eq!(
        kernels::det_f64_col_in(50, &[0.0; 2500], 50, &mut []),
        Err(Error::Argument("work_bytes"))
    );
    assert_eq!(Error::Argument("lda").to_string(), "the argument `lda` is not valid");
}

#[test]
fn rows_are_counted_and_measured() {
    assert_eq!(kernels::det_i64_rows(2, &[&[1, 2]]), Err(length("a", 2, 1)));
    assert_eq!(kernels::det_i64_rows(2, &[&[1, 2], &[3]]), Err(length("a", 2, 1)));
    assert_eq!(kernels::det_i64_rows(2, &[&[1, 2], &[3, 4]]), Ok(-2));
}

#[test]
fn rows_change_places_without_moving() {
    let (mut top, mut bottom) = ([1.0, 3.0], [2.0, 4.0]);
    let mut rows = [&mut top[..], &mut bottom[..]];
    assert_eq!(kernels::lu_f64_rows(2, 2, &mut rows, &mut [0; 2]), Ok(Pivots::All));
    assert_eq!(rows, [[2.0, 4.0], [0.5, 1.0]]);
    assert_eq!((top, bottom), ([0.5, 1.0], [2.0, 4.0]));
}

#[test]
fn a_singular_matrix_has_factors_but_no_solution() {
    let mut a = [1.0, 2.0, 2.0, 4.0];
    assert_eq!(kernels::solve_f64_row(2, 1, &a, 2, &mut [1.0; 2], 1), Err(Error::Singular));
    assert_eq!(kernels::lu_f64_row(2, 2, &mut a, 2, &mut [0; 2]), Ok(Pivots::Missing));
    assert_eq!(a, [2.0, 4.0, 0.5, 0.0]);
}

#[test]
fn a_kernels_error_becomes_the_crates() {
    use gefamily::{Error, kernels};
    let singular = kernels::solve6(&[[1.0; 6]; 6], &mut [1.0; 6]);
    assert_eq!(singular.map_err(Error::from), Err(Error::Singular));
    let short = kernels::lu_f64_col(2, 2, &mut [0.0; 3], 2, &mut [0; 2]).map_err(Error::from);
    assert_eq!(short.unwrap_err().to_string(), "`a` has a length of 3 where 4 is needed");
}
