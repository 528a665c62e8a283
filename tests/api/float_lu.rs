//! Float factors, multiplied back and compared with LAPACK's.

use crate::support::oracle::{self, Getrf, THRESHOLD};
use crate::support::sample::{Sample, dominant, of_rank, random, wide};
use crate::support::stored::{Factors, Form, Stored};
use crate::support::{oblong_shapes, on_each_isa, orders};
use gefamily::{Error, Matrix, Pivot};

for_each_float!(
    square,
    tall_wide_and_empty,
    large,
    full_pivoting,
    no_pivoting,
    rank_deficient,
    zero_columns,
    every_storage,
);

/// Factors `a` in place in each form, and checks that all agree and multiply back.
pub fn factor<T: Sample>(
    a: &Matrix<T>,
    pivot: Pivot,
    forms: &[Form],
    isa: gefamily::Isa,
) -> Factors<T> {
    let case = format!("{} x {}, {pivot}, {isa:?}", a.rows(), a.cols());
    let mut all = forms.iter().filter(|form| form.holds(a)).map(|&form| {
        let mut stored = Stored::new(a, form);
        let factors = with_view!(stored, |view| Factors::of(&view.into_lu_with(pivot).unwrap()));
        let packed = Matrix::from_fn(a.rows(), a.cols(), |i, j| {
            if i > j { factors.l[(i, j)] } else { factors.u[(i, j)] }
        });
        assert!(stored.contents() == packed, "{case}, {form:?}: the caller's memory differs");
        (form, factors)
    });
    let (first_form, first) = all.next().unwrap();
    check_factors(a, &first, pivot, &format!("{case}, {first_form:?}"));
    for (form, factors) in all.filter(|(_, factors)| *factors != first) {
        // Full pivoting breaks ties in the order of storage.
        let tie = (&factors.row_order, &factors.col_order) != (&first.row_order, &first.col_order);
        assert!(pivot == Pivot::Full && tie, "{case}: {form:?} differs from {first_form:?}");
        check_factors(a, &factors, pivot, &format!("{case}, {form:?}"));
    }
    first
}

fn check_factors<T: Sample>(a: &Matrix<T>, factors: &Factors<T>, pivot: Pivot, case: &str) {
    let residual = oracle::factor_residual(a, factors);
    assert!(residual < THRESHOLD, "{case}: the residual is {residual}");
    let Factors { l, u, .. } = factors;
    if pivot != Pivot::None {
        // Complex pivots are chosen by |re| + |im|.
        let bound = 2f64.sqrt() * (1.0 + 8.0 * T::EPSILON);
        assert!(l.entries().all(|entry| entry.wide().norm() <= bound), "{case}: L is large");
    }
    if pivot == Pivot::Full {
        let size = |entry: &T| entry.wide().l1_norm();
        let at_most = |entry: &T, pivot: &T| size(entry) <= size(pivot) * (1.0 + 2.0 * T::EPSILON);
        assert!(a.entries().all(|entry| at_most(entry, &u[(0, 0)])), "{case}");
        for k in 0..u.rows() {
            assert!((k..u.cols()).all(|j| at_most(&u[(k, j)], &u[(k, k)])), "{case}, row {k}");
        }
    }
}

fn matches_lapack<T: Sample>(shapes: impl Iterator<Item = (usize, usize)>) {
    for (m, n) in shapes {
        let a = random::<T>(m, n, 1);
        let lapack = Getrf::of(&a);
        on_each_isa(|isa| {
            let factors = factor(&a, Pivot::Partial, &Form::layouts(m + n), isa);
            assert!(!factors.singular);
            // In single precision, rounding can rightly turn a near tie the other way.
            if T::EPSILON == f64::EPSILON || m.min(n) < 16 {
                assert_eq!(factors.swaps, lapack.swaps(), "{m} x {n}, {isa:?}");
                let theirs = lapack.packed(n);
                let u =
                    Matrix::from_fn(
                        m.min(n),
                        n,
                        |i, j| if i <= j { theirs[(i, j)] } else { 0.0.into() },
                    );
                let apart = oracle::distance(&wide(&factors.u), &u);
                assert!(apart <= T::EPSILON.sqrt() * oracle::norm(&u), "{m} x {n}, {isa:?}");
            }
        });
    }
}

fn square<T: Sample>() {
    matches_lapack::<T>(orders().map(|n| (n, n)));
}

fn tall_wide_and_empty<T: Sample>() {
    matches_lapack::<T>(oblong_shapes());
}

fn large<T: Sample>() {
    matches_lapack::<T>([(645, 645)].into_iter());
}

fn shapes_up_to(limit: usize) -> impl Iterator<Item = (usize, usize)> {
    orders().map(|n| (n, n)).chain(oblong_shapes()).filter(move |(m, n)| m * n <= limit * limit)
}

fn full_pivoting<T: Sample>() {
    for (m, n) in shapes_up_to(129) {
        let a = random::<T>(m, n, 2);
        on_each_isa(|isa| assert!(!factor(&a, Pivot::Full, &Form::layouts(m), isa).singular));
    }
}

fn no_pivoting<T: Sample>() {
    for (m, n) in shapes_up_to(193) {
        let a = dominant::<T>(m, n, 3);
        on_each_isa(|isa| {
            let factors = factor(&a, Pivot::None, &Form::layouts(n), isa);
            assert!(factors.swaps.into_iter().eq(0..m.min(n)));
        });
    }
    for (n, k) in [(2, 0), (9, 7), (40, 17), (130, 100)] {
        let mut a = Matrix::<T>::identity(n);
        (a[(k, k)], a[(n - 1, k)]) = (T::zero(), T::one());
        on_each_isa(|isa| {
            for form in Form::ALL {
                let error = with_view!(Stored::new(&a, form), |a| a.lu_with(Pivot::None).err());
                assert_eq!(error, Some(Error::NeedsPivoting), "{n}, {form:?}, {isa:?}");
            }
        });
    }
}

fn rank_deficient<T: Sample>() {
    for (m, n, rank) in
        [(5, 5, 0), (7, 7, 3), (20, 33, 1), (33, 20, 9), (70, 70, 69), (130, 130, 50)]
    {
        let a = of_rank::<T>(m, n, rank, 4);
        on_each_isa(|isa| {
            factor(&a, Pivot::Partial, &Form::layouts(m), isa);
            factor(&a, Pivot::Full, &Form::layouts(n), isa);
        });
    }
}

fn zero_columns<T: Sample>() {
    for n in orders().filter(|n| (1..=193).contains(n)) {
        for zero in [0, n / 2, n - 1] {
            let mut a = random::<T>(n, n, 5);
            (0..n).for_each(|i| a[(i, zero)] = T::zero());
            on_each_isa(|isa| {
                let factors = factor(&a, Pivot::Partial, &Form::layouts(zero), isa);
                assert!(
                    factors.singular && factors.u[(zero, zero)].is_zero(),
                    "{n}, {zero}, {isa:?}"
                );
            });
        }
    }
}

fn every_storage<T: Sample>() {
    for (m, n) in [(1, 1), (1, 9), (9, 1), (13, 13), (35, 18), (18, 35)] {
        let a = random::<T>(m, n, 6);
        on_each_isa(|isa| {
            let in_place = factor(&a, Pivot::Partial, &Form::ALL, isa);
            for form in Form::ALL {
                let mut stored = Stored::new(&a, form);
                assert_eq!(with_view!(stored, |view| Factors::of(&view.lu().unwrap())), in_place);
                assert_eq!(stored.contents(), a);
            }
        });
    }
}
