use crate::{arrow, full, random};
use fastrand::Rng;
use gefamily::{
    C32, C64, Determinant, Element, Error, Float, Matrix, SparseElement, SparseLu, SparseMatrix,
};
use num_traits::{NumCast, ToPrimitive};

fn size<T: Float>(entry: T) -> f64 {
    entry.abs().to_f64().unwrap()
}

fn dense<T: Float>(a: &SparseMatrix<T>) -> Matrix<T> {
    let mut dense = Matrix::from_fn(a.rows(), a.cols(), |_, _| T::zero());
    a.entries().for_each(|(i, j, &value)| dense[(i, j)] = dense[(i, j)] + value);
    dense
}

fn norm<T: Float>(a: &Matrix<T>) -> f64 {
    (0..a.cols()).map(|j| (0..a.rows()).map(|i| size(a[(i, j)])).sum()).fold(0.0, f64::max)
}

/// The largest residual of a solve in any row, over the norms of that row and of the solution.
fn backward_error<T: Float + SparseElement>(a: &SparseMatrix<T>, lu: &SparseLu<T>) -> f64 {
    let (mut b, mut norms) = (vec![T::zero(); a.rows()], vec![0.0; a.rows()]);
    for (i, j, &value) in a.entries() {
        b[i] = b[i] + value * <T as NumCast>::from(1 + j % 3).unwrap();
        norms[i] += size(value);
    }
    let x = lu.solve(&b).unwrap();
    assert!(x.iter().all(|entry| entry.is_finite()));
    a.entries().for_each(|(i, j, &value)| b[i] = b[i] - value * x[j]);
    let largest = x.iter().map(|&entry| size(entry)).fold(0.0, f64::max);
    b.iter().zip(norms).map(|(&rest, norm)| size(rest) / norm / largest).fold(0.0, f64::max)
}

fn agrees_with_dense<T>(tolerance: f64, make: fn(f64, f64) -> T)
where
    T: Float + SparseElement + Element<Det = Determinant<T>>,
{
    let (mut rng, mut compared) = (Rng::with_seed(6), 0);
    let value = |rng: &mut Rng| make(rng.f64() - 0.5, rng.f64() - 0.5);
    for round in 0..300 {
        let n = if round % 30 == 0 { 150 } else { round % 24 };
        let mut a = random(&mut rng, (n, n), value);
        let Ok(analysis) = a.analyse() else {
            assert!(dense(&a).rank().unwrap() < n && a.det().unwrap().is_zero());
            continue;
        };
        let mut lu = analysis.factor(&a).unwrap();
        assert!(backward_error(&a, &lu) < tolerance, "round {round}");
        let condition = dense(&a).cond().unwrap();
        if condition * tolerance < 0.1 {
            compared += 1;
            let [own, other] = [a.det(), dense(&a).det()].map(Result::unwrap);
            assert!(size(own.sign() - other.sign()) < condition * tolerance);
            assert!((own.ln_abs() - other.ln_abs()).abs() < condition * tolerance);
            let exact = norm(&dense(&a)) * norm(&dense(&a).inverse().unwrap());
            let share = lu.cond(&a).unwrap() / exact;
            assert!(n == 0 || (0.2..1.1).contains(&share), "round {round}: {share}");
            let b = Matrix::from_fn(n, 2, |_, _| value(&mut rng));
            let (mut x, wanted) = (b.clone(), dense(&a).transpose().solve(&b).unwrap());
            lu.solve_transposed_in_place(&mut x).unwrap();
            let largest = wanted.entries().map(|&entry| size(entry)).fold(0.0, f64::max);
            let is_near = |(&x, &y): (&T, &T)| size(x - y) <= condition * tolerance * largest;
            assert!(x.entries().zip(wanted.entries()).all(is_near), "round {round}");
        }
        assert_eq!(lu.refactor(&a), Ok(()), "round {round}");
        a.values_mut().iter_mut().for_each(|entry| *entry = value(&mut rng));
        match lu.refactor(&a) {
            Ok(()) => assert!(backward_error(&a, &lu) < tolerance, "round {round}"),
            Err(error) => assert_eq!(error, Error::NeedsPivoting),
        }
    }
    assert!(compared > 100, "{compared}");
}

#[test]
fn each_domain_agrees_with_the_dense_kernels() {
    agrees_with_dense(1e-4, |re, _| re as f32);
    agrees_with_dense(1e-11, |re, _| re);
    agrees_with_dense(1e-4, |re, im| C32::new(re as f32, im as f32));
    agrees_with_dense(1e-11, C64::new);
}

