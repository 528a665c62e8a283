//! Inverses, condition numbers, conjugate solves and null spaces of floats.

use crate::support::oracle::{Getrf, norm, product, solve_residual};
use crate::support::sample::{Sample, of_rank, random, wide};
use gefamily::{Error, Matrix, Pivot, Rows};

for_each_float!(inverses_multiply_back, estimates_match_lapack, conjugate_solves, null_spaces);

fn inverses_multiply_back<T: Sample>() {
    for n in [1, 2, 7, 33, 70] {
        let a = random::<T>(n, n, 1);
        let rows: Vec<Vec<T>> = (0..n).map(|i| (0..n).map(|j| a[(i, j)]).collect()).collect();
        let by_columns = Matrix::from(a.view().transpose()).transpose();
        let rook = a.lu_with(Pivot::Rook).unwrap().inverse();
        for x in [a.inverse(), by_columns.inverse(), Rows::new(&rows).unwrap().inverse(), rook] {
            assert!(solve_residual(&a, &x.unwrap(), &Matrix::identity(n)) < 30.0);
        }
    }
}

fn estimates_match_lapack<T: Sample>() {
    for n in [1, 2, 5, 20, 60] {
        let a = random::<T>(n, n, 2);
        let truth = norm(&wide(&a)) * norm(&wide(&a).inverse().unwrap());
        let (estimate, lapack) = (a.cond().unwrap(), Getrf::of(&a).condition());
        assert!(estimate <= 1.01 * truth && estimate >= truth / 3.0, "{estimate} for {truth}");
        assert!(estimate >= 0.9 * lapack, "{estimate}, where LAPACK has {lapack}");
    }
}

fn conjugate_solves<T: Sample>() {
    let (a, b) = (random::<T>(19, 19, 3), random::<T>(19, 3, 4));
    let adjoint = a.map(|entry| entry.conj()).transpose();
    for pivot in [Pivot::Partial, Pivot::Rook, Pivot::Full] {
        let x = a.lu_with(pivot).unwrap().solve_conjugate(&b).unwrap();
        assert!(solve_residual(&adjoint, &x, &b) < 30.0);
    }
}

fn null_spaces<T: Sample>() {
    for (m, n, rank) in [(0, 0, 0), (0, 3, 0), (3, 0, 0), (6, 9, 4), (20, 12, 5)] {
        let a = of_rank::<T>(m, n, rank, 5);
        let basis = a.nullspace().unwrap();
        assert_eq!((basis.rows(), basis.cols(), basis.rank()), (n, n - rank, Ok(n - rank)));
        let (a, basis) = (wide(&a), wide(&basis));
        let image = product(&a, &basis);
        assert!(image.entries().all(|x| x.norm() <= 30.0 * T::EPSILON * norm(&a) * norm(&basis)));
    }
}

#[test]
fn the_checked_inverse_reports_what_is_singular() {
    let a = Matrix::from([[1.0, 3.0, 5.0], [2.0, 7.0, 3.0], [3.0, 10.0, 8.0]]);
    assert!(matches!(a.inverse(), Err(Error::NearlySingular | Error::Singular)));
    assert!(a.cond().unwrap() > 1.0 / f64::EPSILON);
    let a = Matrix::from_fn(4, 4, |i, j| if i == j { [1.0, 2.0, 3.0, 0.0][i] } else { 0.0 });
    assert_eq!((a.inverse(), a.cond()), (Err(Error::Singular), Ok(f64::INFINITY)));
    assert_eq!(Matrix::from([[f64::NAN]]).inverse(), Err(Error::NotFinite));
}

#[test]
fn the_condition_does_not_depend_on_the_scale() {
    for scale in [f64::MIN_POSITIVE / 256.0, 1.0, f64::MAX / 4.0] {
        let estimate = Matrix::from([[scale, 0.0], [0.0, 4.0 * scale]]).cond().unwrap();
        assert!((estimate - 4.0).abs() < 1e-12, "{estimate} at {scale}");
    }
}
