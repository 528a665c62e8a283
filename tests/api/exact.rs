//! Integers and residues, against minors and against products that are built to a known rank.

use crate::support::seeded;
use crate::support::stored::{Factors, Form, Stored};
use gefamily::{Error, Matrix, Modulus, Pivot};
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use proptest::prelude::*;

const PRIMES: [u64; 6] = [2, 3, 251, 65_521, (1 << 31) - 1, (1 << 63) - 25];

/// The minor on two sets of bits, by expansion along its first row.
fn minor(a: &Matrix<BigInt>, rows: u32, cols: u32) -> BigInt {
    if rows == 0 {
        return 1.into();
    }
    let row = rows.trailing_zeros() as usize;
    let terms =
        (0..a.cols()).filter(|col| (cols >> col) & 1 == 1).enumerate().map(|(place, col)| {
            let term = &a[(row, col)] * minor(a, rows & (rows - 1), cols & !(1 << col));
            if place % 2 == 0 { term } else { -term }
        });
    terms.sum()
}

fn det_by_expansion<T: Copy + Into<BigInt>>(a: &Matrix<T>) -> BigInt {
    let all = (1 << a.rows()) - 1;
    minor(&a.map(|&entry| entry.into()), all, all)
}

/// The order of the largest minor that does not vanish.
fn rank_by_minors<T: Copy + Into<BigInt>>(
    a: &Matrix<T>,
    vanishes: impl Fn(BigInt) -> bool,
) -> usize {
    let a = a.map(|&entry| entry.into());
    let sets =
        |length: usize, size| (0..1_u32 << length).filter(move |set| set.count_ones() == size);
    let survives = |&size: &u32| {
        sets(a.rows(), size)
            .any(|rows| sets(a.cols(), size).any(|cols| !vanishes(minor(&a, rows, cols))))
    };
    (0..=a.rows().min(a.cols()) as u32).rev().find(survives).unwrap() as usize
}

fn product_modulo(a: &Matrix<u64>, b: &Matrix<u64>, p: u64) -> Matrix<u64> {
    Matrix::from_fn(a.rows(), b.cols(), |i, j| {
        let terms = (0..a.cols()).map(|k| u128::from(a[(i, k)]) * u128::from(b[(k, j)]));
        terms.fold(0, |sum, term| (sum + term) % u128::from(p)) as u64
    })
}

fn residue(value: BigInt, p: u64) -> u64 {
    ((value % p + p) % p).to_u64().unwrap()
}

/// The first column of each row that is not zero. Fails unless they form a staircase.
fn pivot_columns<T: Zero>(u: &Matrix<T>) -> Vec<usize> {
    let leads: Vec<_> =
        (0..u.rows()).map(|i| (0..u.cols()).find(|&j| !u[(i, j)].is_zero())).collect();
    let columns: Vec<usize> = leads.iter().map_while(|&lead| lead).collect();
    assert!(
        columns.is_sorted_by(|a, b| a < b) && leads[columns.len()..].iter().all(Option::is_none)
    );
    columns
}

/// Checks `P A Q = L D^-1 U`, over a common denominator.
fn check_fraction_free(a: &Matrix<i64>, factors: &Factors<i64>, rank: usize) {
    assert_eq!(pivot_columns(&factors.u).len(), rank);
    assert_eq!(factors.singular, rank < a.rows().min(a.cols()));
    let pivot = |k: usize| BigInt::from(factors.l[(k, k)]);
    let d: Vec<BigInt> =
        (0..rank).map(|k| if k == 0 { pivot(0) } else { pivot(k - 1) * pivot(k) }).collect();
    let common: BigInt = d.iter().product();
    let back = Matrix::from_fn(a.rows(), a.cols(), |i, j| {
        (0..rank).map(|k| &common / &d[k] * factors.l[(i, k)] * factors.u[(k, j)]).sum::<BigInt>()
    });
    assert_eq!(back, factors.permuted(a).map(|&entry| &common * entry));
}