#[test]
fn stale_pivots_ask_for_new_ones() {
    let mut lu = full([[4.0, 1.0], [1.0, 1.0]]).lu().unwrap();
    for first in [2f64.powi(-60), 0.0] {
        let a = full([[first, 1.0], [1.0, 1.0]]);
        assert_eq!(lu.refactor(&a), Err(Error::NeedsPivoting));
        assert_eq!(lu.solve(&[1.0, 2.0]), Err(Error::NeedsPivoting));
        assert_eq!(lu.analysis().factor(&a).unwrap().solve(&[1.0, 2.0]).unwrap(), [1.0, 1.0]);
    }
    assert_eq!(lu.refactor(&full([[2.0, 2.0], [1.0, 1.0]])), Err(Error::Singular));
    assert_eq!(lu.refactor(&full([[2.0, 1.0], [1.0, 1.0]])), Ok(()));
    assert_eq!(lu.det().unwrap().value(), 1.0);
}

#[test]
fn hard_determinants_are_exact() {
    let det = |a: SparseMatrix<f64>| a.det().unwrap().value();
    let (tiny, huge) = (f64::MIN_POSITIVE / 256.0, 2f64.powi(600));
    assert_eq!(det(full([[49.0, 49.0], [49.0, 49.0]])), 0.0);
    assert_eq!(det(full([[1.0, 1.0, 0.0], [1.0, 1.0, 1.0], [1.0, 1.0, 2.0]])), 0.0);
    assert_eq!(det(full([[0.0, 2.0, 0.0], [0.0, 0.0, 3.0], [5.0, 0.0, 0.0]])), 30.0);
    assert_eq!(det(full([[tiny, 0.0], [tiny / 2.0, 1.0]])), tiny);
    assert_eq!(det(full::<f64, 0>([])), 1.0);
    let diagonal = [(0, 0, huge), (1, 1, huge), (2, 2, 1.0 / huge), (3, 3, 1.0 / huge)];
    assert_eq!(det(SparseMatrix::from_triplets(4, 4, &diagonal).unwrap()), 1.0);
    let x = full([[C64::new(huge, huge)]]).lu().unwrap().solve(&[C64::new(huge, 0.0)]).unwrap();
    assert_eq!(x, [C64::new(0.5, -0.5)]);
}

#[test]
fn an_entry_that_is_not_finite_is_reported_wherever_it_is() {
    let entries = [(0, 0, 2.0), (1, 0, 1.0), (0, 1, 1.0), (1, 1, 2.0), (0, 2, 1.0), (2, 2, 1.0)];
    let a = SparseMatrix::from_triplets(3, 3, &entries).unwrap();
    for (place, bad) in (0..6).flat_map(|place| [(place, f64::NAN), (place, f64::INFINITY)]) {
        let mut spoilt = a.clone();
        spoilt.values_mut()[place] = bad;
        assert_eq!(spoilt.lu().err(), Some(Error::NotFinite));
        assert_eq!(a.lu().unwrap().refactor(&spoilt), Err(Error::NotFinite));
    }
}

#[test]
fn the_scale_of_rows_changes_no_pivot() {
    let mut rng = Rng::with_seed(1);
    for a in (0..40).map(|_| random(&mut rng, (40, 40), |rng| rng.f64() - 0.5)) {
        let scaled = a.entries().map(|(i, _, value)| value * 2f64.powi(i as i32 % 9 * 50 - 200));
        let scaled = a.with_values(scaled.collect()).unwrap();
        let order = |a: &SparseMatrix<f64>| a.lu().map(|lu| lu.row_order().to_vec());
        assert_eq!(order(&a), order(&scaled));
    }
}

#[test]
fn growth_from_small_diagonals_brings_stricter_pivots() {
    // Each pivot on the diagonal is acceptable, and multiplies the last column by fifty.
    let n = 200;
    let chain = (0..n - 1).flat_map(|k| [(k, k, 0.02), (k + 1, k, 1.0), (k, n - 1, 0.3)]);
    let a = SparseMatrix::from_triplets(n, n, &Vec::from_iter(chain.chain([(n - 1, n - 1, 1.0)])));
    let a = a.unwrap();
    assert!(backward_error(&a, &a.lu().unwrap()) < 1e-12);
}

#[test]
fn a_dense_row_and_column_bring_no_fill() {
    let n = 50_000;
    for diagonal in [3.0, 1e-12, -1.0] {
        let a = arrow(n, diagonal, 1.0);
        let lu = a.lu().unwrap();
        assert!(lu.entry_count() < 5 * n && backward_error(&a, &lu) < 1e-11, "{diagonal}");
    }
}

#[test]
fn storage_grows_when_pivots_leave_the_diagonal() {
    let (side, mut rng) = (30, Rng::with_seed(2));
    let n = side * side;
    let mut triplets = Vec::from_iter((0..n).map(|k| (k, k, 0.0)));
    for (i, j) in (0..n).flat_map(|k| [(k, (k + 1) % n), (k, (k + side) % n)]) {
        triplets.extend([(i, j, rng.f64() - 0.5), (j, i, rng.f64() - 0.5)]);
    }
    let a = SparseMatrix::from_triplets(n, n, &triplets).unwrap();
    let lu = a.lu().unwrap();
    assert!(lu.entry_count() > lu.analysis().forecast().entries + 2 * n);
    assert!(backward_error(&a, &lu) < 1e-11);
}
