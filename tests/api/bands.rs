//! Tridiagonal and band matrices, held against LAPACK and multiplied back.

use crate::support::on_each_isa;
use crate::support::oracle::{THRESHOLD, distance, norm, product};
use crate::support::sample::{Sample, random, wide};
use gefamily::{BandLu, Banded, C64, Error, Matrix, Tridiagonal, kernels};

for_each_float!(solutions_multiply_back, the_smallest_band_is_solved, hard_pivots_are_kept);

/// Each side of the cut-offs between scalars, vectors and panels.
const WIDTHS: [(usize, usize); 11] = [
    (0, 0),
    (0, 13),
    (1, 1),
    (3, 0),
    (3, 8),
    (4, 8),
    (12, 5),
    (17, 33),
    (47, 2),
    (48, 48),
    (75, 9),
];

fn within<T: Sample>(a: &Matrix<T>, (kl, ku): (usize, usize)) -> Matrix<T> {
    let entry = |i, j| if i <= j + kl && j <= i + ku { a[(i, j)] } else { T::zero() };
    Matrix::from_fn(a.rows(), a.cols(), entry)
}

fn banded<T: Sample>(a: &Matrix<T>, (kl, ku): (usize, usize)) -> Banded<T> {
    Banded::from_fn(a.rows(), kl, ku, |i, j| a[(i, j)]).unwrap()
}

fn tridiagonal<T: Sample>(a: &Matrix<T>) -> Tridiagonal<T> {
    let diagonal =
        |down, right| Vec::from_iter((down + right..a.rows()).map(|k| a[(k - right, k - down)]));
    Tridiagonal::new(diagonal(1, 0), diagonal(0, 0), diagonal(0, 1)).unwrap()
}

fn both_factors<T: Sample>(a: &Matrix<T>) -> [BandLu<T>; 2] {
    [tridiagonal(a).lu().unwrap(), banded(a, (1, 1)).lu().unwrap()]
}

fn assert_solves<T: Sample>(a: &Matrix<C64>, x: &Matrix<T>, b: &Matrix<T>) {
    let error = distance(&product(a, &wide(x)), &wide(b));
    let room = THRESHOLD * T::EPSILON * norm(a) * norm(&wide(x));
    assert!(error <= room, "order {}: {error:e} is above {room:e}", a.rows());
}

fn assert_factors_solve<T: Sample>(a: &Matrix<T>, lu: &BandLu<T>, b: &Matrix<T>) {
    let turned = wide(a).transpose();
    assert_solves(&wide(a), &lu.solve(b).unwrap(), b);
    assert_solves(&turned, &lu.solve_transposed(b).unwrap(), b);
    assert_solves(&turned.map(C64::conj), &lu.solve_conjugate(b).unwrap(), b);
}

fn solutions_multiply_back<T: Sample>() {
    on_each_isa(|_| {
        for (n, sides) in [(0, 1), (1, 1), (2, 3), (3, 1), (19, 2), (50, 1), (131, 3)] {
            let (mut dense, b) = (random::<T>(n, n, 1), random::<T>(n, sides, 2));
            // A lopsided band with a small diagonal has solutions beyond the range of f32.
            (0..n).step_by(2).for_each(|k| dense[(k, k)] = T::real(4.0));
            for widths in WIDTHS {
                let a = within(&dense, widths);
                assert_factors_solve(&a, &banded(&a, widths).lu().unwrap(), &b);
            }
            let a = within(&random::<T>(n, n, 3), (1, 1));
            assert_factors_solve(&a, &tridiagonal(&a).lu().unwrap(), &b);
            assert_solves(&wide(&a), &tridiagonal(&a).solve(&b).unwrap(), &b);
        }
    });
}

fn the_smallest_band_is_solved<T: Sample>() {
    let (a, b, x) = (Matrix::from([[T::real(4.0)]]), [T::real(2.0)], vec![T::real(0.5)]);
    on_each_isa(|_| {
        assert_eq!(tridiagonal(&a).solve(b), Ok(x.clone()));
        assert_eq!(banded(&a, (0, 0)).solve(b), Ok(x.clone()));
    });
}

fn hard_pivots_are_kept<T: Sample>() {
    let matrix = |rows: [[f64; 2]; 2]| Matrix::from(rows.map(|row| row.map(T::real)));
    let tiny = if T::EPSILON > 1e-10 { 2_f64.powi(-130) } else { f64::MIN_POSITIVE / 256.0 };
    on_each_isa(|_| {
        let (singular, mut b) = (matrix([[49.0; 2]; 2]), [T::real(1.0), T::real(2.0)]);
        assert_eq!(tridiagonal(&singular).solve_in_place(&mut b), Err(Error::Singular));
        for lu in both_factors(&singular) {
            assert!(lu.is_singular() && lu.det().is_zero());
            assert_eq!(lu.solve_in_place(&mut b), Err(Error::Singular));
        }
        assert_eq!(b, [T::real(1.0), T::real(2.0)]);
        for lu in both_factors(&matrix([[tiny, 0.0], [tiny / 2.0, 1.0]])) {
            assert_eq!(lu.det().value(), T::real(tiny));
        }
        for lu in both_factors(&matrix([[0.0, 3.0], [5.0, 7.0]])) {
            assert_eq!(lu.det().value(), T::real(-15.0));
        }
        for n in 1..=40 {
            let a = Matrix::from_fn(n, n, |_, _| T::real(f64::NAN));
            assert!(banded(&a, (n / 2, 3)).det().unwrap().value().is_nan());
            assert!(tridiagonal(&a).det().unwrap().value().is_nan());
        }
    });
}

