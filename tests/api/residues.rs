//! The tuned path for residues: every route, at every rank and at the bounds of its sums.

use crate::support::on_each_isa;
use gefamily::{Error, Isa, Matrix, Modulus, with_threads};

/// The smallest and the largest prime of each route.
const PRIMES: [u64; 14] = [
    2,
    251,
    257,
    65_521,
    65_537,
    (1 << 26) - 5,
    (1 << 26) + 15,
    (1 << 32) - 5,
    (1 << 32) + 15,
    (1 << 42) - 11,
    (1 << 42) + 15,
    (1 << 62) - 57,
    (1 << 62) + 135,
    (1 << 63) - 25,
];

fn times(a: u64, b: u64, p: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(p)) as u64
}

fn product(a: &Matrix<u64>, b: &Matrix<u64>, p: u64) -> Matrix<u64> {
    Matrix::from_fn(a.rows(), b.cols(), |i, j| {
        (0..a.cols()).fold(0, |sum, k| (sum + times(a[(i, k)], b[(k, j)], p)) % p)
    })
}

fn random(rows: usize, cols: usize, p: u64, rng: &mut fastrand::Rng) -> Matrix<u64> {
    Matrix::from_fn(rows, cols, |_, _| rng.u64(..p))
}

/// A matrix that is built from its reduced echelon form, with that form and its pivot columns.
fn planted(
    (m, n, rank): (usize, usize, usize),
    p: u64,
    rng: &mut fastrand::Rng,
) -> (Matrix<u64>, Matrix<u64>, Vec<usize>) {
    let mut pivots = rng.choose_multiple(0..n, rank);
    pivots.sort_unstable();
    let reduced = Matrix::from_fn(m, n, |i, j| match pivots.get(i) {
        Some(&own) if pivots.contains(&j) => u64::from(j == own),
        Some(&own) if j > own => rng.u64(..p),
        _ => 0,
    });
    let mut unit = |keep: fn(usize, usize) -> bool| {
        Matrix::from_fn(m, m, |i, j| if keep(i, j) { rng.u64(..p) } else { u64::from(i == j) })
    };
    let mixed = product(&unit(|i, j| i > j), &product(&unit(|i, j| i < j), &reduced, p), p);
    let mut order: Vec<usize> = (0..m).collect();
    rng.shuffle(&mut order);
    (Matrix::from_fn(m, n, |i, j| mixed[(order[i], j)]), reduced, pivots)
}

#[test]
fn every_rank_profile_is_found() {
    let mut rng = fastrand::Rng::with_seed(1);
    for p in PRIMES {
        let field = Modulus::new(p).unwrap();
        for (m, n) in [(1, 1), (8, 9), (17, 16), (33, 33), (20, 100), (100, 31), (70, 97)] {
            for rank in [0, 1, rng.usize(..=m.min(n)), m.min(n) - 1, m.min(n)] {
                let (a, reduced, pivots) = planted((m, n, rank), p, &mut rng);
                let by_columns = Matrix::from(a.view().transpose()).transpose();
                on_each_isa(|isa| {
                    let case = format!("{m} x {n} of rank {rank} modulo {p}, {isa:?}");
                    for a in [&a, &by_columns] {
                        assert_eq!(field.rank(a).unwrap(), rank, "{case}");
                        assert_eq!(field.col_rank_profile(a).unwrap(), pivots, "{case}");
                        assert_eq!(field.rref(a).unwrap().matrix, reduced, "{case}");
                    }
                    let lu = field.lu(&a).unwrap();
                    let order = lu.row_order();
                    let permuted = Matrix::from_fn(m, n, |i, j| a[(order[i], j)]);
                    assert_eq!(product(&lu.l(), &lu.u(), p), permuted, "{case}");
                    let basis = field.nullspace(&a).unwrap();
                    assert_eq!(product(&a, &basis, p), Matrix::zeros(m, n - rank), "{case}");
                });
            }
        }
    }
}

#[test]
fn solutions_multiply_back() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (p, n) in PRIMES.into_iter().flat_map(|p| [1, 9, 35, 70].map(|n| (p, n))) {
        let (field, b) = (Modulus::new(p).unwrap(), random(n, 3, p, &mut rng));
        let (a, singular) =
            (planted((n, n, n), p, &mut rng).0, planted((n, n, n - 1), p, &mut rng).0);
        let reachable = product(&singular, &b, p);
        on_each_isa(|_| {
            assert_eq!(product(&a, &field.solve(&a, &b).unwrap(), p), b);
            assert_eq!(product(&a, &field.inverse(&a).unwrap(), p), Matrix::identity(n));
            let x = field.lu(&a).unwrap().solve_transposed(&b).unwrap();
            assert_eq!(product(&a.clone().transpose(), &x, p), b);
            assert_eq!(field.solve(&singular, &b), Err(Error::Singular));
            assert_eq!(
                product(&singular, &field.particular(&singular, &reachable).unwrap(), p),
                reachable
            );
        });
    }
}

/// The factors whose digits and multiples are the largest of either sign.
fn worst_factors(p: u64) -> Vec<(u64, u64)> {
    if p < 1 << 8 {
        return vec![(p / 2, p - 1), (p / 2 + 1, p - 1)];
    } else if p >= 1 << 16 {
        // Every digit but the top one is all ones, and every multiple is close to the prime.
        return vec![(p - 1, p - 1), ((p >> (p.ilog2() - 4) << (p.ilog2() - 4)) - 1, p - 1)];
    }
    // The digits of 32640 are -128 and 128.
    let centred = |x: u64| x as i64 - if x > p / 2 { p as i64 } else { 0 };
    let term = |y: &u64| centred(times(*y, 256, p)) - centred(*y);
    [(0..p).max_by_key(term), (0..p).min_by_key(term)].map(|y| (32_640 % p, y.unwrap())).into()
}

/// Eliminating [[I, Y], [X, 0]] takes one product of X and Y, as deep as a sum can be, from zero.
#[test]
fn the_largest_sums_do_not_overflow() {
    for p in PRIMES.into_iter().skip(1).step_by(2) {
        on_each_isa(|isa| {
            let depth = if p < 1 << 8 && isa == Isa::Avx512 { 1024 } else { 256 };
            for (x, y) in worst_factors(p) {
                let a =
                    Matrix::from_fn(depth + 1, 2 * depth, |i, j| match (i < depth, j < depth) {
                        (true, true) => u64::from(i == j),
                        (true, false) => y,
                        (false, true) => x,
                        (false, false) => 0,
                    });
                let lu = Modulus::new(p).unwrap().lu(&a).unwrap();
                let expected = (p - times(times(x, y, p), depth as u64, p)) % p;
                for j in depth..2 * depth {
                    assert_eq!(lu.packed()[(depth, j)], expected, "{x} by {y} modulo {p}, {isa:?}");
                }
            }
        });
    }
}

#[test]
fn threads_change_nothing() {
    for p in [251, (1 << 62) - 57] {
        let (field, a) =
            (Modulus::new(p).unwrap(), random(700, 690, p, &mut fastrand::Rng::with_seed(3)));
        let alone = field.lu(&a).unwrap();
        assert_eq!(with_threads(3, || field.lu(&a).unwrap()).packed(), alone.packed());
    }
}
