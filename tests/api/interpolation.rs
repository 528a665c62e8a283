//! Determinants of polynomials, held against Bareiss's elimination, which `lu` always uses.

use gefamily::algebra::{Dense, Integer, Monoid, Poly, Rational, Ring, Zp};
use gefamily::{Error, Matrix, with_progress, with_threads};
use std::ops::ControlFlow;

/// Up to four terms, each of degree at most two in each variable.
fn random_poly(rng: &mut fastrand::Rng, variables: &[&str], bits: usize) -> Poly {
    let term = |_| {
        let numerator =
            (Integer::from(rng.i8(..)) << rng.usize(..bits)) + Integer::from(rng.i8(..));
        let factor = Poly::constant(Rational::new(numerator, rng.u8(1..4)).unwrap());
        let powers = variables.iter().map(|name| Poly::variable(name).power(rng.u64(..3)));
        powers.fold(factor, |product, power| product * power)
    };
    (0..4).map(term).fold(Poly::zero(), |sum, term| sum + term)
}

fn random(n: usize, variables: &[&str], bits: usize, seed: u64) -> Matrix<Poly> {
    let mut rng = fastrand::Rng::with_seed(seed);
    Matrix::from_fn(n, n, |_, _| random_poly(&mut rng, variables, bits))
}

/// Checks the determinant, and tells whether it was interpolated.
#[track_caller]
fn check(a: &Matrix<Poly>) -> bool {
    let mut interpolated = false;
    let watch = |_| {
        interpolated = true;
        ControlFlow::Continue(())
    };
    assert_eq!(with_progress(watch, || a.det()), a.lu().unwrap().det());
    interpolated
}

#[test]
fn random_matrices_agree_with_bareiss() {
    for n in 0..10 {
        for bits in [1, 30] {
            assert_eq!(check(&random(n, &["t"], bits, n as u64)), n >= 5);
        }
    }
    assert!(check(&random(6, &[], 90, 1)));
    assert!(check(&random(7, &["x", "y"], 10, 2)));
}

#[test]
fn entries_may_have_different_variables() {
    let mut rng = fastrand::Rng::with_seed(3);
    let entry = |i: usize, j: usize| {
        let variable = Poly::variable(["z", "a", "m"][(i * i + j) % 3]);
        variable * Poly::from_i64(rng.i64(1..9)) + Poly::from_i64(rng.i64(-9..9))
    };
    assert!(check(&Matrix::from_fn(9, 9, entry)));
}

#[test]
fn singular_matrices_give_zero() {
    for n in 5..9 {
        let mut a = random(n, &["t"], 30, 10 + n as u64);
        for col in 0..n {
            a[(1, col)] = &a[(0, col)] * Poly::variable("t") - &a[(n - 1, col)];
        }
        assert!(check(&a));
        assert_eq!(a.det(), Ok(Poly::zero()));
    }
}

#[test]
fn blocks_in_any_order_keep_the_sign() {
    let mut rng = fastrand::Rng::with_seed(4);
    for seed in 0..60 {
        let n = rng.usize(4..11);
        let mut rows: Vec<_> = (0..n).map(|_| rng.u8(..3)).collect();
        let mut cols = rows.clone();
        rng.shuffle(&mut cols);
        // This leaves some blocks that are not square.
        rows[0] += u8::from(seed % 6 == 0);
        let full = random(n, &["t"], 1, seed);
        let entry = |i: usize, j: usize| {
            if rows[i] == cols[j] && rng.u8(..5) > 0 { full[(i, j)].clone() } else { Poly::zero() }
        };
        check(&Matrix::from_fn(n, n, entry));
    }
}

#[test]
fn a_coefficient_may_reach_its_bound() {
    // Hadamard's matrix meets his inequality. The sizes pass a prime's, with either sign.
    for bits in 0..70 {
        let entry = |i: usize, j: usize| {
            let sign = Integer::from(1 - 2 * ((i & j).count_ones() as i64 % 2));
            let scale = (Integer::from(1 - bits as i64 % 3) << bits) + Integer::one();
            Dense::monomial(if i == 0 { sign * scale } else { sign }, 1)
        };
        let a = Matrix::from_fn(8, 8, entry);
        assert_eq!(a.det(), a.lu().unwrap().det());
    }
}

#[test]
fn sparse_entries_and_other_rings_are_left_to_bareiss() {
    let mut a = random(5, &["t"], 1, 5);
    a[(2, 1)] = "t^100000".parse().unwrap();
    assert!(!check(&a));
    let symbols = Matrix::from_fn(5, 5, |i, j| Poly::variable(&format!("a{i}{j}")));
    assert!(!check(&symbols));
    let entry = |i: usize, j: usize| [i * j, i + j * j, (i == j).into()].map(|c| c as i64);
    let b = Matrix::from_fn(5, 5, |i, j| Dense::new(entry(i, j).map(Zp::<7>::from_i64).into()));
    assert_eq!(b.det(), b.lu().unwrap().det());
}

#[test]
fn threads_agree_and_a_callback_cancels() {
    let a = random(20, &["t"], 8, 6);
    assert_eq!(with_threads(3, || a.det()), a.det());
    assert_eq!(with_progress(|_| ControlFlow::Break(()), || a.det()), Err(Error::Cancelled));
}
