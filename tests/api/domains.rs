//! Every exact type through the ordinary calls, against cofactors and multiplying back.

use gefamily::algebra::{
    Dense, Field, GaloisField, Gaussian, Gf2, Integer, IntegralDomain, NumberField, Poly,
    PrimeField, RatFun, Rational, Reader, Recursive, Ring, Zp,
};
use gefamily::{
    Error, Exact, FieldElement, FractionFree, Fractions, Matrix, Modulus, Number, Pivot, Result,
};

fn product<T: Ring>(a: &Matrix<T>, b: &Matrix<T>) -> Matrix<T> {
    Matrix::from_fn(a.rows(), b.cols(), |i, j| {
        (0..a.cols()).fold(T::zero(), |sum, k| sum.plus(&a[(i, k)].times(&b[(k, j)])))
    })
}

fn cofactors<T: Ring>(a: &Matrix<T>) -> T {
    let Some(last) = a.rows().checked_sub(1) else { return T::one() };
    (0..=last).rev().fold(T::zero(), |rest, col| {
        let minor =
            Matrix::from_fn(last, last, |i, j| a[(i + 1, j + usize::from(j >= col))].clone());
        a[(0, col)].times(&cofactors(&minor)).minus(&rest)
    })
}

fn transposed<T: Clone>(a: &Matrix<T>) -> Matrix<T> {
    a.clone().transpose()
}

type Scaled<T> = Result<Fractions<Matrix<T>, T>>;

/// Entries are small polynomials in `unit`, and each matrix is a product through `inner` dimensions.
fn check<T: IntegralDomain + Number + Exact>(
    unit: T,
    inverse: impl Fn(&Matrix<T>) -> Scaled<T>,
    particular: impl Fn(&Matrix<T>, &Matrix<T>) -> Scaled<T>,
) {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut small = || T::from_i64(rng.i64(-2..=2));
    let mut random = |m, n| Matrix::from_fn(m, n, |_, _| small().times(&unit).plus(&small()));
    let shapes = [
        (0, 0, 0),
        (0, 3, 0),
        (3, 0, 0),
        (1, 1, 1),
        (2, 2, 2),
        (3, 3, 4),
        (3, 3, 2),
        (2, 4, 2),
        (4, 3, 1),
    ];
    for (m, n, inner) in shapes {
        let a = product(&random(m, inner), &random(inner, n));
        let (rank, form, basis) = (a.rank().unwrap(), a.rref().unwrap(), a.nullspace().unwrap());
        let (rows, cols) = (a.row_rank_profile().unwrap(), a.col_rank_profile().unwrap());
        let minor = Matrix::from_fn(rank, rank, |i, j| a[(rows[i], cols[j])].clone());
        assert!(rank <= inner && !cofactors(&minor).is_zero());
        assert_eq!((basis.cols(), basis.rank()), (n - rank, Ok(n - rank)));
        assert!(product(&a, &basis).entries().all(T::is_zero));

        let pivots = Matrix::from_fn(m, rank, |i, j| a[(i, cols[j])].clone());
        let top = Matrix::from(form.matrix.view().block(..rank, ..).unwrap());
        assert_eq!(product(&pivots, &top), a.map(|entry| entry.times(&form.denominator)));

        let b = product(&a, &random(n, 2));
        let x = particular(&a, &b).unwrap();
        assert!(!x.denominator.is_zero());
        assert_eq!(product(&a, &x.numerators), b.map(|entry| entry.times(&x.denominator)));
        let identity = Matrix::identity(m);
        assert_eq!(particular(&a, &identity).err(), (rank < m).then_some(Error::Inconsistent));
        if m == n {
            assert_eq!(a.det(), Ok(cofactors(&a)));
            assert_eq!(a.lu().unwrap().det(), Ok(cofactors(&a)));
            match inverse(&a) {
                Ok(x) => assert_eq!(
                    product(&a, &x.numerators),
                    identity.map(|one| one.times(&x.denominator))
                ),
                Err(error) => assert_eq!((error, rank < n), (Error::Singular, true)),
            }
        }
    }
}

fn ring<T: IntegralDomain + Number + Exact + FractionFree>(unit: T) {
    check(unit, |a| a.inverse_fraction_free(), |a, b| a.particular_fraction_free(b));
}

fn field<T: Field + Number + Exact + FieldElement>(unit: T) {
    let a = Matrix::from([[T::zero(), T::one()], [T::one().negated(), unit.clone()]]);
    assert_eq!(product(&transposed(&a), &a.solve_transposed(&a).unwrap()), a);
    let whole = |numerators| Fractions { numerators, denominator: T::one() };
    check(unit, |a| a.inverse().map(whole), |a, b| a.particular(b).map(whole));
}

#[test]
fn rings() {
    ring(Integer::from_i64(10).power(30));
    ring(Gaussian::new(0, 1));
    ring(Dense::monomial(Integer::from_i64(1), 1));
    ring("x+y/2".parse::<Poly>().unwrap());
    ring(Recursive::<Zp<7>>::variable("x"));
}

#[test]
fn fields() {
    field(Rational::new(2, 7).unwrap());
    field(Zp::<65521>::new(1234));
    field(Gf2(true));
    field(PrimeField::new(101).unwrap().element(17));
    field(GaloisField::new(3, 2).unwrap().read("a").unwrap());
    field(NumberField::new("a^2-2").unwrap().read("a").unwrap());
    field("1/(x+1)".parse::<RatFun>().unwrap());
}

