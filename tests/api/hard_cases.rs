//! Kinds of fault that other libraries have had: alone, and set into larger matrices.

use crate::support::on_each_isa;
use crate::support::sample::Sample;
use crate::support::stored::{Factors, Form, Stored};
use gefamily::{C32, C64, Error, MatMut, Matrix, Modulus, Pivot, kernels};
use num_traits::{FromPrimitive, One, Zero};
use std::fmt::Debug;

for_each_float!(
    determinant_is_not_taken_through_logarithms,
    equal_rows_cancel_exactly,
    zero_pivot_in_the_middle,
    tolerance_knows_shape_and_scale,
    nan_in_the_pivot_search,
    singular_but_for_rounding_has_a_low_rank,
    failure_leaves_the_input,
    empty_shapes,
    permutation_is_not_its_transpose,
    small_stack,
);

/// The rows of an identity matrix to put before and after a case.
const BORDERS: [(usize, usize); 10] =
    [(0, 0), (1, 2), (0, 14), (7, 8), (15, 0), (15, 17), (31, 32), (0, 70), (63, 66), (190, 70)];

/// Calls `test` with the case set into identity matrices, in each layout and instruction set.
/// It is told where the case starts.
fn everywhere<T>(case: &Matrix<T>, mut test: impl FnMut(&mut Stored<T>, usize))
where
    T: gefamily::Element + Copy + PartialEq + Debug + FromPrimitive + Zero + One,
{
    on_each_isa(|isa| {
        for (before, after) in BORDERS {
            let (n, inside) = (before + case.rows() + after, before..before + case.rows());
            let mut a = Matrix::identity(n);
            for (i, j) in inside.clone().flat_map(|i| inside.clone().map(move |j| (i, j))) {
                a[(i, j)] = case[(i - before, j - before)];
            }
            for form in Form::layouts(n) {
                println!("order {n}, case at {before}, {form:?}, {isa:?}");
                test(&mut Stored::new(&a, form), before);
            }
        }
    });
}

fn diagonal<T: Copy + Zero>(entries: &[T]) -> Matrix<T> {
    Matrix::from_fn(
        entries.len(),
        entries.len(),
        |i, j| if i == j { entries[i] } else { T::zero() },
    )
}

fn floats<T: Sample, const N: usize>(rows: [[i32; N]; N]) -> Matrix<T> {
    Matrix::from(rows).map(|&entry| T::real(entry.into()))
}

fn has_det<T: Sample>(case: &Matrix<T>, expected: T) {
    everywhere(case, |a, _| {
        with_view!(a, |a| {
            assert_eq!(a.det().unwrap().checked_value(), Ok(expected));
            assert_eq!(a.into_lu().unwrap().det().unwrap().checked_value(), Ok(expected));
        });
    });
}

fn has_integer_det(case: &Matrix<i64>, expected: Result<i64, Error>) {
    everywhere(case, |a, before| {
        // Exact elimination has no blocks whose edges a larger matrix would try.
        if before < 32 {
            assert_eq!(with_view!(a, |a| a.det()), expected);
        }
    });
}

fn has_solution<T: Sample>(case: &Matrix<T>, b: &[T], x: &[T]) {
    everywhere(case, |a, before| {
        let n = a.contents().rows();
        for count in [1, 9] {
            let padded = |part: &[T]| {
                Matrix::from_fn(n, count, |i, _| {
                    *part.get(i.wrapping_sub(before)).unwrap_or(&T::one())
                })
            };
            with_view!(a, |a| {
                assert!(a.solve(padded(b)) == Ok(padded(x)));
                assert!(a.lu().unwrap().solve_transposed(padded(b)) == Ok(padded(x)));
            });
        }
    });
}

#[test]
fn integers_are_not_rounded_through_floats() {
    let n = 1 << 27;
    has_integer_det(&Matrix::from([[n + 1, n], [n, n - 1]]), Ok(-1));
}

#[test]
fn overflow_is_not_silent() {
    has_integer_det(&diagonal(&[1 << 31, 1 << 31, 1]), Ok(1 << 62));
    has_integer_det(&diagonal(&[1 << 32, 1 << 32]), Err(Error::Overflow));
}

#[test]
fn bareiss_skips_no_row() {
    has_integer_det(&diagonal(&[2, 3, 5]), Ok(30));
}

#[test]
fn product_of_pivots_out_of_range() {
    fn check<T: Sample>(power: i32) {
        let (large, small) = (T::real(2f64.powi(power)), T::real(2f64.powi(-power)));
        has_det(&diagonal(&[large, large, small, small]), T::one());
        has_det(&diagonal(&[small, small, large, large]), T::one());
    }
    check::<f64>(600);
    check::<C64>(600);
    check::<f32>(100);
    check::<C32>(100);
}

