//! Float rank, against the singular values.

use crate::support::sample::{Sample, of_rank, random};
use crate::support::stored::{Form, Stored};
use crate::support::{oblong_shapes, on_each_isa, oracle, orders};
use gefamily::{Error, Matrix};

for_each_float!(every_shape_and_rank, tolerance, not_finite);

fn every_shape_and_rank<T: Sample>() {
    let shapes = orders().map(|n| (n, n)).chain(oblong_shapes()).filter(|(m, n)| m * n < 17_000);
    for (m, n) in shapes {
        for inner in [0, 1, m.min(n) / 2, m.min(n) + 9] {
            let a = of_rank::<T>(m, n, inner, 14);
            let expected = oracle::rank(&a);
            on_each_isa(|isa| {
                for form in Form::layouts(inner) {
                    let mut stored = Stored::new(&a, form);
                    let rank = with_view!(stored, |a| a.rank());
                    assert_eq!(rank, Ok(expected), "{m} x {n} through {inner}, {form:?}, {isa:?}");
                    assert!(stored.contents() == a);
                }
            });
        }
    }
}

fn tolerance<T: Sample>() {
    let diagonal = [1e-2, 1e3, 1e-25, 1.0];
    let a = Matrix::from_fn(4, 5, |i, j| T::real(if i + 1 == j { diagonal[i] } else { 0.0 }));
    let real = |value| T::real(value).re();
    on_each_isa(|_| {
        for form in Form::ALL {
            with_view!(Stored::new(&a, form), |a| {
                assert_eq!(a.rank(), Ok(3));
                for (tolerance, rank) in [(0.0, 4), (1e-6, 3), (1e-4, 2), (0.5, 1), (1.0, 0)] {
                    assert_eq!(a.rank_with_tolerance(real(tolerance)), Ok(rank), "{tolerance}");
                }
            });
        }
    });
    for bad in [-1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(a.rank_with_tolerance(real(bad)), Err(Error::Tolerance));
    }
}

fn not_finite<T: Sample>() {
    for n in [1, 2, 7, 19, 40] {
        for (bad, place) in
            [(f64::NAN, (0, 0)), (f64::NAN, (n - 1, n / 2)), (f64::INFINITY, (n / 2, n - 1))]
        {
            let mut a = random::<T>(n, n, 15);
            a[place] = T::real(bad);
            on_each_isa(|isa| {
                for form in Form::layouts(n) {
                    let rank = with_view!(Stored::new(&a, form), |a| a.rank());
                    assert_eq!(
                        rank,
                        Err(Error::NotFinite),
                        "{bad} at {place:?}, {form:?}, {isa:?}"
                    );
                }
            });
        }
    }
}