#[test]
fn machine_integers_and_residues_agree_with_the_generic_kernels() {
    let a = Matrix::from([[0_i64, 2, 4, 1], [3, 1, 5, 0], [3, 3, 9, 1]]);
    let big = |a: &Matrix<i64>| a.map(|&entry| Integer::from_i64(entry));
    assert!(
        product(&big(&a), &big(&a.nullspace().unwrap())).entries().all(|x| x.to_i64() == Some(0))
    );
    assert_eq!(a.rref().unwrap().pivot_columns, [0, 1]);
    assert_eq!(a.particular_fraction_free([1, 1, 1]), Err(Error::Inconsistent));

    let (p, values) = (Modulus::new(7).unwrap(), |a: Matrix<Zp<7>>| a.map(|entry| entry.value()));
    let (words, typed) =
        (a.map(|&entry| p.reduce(entry)), a.map(|&entry| Zp::<7>::from_i64(entry)));
    assert_eq!(p.rref(&words).unwrap().matrix, values(typed.rref().unwrap().matrix));
    assert_eq!(p.nullspace(&words).unwrap(), values(typed.nullspace().unwrap()));
    assert_eq!(p.particular(&words, &words).unwrap(), values(typed.particular(&typed).unwrap()));
    assert_eq!(p.inverse(Matrix::from([[0, 2], [3, 0]])), Ok([[0, 5], [4, 0]].into()));
}

#[test]
fn a_type_with_sizes_has_every_pivot_rule() {
    let a =
        Matrix::from([[1, 2, 3], [4, -9, 6], [7, 8, 20]]).map(|&entry| Rational::from_i64(entry));
    for pivot in [Pivot::None, Pivot::First, Pivot::Partial, Pivot::Rook, Pivot::Full] {
        let lu = a.lu_with(pivot).unwrap();
        let (rows, cols) = (lu.row_order(), lu.col_order());
        assert_eq!(
            product(&lu.l(), &lu.u()),
            Matrix::from_fn(3, 3, |i, j| a[(rows[i], cols[j])].clone())
        );
        assert_eq!(product(&a, &lu.inverse().unwrap()), Matrix::identity(3));
        assert_eq!(lu.det(), Ok(cofactors(&a)));
    }
    let refused = Matrix::from([[Gf2(true)]]).lu_with(Pivot::Rook).err();
    assert_eq!(refused, Some(Error::PivotRule(Pivot::Rook)));
}

/// The block of constants is regular over the rationals, and singular modulo 2.
fn check_constants_join<T: Field + Number + Exact + FieldElement>(one: T) {
    let rows = [[1, 1, 0, 0], [0, 1, 1, 0], [1, 0, 1, 0], [0, 0, 0, 0]];
    let regular = Matrix::from(rows).view().block(..3, ..3).map(Matrix::from).unwrap();
    let constants = regular.map(|&entry| T::from_i64(entry));
    let mut a = Matrix::from(rows).map(|&entry| T::from_i64(entry));
    a[(3, 3)] = one.clone();
    assert_eq!((a.rank(), a.det()), (Ok(3), Ok(T::zero())));
    assert_eq!(a.rref().unwrap().pivot_columns, [0, 1, 3]);
    assert_eq!(a.nullspace().unwrap().cols(), 1);
    assert!(a.lu().unwrap().is_singular());
    assert!(a.lu_in_steps(Pivot::First, |_| ()).unwrap().is_singular());
    assert_eq!(a.inverse(), Err(Error::Singular));
    assert!(a.particular([0, 0, 2, 1].map(T::from_i64)).is_ok());
    assert_eq!(constants.solve(vec![one.clone(); 3]), Err(Error::Singular));
    assert_eq!(constants.lu().unwrap().solve(vec![one.clone(); 3]), Err(Error::NeedsPivoting));
    assert_eq!(constants.solve_transposed(vec![one.clone(); 3]), Err(Error::NeedsPivoting));
    assert_eq!(Matrix::identity(1).solve_transposed([one.clone()]), Ok(vec![one.clone()]));
    assert_eq!(constants.particular(vec![one; 3]), Err(Error::Inconsistent));
}

#[test]
fn constants_join_the_field_of_the_other_entries() {
    check_constants_join(PrimeField::new(2).unwrap().element(1));
    check_constants_join(GaloisField::new(2, 8).unwrap().read("1").unwrap());
}

#[test]
fn the_denominator_of_big_integers_is_positive() {
    let a = Matrix::from([[1, 2], [3, 4]]).map(|&entry| Integer::from(entry));
    let b = [1, 0].map(Integer::from);
    let expected = Ok(Fractions { numerators: vec![(-4).into(), 3.into()], denominator: 2.into() });
    assert_eq!(a.solve_fraction_free(&b), expected);
    assert_eq!(a.particular_fraction_free(&b), expected);
    assert_eq!(a.lu().unwrap().solve_fraction_free(&b), expected);
    assert_eq!(a.inverse_fraction_free().unwrap().numerators.to_string(), "-4 2\n3 -1");
    let form = a.rref().unwrap();
    assert_eq!((form.matrix.to_string(), form.denominator), ("2 0\n0 2".into(), 2.into()));
}