fn determinant_is_not_taken_through_logarithms<T: Sample>() {
    has_det(&diagonal(&[3.0, 5.0, 7.0].map(T::real)), T::real(105.0));
}

fn equal_rows_cancel_exactly<T: Sample>() {
    // The reciprocal of 49 is inexact in double precision, and that of 41 in single.
    has_det(&floats([[49, 49], [49, 49]]), T::zero());
    has_det(&floats([[41, 41], [41, 41]]), T::zero());
}

fn zero_pivot_in_the_middle<T: Sample>() {
    let case = floats::<T, 3>([[1, 1, 0], [1, 1, 1], [1, 1, 2]]);
    has_det(&case, T::zero());
    everywhere(&case, |a, before| {
        let n = a.contents().rows();
        if before < 64 {
            assert_eq!(with_view!(a, |a| a.rank()), Ok(n - 1));
        }
        assert!(with_view!(a, |a| a.into_lu().unwrap().is_singular()));
        assert!(a.contents().entries().all(|entry| entry.is_finite()));
    });
}

fn has_rank<T: Sample>(a: &Matrix<T>, rank: usize) {
    on_each_isa(|isa| {
        for form in Form::ALL {
            assert_eq!(
                with_view!(Stored::new(a, form), |a| a.rank()),
                Ok(rank),
                "{form:?}, {isa:?}"
            );
        }
    });
}

fn tolerance_knows_shape_and_scale<T: Sample>() {
    let tall = Matrix::from_fn(1000, 2, |_, j| T::real([1.0, 3.0][j]));
    has_rank(&tall, 1);
    has_rank(&tall.transpose(), 1);
    has_rank(&diagonal(&[T::real(2f64.powi(-60)); 2]), 2);
}

#[test]
fn subnormal_pivot() {
    fn check<T: Sample>(t: f64) {
        let case = Matrix::from([[t, 0.0], [t / 2.0, 1.0]]).map(|&entry| T::real(entry));
        has_det(&case, T::real(t));
        everywhere(&case, |a, before| {
            assert!(!with_view!(a, |a| a.into_lu().unwrap().is_singular()));
            assert_eq!(a.contents()[(before + 1, before)], T::real(0.5));
        });
        let t = T::real(t);
        has_solution(&diagonal(&[t, t]), &[t, t + t], &[T::one(), T::real(2.0)]);
    }
    let double = f64::MIN_POSITIVE / 256.0;
    let single = f64::from(f32::MIN_POSITIVE) / 256.0;
    check::<f64>(double);
    check::<C64>(double);
    check::<f32>(single);
    check::<C32>(single);
}

fn nan_in_the_pivot_search<T: Sample>() {
    on_each_isa(|isa| {
        for n in (1..=40).chain([65, 130]) {
            let a = Matrix::from_fn(n, n, |_, _| T::real(f64::NAN));
            for (form, pivot) in Form::layouts(n)
                .into_iter()
                .flat_map(|form| [(form, Pivot::Partial), (form, Pivot::Full)])
            {
                let mut stored = Stored::new(&a, form);
                with_view!(stored, |a| {
                    assert!(a.det().unwrap().value().is_nan(), "{n}, {form:?}, {isa:?}");
                    let lu = a.into_lu_with(pivot).unwrap();
                    for swaps in [lu.row_swaps(), lu.col_swaps().unwrap_or_default()] {
                        assert!(swaps.iter().enumerate().all(|(k, other)| (k..n).contains(other)));
                    }
                    assert!(lu.det().unwrap().value().is_nan(), "{n}, {form:?}, {isa:?}");
                });
                stored.contents();
            }
        }
    });
}

fn singular_but_for_rounding_has_a_low_rank<T: Sample>() {
    has_rank(&floats::<T, 3>([[1, 3, 5], [2, 7, 3], [3, 10, 8]]), 2);
}

fn failure_leaves_the_input<T: Sample>() {
    everywhere(&diagonal(&[1.0, 2.0, 3.0, 0.0].map(T::real)), |a, _| {
        let original = a.contents();
        let mut b = original.clone();
        assert_eq!(with_view!(a, |a| a.solve_in_place(&mut b)), Err(Error::Singular));
        assert!(a.contents() == original && b == original);
    });
}

#[test]
fn no_closed_form_overflows() {
    let s = 2f32.powi(50);
    has_solution(&diagonal(&[s; 3]), &[s, 2.0 * s, 3.0 * s], &[1.0, 2.0, 3.0]);
}

#[test]
fn complex_division_is_scaled() {
    fn check<T: Sample>(power: i32) {
        for s in [2f64.powi(power), 2f64.powi(-power)] {
            let [a, x] = [C64::new(s, s), C64::new(0.5, -0.5)].map(T::narrow);
            has_solution(&diagonal(&[a]), &[T::real(s)], &[x]);
            let case = Matrix::from([[a, T::zero()], [T::real(s), T::one()]]);
            everywhere(&case, |a, before| {
                with_view!(a, |a| a.into_lu().map(drop)).unwrap();
                assert_eq!(a.contents()[(before + 1, before)], x);
            });
        }
    }
    check::<C64>(600);
    check::<C32>(100);
}