#[test]
fn band_factors_of_any_shape_are_lapacks() {
    on_each_isa(|_| {
        let shapes = [(1, 9), (9, 1), (90, 37), (37, 140), (120, 120)];
        for ((m, n), (kl, ku)) in shapes.into_iter().flat_map(|it| WIDTHS.map(|own| (it, own))) {
            let ldab = 2 * kl + ku + 2;
            let mut ours = Vec::from_iter(random::<f64>(ldab, n, 4).entries().copied());
            let (mut theirs, mut swaps, mut ipiv) = (ours.clone(), vec![0; m.min(n)], vec![0; n]);
            kernels::lu_f64_col_banded(m, n, kl, ku, &mut ours, ldab, &mut swaps).unwrap();
            let [rows, cols, lower, upper, stride] = [m, n, kl, ku, ldab].map(|size| size as i32);
            // SAFETY: the arrays have these sizes.
            unsafe {
                lapack::dgbtrf(rows, cols, lower, upper, &mut theirs, stride, &mut ipiv, &mut 0)
            };
            assert!(swaps.iter().zip(&ipiv).all(|(ours, theirs)| *ours as i32 + 1 == *theirs));
            for (at, (ours, theirs)) in ours.iter().zip(theirs).enumerate() {
                let is_outside = at % ldab + at / ldab >= m + kl + ku;
                assert!(is_outside || (ours - theirs).abs() < 1e-9, "{m} x {n}, {kl}, {ku}: {at}");
            }
        }
    });
}

#[test]
fn each_system_of_a_batch_is_solved_as_if_alone() {
    on_each_isa(|_| {
        for (n, count) in [(1, 3), (2, 8), (9, 19), (33, 37)] {
            let mut arrays = [(n - 1, 5), (n, 6), (n - 1, 7), (n, 8)]
                .map(|(length, seed)| random::<f64>(count, length, seed));
            for array in &mut arrays[..3] {
                (0..array.cols()).for_each(|k| array[(1, k)] = 0.0);
            }
            let flat = |array: Matrix<f64>| Vec::from_iter(array.entries().copied());
            let mut statuses = [vec![-1; count], vec![-1; count]];
            let [dl, d, du, mut x] = arrays.clone().map(flat);
            kernels::solve_f64_col_tridiagonal_batch(n, &dl, &d, &du, &mut x, &mut statuses[0])
                .unwrap();
            let [dl, d, du, mut y] = arrays.clone().map(Matrix::transpose).map(flat);
            kernels::solve_f64_col_tridiagonal_interleaved(
                n,
                &dl,
                &d,
                &du,
                &mut y,
                &mut statuses[1],
            )
            .unwrap();
            for system in 0..count {
                let own = |array: &Matrix<f64>| {
                    Vec::from_iter((0..array.cols()).map(|k| array[(system, k)]))
                };
                let [dl, d, du, mut alone] = arrays.each_ref().map(own);
                let failed =
                    Tridiagonal::new(dl, d, du).unwrap().solve_in_place(&mut alone).is_err();
                assert_eq!(statuses.each_ref().map(|all| all[system]), [i32::from(failed); 2]);
                assert_eq!(x[system * n..][..n], alone);
                assert_eq!(Vec::from_iter(y[system..].iter().step_by(count).copied()), alone);
            }
        }
    });
}

#[test]
fn wrong_sizes_are_named() {
    let short = Tridiagonal::new(vec![1.0], vec![1.0; 3], vec![1.0; 2]);
    assert_eq!(short, Err(Error::BufferLength { needed: 2, found: 1 }));
    let a = Banded::from_fn(3, 1, usize::MAX, |i, j| f64::from(i == j)).unwrap();
    assert_eq!(a.solve([1.0; 2]), Err(Error::RightHandSide { expected: 3, found: 2 }));
    assert_eq!((a.widths(), a.get(2, 0), a.get(3, 3)), ((1, 2), None, None));
    assert_eq!(Banded::<f64>::zeros(usize::MAX, usize::MAX, 1), Err(Error::NoMemory));
    let outside =
        kernels::lu_solve_f64_col_banded(3, 1, 0, 1, &[1.0; 9], 3, &[2, 1, 2], &mut [1.0; 3], 3);
    assert_eq!(outside, Err(kernels::Error::Argument("swaps")));
}