fn solves(a: &Matrix<i64>, x: &gefamily::Fractions<Matrix<i64>, i64>, b: &Matrix<i64>) -> bool {
    let back = Matrix::from_fn(b.rows(), b.cols(), |i, j| {
        (0..a.cols()).map(|k| BigInt::from(a[(i, k)]) * x.numerators[(k, j)]).sum::<BigInt>()
    });
    x.denominator > 0 && back == b.map(|&entry| BigInt::from(entry) * x.denominator)
}

fn matrices<T: std::fmt::Debug>(
    shapes: impl Strategy<Value = (usize, usize)>,
    entry: impl Strategy<Value = T> + Clone,
) -> impl Strategy<Value = Matrix<T>> {
    shapes.prop_flat_map(move |(m, n)| {
        let entries = prop::collection::vec(entry.clone(), m * n);
        entries.prop_map(move |all| Matrix::from_row_major(m, n, all).unwrap())
    })
}

fn small() -> impl Strategy<Value = i64> + Clone {
    prop_oneof![3 => Just(0), 2 => -1..=1_i64, 1 => -9..=9_i64]
}

fn squares(limit: usize) -> impl Strategy<Value = (usize, usize)> {
    (0..limit).prop_map(|n| (n, n))
}

fn forms<T>(a: &Matrix<T>) -> impl Iterator<Item = Form> {
    Form::ALL.into_iter().filter(|form| form.holds(a))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn integer_rank_and_factors(a in matrices((0..6_usize, 0..6_usize), small())) {
        let rank = rank_by_minors(&a, |minor| minor.is_zero());
        for form in forms(&a) {
            assert_eq!(with_view!(Stored::new(&a, form), |a| a.rank()), Ok(rank));
            for pivot in [Pivot::First, Pivot::Full, Pivot::None] {
                let mut stored = Stored::new(&a, form);
                match with_view!(stored, |a| a.into_lu_with(pivot).map(|lu| Factors::of(&lu))) {
                    Ok(factors) => check_fraction_free(&a, &factors, rank),
                    Err(error) => assert_eq!((pivot, error), (Pivot::None, Error::NeedsPivoting)),
                }
                stored.contents();
            }
        }
    }

    #[test]
    fn integer_determinants_and_solutions(a in matrices(squares(7), small()), shift in -9..9_i64) {
        let det = det_by_expansion(&a).to_i64().unwrap();
        let b = Matrix::from_fn(a.rows(), 2, |i, j| shift + (i * i + 3 * j) as i64);
        for form in Form::ALL {
            with_view!(Stored::new(&a, form), |view| {
                let (first, full) = (view.lu().unwrap(), view.lu_with(Pivot::Full).unwrap());
                assert_eq!([view.det(), first.det(), full.det()], [Ok(det), Ok(det), Ok(det)]);
                for x in [view.solve_fraction_free(&b), first.solve_fraction_free(&b), full.solve_fraction_free(&b)] {
                    let expected = if det == 0 { Err(Error::Singular) } else { Ok(true) };
                    assert_eq!(x.map(|x| solves(&a, &x, &b)), expected);
                }
            });
        }
    }

    #[test]
    fn large_integers_never_wrap(a in matrices(squares(4), prop_oneof![
        small(), Just(i64::MIN), Just(i64::MAX), any::<i64>(), any::<i32>().prop_map(i64::from),
    ])) {
        let det = det_by_expansion(&a);
        let b = Matrix::from_fn(a.rows(), 1, |i, _| a[(0, i)]);
        for form in Form::layouts(1) {
            with_view!(Stored::new(&a, form), |view| {
                for found in [view.det(), view.lu().and_then(|lu| lu.det())] {
                    assert!(found == Err(Error::Overflow) || found.map(BigInt::from) == Ok(det.clone()));
                }
                match view.solve_fraction_free(&b) {
                    Ok(x) => assert!(solves(&a, &x, &b)),
                    Err(Error::Singular) => assert!(det.is_zero()),
                    Err(error) => assert_eq!(error, Error::Overflow),
                }
            });
        }
    }

    #[test]
    fn residues_against_minors(
        a in matrices((0..6_usize, 0..6_usize), prop_oneof![0..3_u64, any::<u64>()]),
        p in prop::sample::select(&PRIMES[..]),
    ) {
        let rank = rank_by_minors(&a, |minor| residue(minor, p) == 0);
        let det = (a.rows() == a.cols()).then(|| residue(det_by_expansion(&a), p));
        check_residues(&a, p, rank, det);
    }
}