fn empty_shapes<T: Sample>() {
    for (m, n) in [(0, 0), (0, 3), (3, 0)] {
        has_rank(&Matrix::<T>::zeros(m, n), 0);
    }
    has_det(&Matrix::zeros(0, 0), T::one());
}

#[test]
fn empty_exact_shapes() {
    let p = Modulus::new(5).unwrap();
    for (m, n) in [(0, 0), (0, 3), (3, 0)] {
        assert_eq!(
            (Matrix::<i64>::zeros(m, n).rank(), p.rank(Matrix::zeros(m, n))),
            (Ok(0), Ok(0))
        );
    }
    assert_eq!((Matrix::<i64>::zeros(0, 0).det(), p.det(Matrix::zeros(0, 0))), (Ok(1), Ok(1)));
}

fn permutation_is_not_its_transpose<T: Sample>() {
    let case = floats([[0, 2, 0], [0, 0, 3], [5, 0, 0]]);
    has_det(&case, T::real(30.0));
    everywhere(&case, |a, k| {
        let order = with_view!(a, |a| a.into_lu().unwrap().row_order());
        assert_eq!(order[k..k + 3], [k + 2, k, k + 1]);
    });
}

#[test]
fn no_pivoting_writes_the_identity_swaps() {
    on_each_isa(|_| {
        for n in (1..=40).chain([65, 130]) {
            let a: Vec<f64> = Matrix::identity(n).entries().copied().collect();
            let mut swaps = [(); 3].map(|()| vec![usize::MAX; n]);
            kernels::lu_f64_col_nopivot(n, n, &mut a.clone(), n, &mut swaps[0]).unwrap();
            kernels::lu_f64_row_nopivot(n, n, &mut a.clone(), n, &mut swaps[1]).unwrap();
            let mut a = a;
            let mut rows: Vec<_> = a.chunks_mut(n).collect();
            kernels::lu_f64_rows_nopivot(n, n, &mut rows, &mut swaps[2]).unwrap();
            assert!(swaps.into_iter().all(|list| list.into_iter().eq(0..n)));
        }
    });
}

#[test]
fn composite_modulus() {
    // Among them a Carmichael number, a strong pseudoprime to the first nine bases, and a prime
    // that is too large.
    for number in [0, 1, 10, 561, 3_825_123_056_546_413_051, u64::MAX - 58] {
        assert_eq!(Modulus::new(number), Err(Error::Modulus(number)));
        let refused = kernels::det_mod_row(2, &[2, 5, 5, 4], 2, number);
        assert_eq!(refused, Err(kernels::Error::Argument("p")));
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn offsets_beyond_32_bits() {
    let leading = (1 << 31) - 1;
    let length = 2 * leading + 3;
    let mut options = memmap2::MmapOptions::new();
    let Ok(mut mapping) = options.len(length * size_of::<f64>()).no_reserve_swap().map_anon()
    else {
        return println!("skipped: 32 GiB of address space could not be mapped");
    };
    // SAFETY: the mapping is aligned to a page, zeroed, and ours alone.
    let memory =
        unsafe { std::slice::from_raw_parts_mut(mapping.as_mut_ptr().cast::<f64>(), length) };
    let case = Matrix::from([[0.0, 2.0, 0.0], [1.0, 0.0, 3.0], [4.0, 0.0, 0.0]]);
    on_each_isa(|_| {
        for strides in [(1, leading), (leading, 1)] {
            let mut a = MatMut::strided(memory, 3, 3, strides).unwrap();
            (0..9).for_each(|k| a[(k / 3, k % 3)] = case[(k / 3, k % 3)]);
            assert_eq!((a.det().unwrap().value(), a.rank()), (24.0, Ok(3)));
            let lu = a.into_lu().unwrap();
            assert_eq!(Factors::of(&lu), Factors::of(&case.lu().unwrap()));
            assert_eq!(lu.solve(&[2.0, 4.0, 4.0]).unwrap(), [1.0; 3]);
        }
    });
}

fn small_stack<T: Sample>() {
    let a = crate::support::sample::dominant::<T>(512, 512, 17);
    on_each_isa(|_| {
        for form in Form::layouts(0) {
            let (mut stored, b) =
                (Stored::new(&a, form), Matrix::from(a.view().block(.., ..8).unwrap()));
            let work = move || with_view!(stored, |a| a.into_lu().unwrap().solve(b).unwrap());
            let x = std::thread::Builder::new()
                .stack_size(128 << 10)
                .spawn(work)
                .unwrap()
                .join()
                .unwrap();
            assert!((x[(7, 7)].wide() - 1.0).norm() < 1e-4);
        }
    });
}
