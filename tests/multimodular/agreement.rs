//! Every method gives what elimination gives.

use crate::support::{check, number, of_rank, product, random};
use fastrand::Rng;
use gefamily::algebra::{Integer, Rational, Ring, word};
use gefamily::{Error, Isa, Matrix, detected_isa, limit_isa};

#[test]
fn every_rank_and_shape() {
    let rng = &mut Rng::with_seed(1);
    for (rows, cols) in [
        (8, 8),
        (4, 4),
        (5, 5),
        (11, 11),
        (12, 12),
        (13, 13),
        (17, 17),
        (11, 20),
        (12, 21),
        (22, 13),
    ] {
        for rank in 0..=rows.min(cols) {
            let a = of_rank(rng, (rows, cols), rank, [2, 9, 30, 70][rank % 4]);
            let b = product(&a, &random(rng, cols, rank % 3, 5));
            check(&a, &b);
            check(&a, &random(rng, rows, 1, 40));
        }
    }
}

#[test]
fn entries_of_every_length() {
    let rng = &mut Rng::with_seed(2);
    for bits in [1, 25, 26, 52, 62, 63, 64, 65, 128, 257, 1100] {
        check(&random(rng, 13, 13, bits), &random(rng, 13, 2, 1200 - bits));
    }
}

#[test]
fn minors_that_fill_a_few_words_and_pivots_that_are_very_even() {
    let rng = &mut Rng::with_seed(8);
    for bits in 1..56 {
        let a = random(rng, 5, 5, bits);
        check(&a, &random(rng, 5, 2, bits));
        check(&a.map(|entry| entry >> (bits / 3) << (bits / 3)), &random(rng, 5, 1, 2));
        let diagonal =
            |i: usize, j| Integer::from(i64::from(i == j) << if i < 2 { bits } else { 0 });
        check(&Matrix::from_fn(6, 6, diagonal), &random(rng, 6, 1, 1));
    }
    for order in [24, 25] {
        check(&random(rng, order, order, 3), &random(rng, order, 1, 3));
    }
}

#[test]
fn a_few_huge_entries_among_small_ones() {
    let rng = &mut Rng::with_seed(3);
    for (order, bits) in [(12, 3000), (14, 400), (17, 3000)] {
        let mut a = random(rng, order, order, 3);
        for _ in 0..3 {
            a[(rng.usize(..order), rng.usize(..order))] = number(rng, bits);
        }
        check(&a, &random(rng, order, 1, 3));
    }
}

#[test]
fn sparse_matrices_that_fall_into_blocks() {
    let rng = &mut Rng::with_seed(4);
    for round in 0..30 {
        let mut a = Matrix::zeros(14, 14);
        let mut cols = Vec::from_iter(0..14);
        rng.shuffle(&mut cols);
        for (row, &col) in cols.iter().enumerate().skip(round % 5 / 4) {
            a[(row, col)] = number(rng, 90);
        }
        (0..round).for_each(|_| a[(rng.usize(..14), rng.usize(..14))] = number(rng, 4));
        check(&a, &random(rng, 14, 1, 3));
    }
}

/// A dense matrix `L D U` with the unit triangles' small entries, and so the determinant of `D`.
fn with_diagonal(
    rng: &mut Rng,
    order: usize,
    diagonal: impl Fn(usize) -> Integer,
) -> Matrix<Integer> {
    let mut triangle = || {
        Matrix::from_fn(order, order, |i, j| {
            if j < i { rng.i64(-2..3) } else { (i == j).into() }.into()
        })
    };
    let (lower, upper): (Matrix<Integer>, Matrix<Integer>) = (triangle(), triangle().transpose());
    product(&Matrix::from_fn(order, order, |i, j| &lower[(i, j)] * diagonal(j)), &upper)
}

#[test]
fn determinants_on_each_side_of_each_cut_off() {
    let rng = &mut Rng::with_seed(5);
    for order in [30, 39, 50, 70, 149, 150] {
        let diagonal = |k: usize| Integer::from([3, -2, 1, 6, 1, 5, 1][k % 7]);
        assert_eq!(
            with_diagonal(rng, order, diagonal).det(),
            Ok((0..order).map(diagonal).product())
        );
        let singular = with_diagonal(rng, order, |k| (k % 29).into());
        assert_eq!(
            (singular.det(), singular.rank()),
            (Ok(0.into()), Ok(order - order.div_ceil(29)))
        );
    }
}

#[test]
fn a_determinant_that_meets_hadamards_bound() {
    for (order, size) in [(16_usize, -1_i64), (16, i64::MAX), (64, 1), (64, 1 << 40)] {
        let sign = |i: usize, j: usize| 1 - 2 * i64::from((i & j).count_ones() % 2);
        let a = Matrix::from_fn(order, order, |i, j| Integer::from(sign(i, j) * size));
        let expected =
            (Integer::from(size).power(2) * Integer::from(order)).power(order as u64 / 2);
        assert_eq!(a.det(), Ok(expected));
    }
}

fn first_primes(bits: u32, count: usize) -> Integer {
    (0..1_u64 << bits).rev().filter(|&n| word::is_prime(n)).take(count).map(Integer::from).product()
}

#[test]
fn unlucky_primes_change_nothing() {
    let rng = &mut Rng::with_seed(6);
    for unlucky in [first_primes(26, 30), first_primes(62, 30)] {
        for at in [0, 7, 15] {
            let diagonal = |k| if k == at { unlucky.clone() } else { 1.into() };
            let a = with_diagonal(rng, 16, diagonal);
            assert_eq!((a.det(), a.rank()), (Ok(unlucky.clone()), Ok(16)));
            check(&a, &random(rng, 16, 1, 3));
            // Modulo each prime the rank is right here, but a pivot is in the wrong column.
            let wide = random(rng, 14, 18, 3);
            check(
                &Matrix::from_fn(14, 18, |i, j| &wide[(i, j)] * diagonal(j)),
                &random(rng, 14, 1, 3),
            );
        }
        check(&random(rng, 15, 15, 2).map(|entry| entry * &unlucky), &random(rng, 15, 1, 3));
    }
    let unlucky = first_primes(26, 2) * first_primes(62, 1);
    for order in [110, 160] {
        let a =
            with_diagonal(rng, order, |k| if k == order - 1 { unlucky.clone() } else { 1.into() });
        assert_eq!(a.det().as_ref(), Ok(&unlucky));
    }
}

#[test]
fn a_system_that_is_consistent_to_many_digits_is_refused() {
    let rng = &mut Rng::with_seed(7);
    let a = random(rng, 14, 13, 5);
    let mut b = product(&a, &random(rng, 13, 1, 5));
    b[(13, 0)] += first_primes(26, 1).power(40);
    assert_eq!(a.particular_fraction_free(&b), Err(Error::Inconsistent));
}

#[test]
fn hilbert_matrices_on_each_instruction_set() {
    let order = 30;
    let a = Matrix::from_fn(order, order, |i, j| Rational::new(1, i + j + 1).unwrap());
    let factorials = |n: usize| (1..n).flat_map(|k| 1..=k).map(Integer::from).product::<Integer>();
    for isa in [Isa::Portable, detected_isa()] {
        limit_isa(isa);
        assert_eq!(a.det().ok(), Rational::new(factorials(order).power(4), factorials(2 * order)));
        assert_eq!(product(&a, &a.inverse().unwrap()), Matrix::identity(order));
    }
}