fn check_residues(a: &Matrix<u64>, p: u64, rank: usize, det: Option<u64>) {
    let modulus = Modulus::new(p).unwrap();
    let b = Matrix::from_fn(a.rows(), 3, |i, j| u64::MAX - (i * 5 + j) as u64);
    for form in forms(a) {
        with_view!(Stored::new(a, form), |view| {
            assert_eq!(modulus.rank(&view), Ok(rank));
            assert_eq!(modulus.det(&view).ok(), det);
            let direct = modulus.solve(&view, &b);
            let unpivoted = modulus.lu_with(&view, Pivot::None).map(|lu| Factors::of(&lu));
            let lu = modulus.lu_in_place(view, Pivot::First).unwrap();
            assert_eq!((lu.det().ok(), &lu.solve(&b)), (det, &direct));
            match det {
                None => {
                    assert_eq!(direct, Err(Error::NotSquare { rows: a.rows(), cols: a.cols() }))
                }
                Some(0) => assert_eq!(direct, Err(Error::Singular)),
                Some(_) => {
                    assert_eq!(product_modulo(a, &direct.unwrap(), p), b.map(|entry| entry % p))
                }
            }
            assert!(matches!(unpivoted, Ok(_) | Err(Error::NeedsPivoting)));
            for factors in unpivoted.into_iter().chain([Factors::of(&lu)]) {
                assert_eq!(pivot_columns(&factors.u).len(), rank);
                assert!(factors.l.entries().chain(factors.u.entries()).all(|&entry| entry < p));
                let back = product_modulo(&factors.l, &factors.u, p);
                assert_eq!(back, factors.permuted(a).map(|entry| entry % p));
            }
        });
    }
}

#[test]
fn residues_of_a_known_rank() {
    let mut rng = fastrand::Rng::with_seed(16);
    for p in PRIMES {
        for (m, n, rank) in [(17, 17, 17), (40, 40, 39), (33, 20, 11), (20, 33, 20), (65, 65, 65)] {
            let mut columns: Vec<usize> = (0..n).collect();
            rng.shuffle(&mut columns);
            columns[..rank].sort_unstable();
            let mut triangle = |place: usize, lead: usize, first| match place.cmp(&lead) {
                std::cmp::Ordering::Less => 0,
                std::cmp::Ordering::Equal => rng.u64(first),
                std::cmp::Ordering::Greater => rng.u64(0..p),
            };
            // The rows of L are reversed, so that elimination has to exchange some.
            let l = Matrix::from_fn(m, rank, |i, k| triangle(m - 1 - i, k, 1..2));
            let u = Matrix::from_fn(rank, n, |k, j| triangle(j, columns[k], 1..p));
            let det = (m == n).then(|| {
                let diagonal = (0..n).map(|k| BigInt::from(if k < rank { u[(k, k)] } else { 0 }));
                residue(diagonal.product::<BigInt>() * if n / 2 % 2 == 0 { 1 } else { -1 }, p)
            });
            check_residues(&product_modulo(&l, &u, p), p, rank, det);
        }
    }
}

#[test]
fn pivot_rules_that_a_type_lacks() {
    let p = Modulus::new(7).unwrap();
    assert_eq!(
        p.lu_with(Matrix::identity(2), Pivot::Full).err(),
        Some(Error::PivotRule(Pivot::Full))
    );
}
