//! Float solutions and determinants, against LAPACK's.

use crate::support::oracle::{self, Getrf, THRESHOLD};
use crate::support::sample::{Sample, dominant, random, wide};
use crate::support::stored::{Form, Stored};
use crate::support::{on_each_isa, orders};
use approx::assert_abs_diff_eq;
use gefamily::{Determinant, Error, Matrix, Pivot};

for_each_float!(solutions, reused_factors, mixed_storage, singular_systems, determinants);

/// A system, and how far from LAPACK's a right answer can be.
struct System<T> {
    a: Matrix<T>,
    b: Matrix<T>,
    lapack: Getrf,
    tolerance: f64,
}

impl<T: Sample> System<T> {
    fn new(a: Matrix<T>, count: usize) -> Self {
        let (b, lapack) = (random(a.rows(), count, 8), Getrf::of(&a));
        let tolerance = THRESHOLD * T::EPSILON * lapack.condition();
        System { a, b, lapack, tolerance }
    }

    fn check(&self, transpose: u8, x: &Matrix<T>, case: &str) {
        let a = if transpose == b'T' { self.a.clone().transpose() } else { self.a.clone() };
        let case =
            format!("order {}, {} columns, {}, {case}", a.rows(), x.cols(), transpose as char);
        let residual = oracle::solve_residual(&a, x, &self.b);
        assert!(residual < THRESHOLD, "{case}: the residual is {residual}");
        let theirs = self.lapack.solve(transpose, &wide(&self.b));
        assert!(
            oracle::distance(&wide(x), &theirs) <= self.tolerance * oracle::norm(&theirs),
            "{case}"
        );
    }
}

fn sizes() -> impl Iterator<Item = (usize, usize)> {
    let many = [(3, 300), (33, 0), (33, 130), (129, 129), (200, 65)];
    orders().flat_map(|n| [(n, 1), (n, 2 + n * 7 % 37)]).chain(many)
}

fn solutions<T: Sample>() {
    for (n, count) in sizes().chain([(645, 9)]) {
        let system = System::new(random::<T>(n, n, 7), count);
        on_each_isa(|isa| {
            for form in Form::layouts(n + count).into_iter().filter(|form| form.holds(&system.b)) {
                let (mut a, mut b) = (Stored::new(&system.a, form), Stored::new(&system.b, form));
                with_view!(a, |a| with_view!(b, |b| a.solve_in_place(b))).unwrap();
                system.check(b'N', &b.contents(), &format!("{form:?}, {isa:?}"));
                assert!(a.contents() == system.a);
            }
        });
    }
}

fn reused_factors<T: Sample>() {
    for (index, (n, count)) in sizes().enumerate() {
        let pivot = [Pivot::Partial, Pivot::Full, Pivot::None][if n < 130 { index % 3 } else { 0 }];
        let a = if pivot == Pivot::None { dominant(n, n, 9) } else { random::<T>(n, n, 9) };
        let system = System::new(a, count);
        on_each_isa(|isa| {
            for form in Form::layouts(index).into_iter().filter(|form| form.holds(&system.b)) {
                let [mut plain, mut transposed] = [(); 2].map(|()| Stored::new(&system.b, form));
                with_view!(Stored::new(&system.a, form), |a| {
                    let lu = a.into_lu_with(pivot).unwrap();
                    with_view!(plain, |b| lu.solve_in_place(b)).unwrap();
                    with_view!(transposed, |b| lu.solve_transposed_in_place(b)).unwrap();
                });
                let case = format!("{pivot}, {form:?}, {isa:?}");
                system.check(b'N', &plain.contents(), &case);
                system.check(b'T', &transposed.contents(), &case);
            }
        });
    }
}

fn mixed_storage<T: Sample>() {
    for count in [1, 4] {
        let system = System::new(random::<T>(11, 11, 10), count);
        for (a_form, b_form) in Form::ALL.into_iter().flat_map(|a| Form::ALL.map(|b| (a, b))) {
            let (mut a, mut b) = (Stored::new(&system.a, a_form), Stored::new(&system.b, b_form));
            let case = format!("{a_form:?}, {b_form:?}");
            system.check(b'N', &with_view!(a, |a| with_view!(b, |b| a.solve(b))).unwrap(), &case);
            assert_eq!(b.contents(), system.b);
            with_view!(a, |a| with_view!(b, |b| a.solve_in_place(b))).unwrap();
            system.check(b'N', &b.contents(), &case);
        }
    }
}

fn singular_systems<T: Sample>() {
    for n in [1, 2, 8, 17, 40, 65, 130] {
        let (mut a, b) = (random::<T>(n, n, 11), random::<T>(n, 3, 12));
        (0..n).for_each(|i| a[(i, n - 1)] = T::zero());
        on_each_isa(|_| {
            for form in Form::ALL {
                let mut x = Stored::new(&b, form);
                with_view!(Stored::new(&a, form), |a| {
                    assert_eq!(with_view!(x, |x| a.solve_in_place(x)), Err(Error::Singular));
                    assert!(a.det().unwrap().is_zero());
                    let lu = a.into_lu().unwrap();
                    assert_eq!(with_view!(x, |x| lu.solve_in_place(x)), Err(Error::Singular));
                    assert_eq!(
                        with_view!(x, |x| lu.solve_transposed_in_place(x)),
                        Err(Error::Singular)
                    );
                    assert!(lu.det().unwrap().is_zero());
                });
                assert_eq!(x.contents(), b);
            }
        });
    }
}

fn determinants<T: Sample>() {
    for n in orders() {
        let System { a, lapack, tolerance, .. } = System::new(random::<T>(n, n, 13), 0);
        let (sign, ln) = lapack.log_det();
        let check = |det: Determinant<T>| {
            let epsilon = tolerance + 4.0 * T::EPSILON * ln.abs();
            assert_abs_diff_eq!(det.ln_abs(), ln, epsilon = epsilon);
            assert_abs_diff_eq!(
                (det.sign().wide() - sign).norm(),
                0.0,
                epsilon = tolerance.min(0.5)
            );
        };
        on_each_isa(|_| {
            for form in Form::layouts(n) {
                let mut stored = Stored::new(&a, form);
                check(with_view!(stored, |a| a.det()).unwrap());
                assert!(stored.contents() == a);
            }
            check(a.lu().unwrap().det().unwrap());
        });
        if n < 70 {
            check(a.lu_with(Pivot::Full).unwrap().det().unwrap());
        }
    }
}
