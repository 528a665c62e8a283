//! Seeded matrices, and the comparison with elimination.

use fastrand::Rng;
use gefamily::algebra::{Group, Integer, IntegralDomain, Monoid, Rational, Ring};
use gefamily::{Error, Fractions, Matrix};

pub fn number(rng: &mut Rng, bits: usize) -> Integer {
    let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect();
    Integer::from_limbs(rng.bool(), &limbs) >> (limbs.len() * 64 - bits)
}

pub fn random(rng: &mut Rng, rows: usize, cols: usize, bits: usize) -> Matrix<Integer> {
    Matrix::from_fn(rows, cols, |_, _| number(rng, bits))
}

pub fn product<T: Ring>(a: &Matrix<T>, b: &Matrix<T>) -> Matrix<T> {
    Matrix::from_fn(a.rows(), b.cols(), |i, j| {
        (0..a.cols()).fold(T::zero(), |sum, k| sum.plus(&a[(i, k)].times(&b[(k, j)])))
    })
}

/// A matrix of at most this rank, whose pivots are scattered among the rows and columns.
pub fn of_rank(
    rng: &mut Rng,
    (rows, cols): (usize, usize),
    rank: usize,
    bits: usize,
) -> Matrix<Integer> {
    let mut staircase = |length: usize, bits| {
        let mut starts = Vec::from_iter(0..length);
        rng.shuffle(&mut starts);
        Matrix::from_fn(
            rank,
            length,
            |i, j| if j < starts[i] { 0.into() } else { number(rng, bits) },
        )
    };
    product(&staircase(rows, 4).transpose(), &staircase(cols, bits))
}

/// The same numbers in a type that only Bareiss's elimination serves.
#[derive(Clone, Debug, PartialEq)]
struct Plain(Integer);

gefamily::element!(ring: Plain);

impl Monoid for Plain {
    fn zero() -> Self {
        Plain(0.into())
    }

    fn plus(&self, other: &Self) -> Self {
        Plain(&self.0 + &other.0)
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl Group for Plain {
    fn negated(&self) -> Self {
        Plain(-&self.0)
    }
}

impl Ring for Plain {
    fn one() -> Self {
        Plain(1.into())
    }

    fn times(&self, other: &Self) -> Self {
        Plain(&self.0 * &other.0)
    }

    fn to_rational(&self) -> Option<Rational> {
        self.0.to_rational()
    }
}

impl IntegralDomain for Plain {
    fn checked_quotient(&self, divisor: &Self) -> Option<Self> {
        self.0.checked_quotient(&divisor.0).map(Plain)
    }
}

fn over<T: Ring>(numerators: &Matrix<T>, denominator: &T) -> Matrix<Rational> {
    let denominator = denominator.to_rational().unwrap();
    numerators.map(|entry| entry.to_rational().unwrap() / &denominator)
}

fn value<T: Ring>(x: Result<Fractions<Matrix<T>, T>, Error>) -> Result<Matrix<Rational>, Error> {
    x.map(|x| over(&x.numerators, &x.denominator))
}

/// Checks every operation over the integers, and over the rationals with each row scaled.
pub fn check(a: &Matrix<Integer>, b: &Matrix<Integer>) {
    let (slow, slow_b) = (a.map(|x| Plain(x.clone())), b.map(|x| Plain(x.clone())));
    let scale = |row: usize| Rational::new(row % 3 + 1, row % 7 + 1).unwrap();
    let scaled = |a: &Matrix<Integer>| {
        Matrix::from_fn(a.rows(), a.cols(), |i, j| Rational::from(a[(i, j)].clone()) * scale(i))
    };
    let (field, field_b) = (scaled(a), scaled(b));

    let expected = slow.rref().unwrap();
    let (form, pivots) = (over(&expected.matrix, &expected.denominator), expected.pivot_columns);
    assert_eq!((a.rank(), field.rank()), (Ok(pivots.len()), Ok(pivots.len())));
    let found = a.rref().unwrap();
    assert_eq!((&over(&found.matrix, &found.denominator), &found.pivot_columns), (&form, &pivots));
    assert_eq!(field.rref().unwrap().matrix, form);

    let basis = over(&slow.nullspace().unwrap(), &expected.denominator);
    assert_eq!(over(&a.nullspace().unwrap(), &found.denominator), basis);
    assert_eq!(field.nullspace().unwrap(), basis);
    assert!(product(a, &a.nullspace().unwrap()).entries().all(Integer::is_zero));

    let x = value(slow.particular_fraction_free(&slow_b));
    assert_eq!(value(a.particular_fraction_free(b)), x);
    assert_eq!(field.particular(&field_b), x);
    if a.rows() != a.cols() {
        return;
    }
    let det = slow.det().unwrap().to_rational().unwrap();
    assert_eq!(Rational::from(a.det().unwrap()), det);
    assert_eq!(field.det().unwrap(), det * (0..a.rows()).map(scale).product::<Rational>());
    let x = value(slow.solve_fraction_free(&slow_b));
    assert_eq!(value(a.solve_fraction_free(b)), x);
    assert_eq!(field.solve(&field_b), x);
    match a.inverse_fraction_free() {
        Ok(x) => {
            assert_eq!(over(&product(a, &x.numerators), &x.denominator), Matrix::identity(a.rows()))
        }
        Err(error) => assert_eq!(Err(error), x),
    }
}
