//! At each point exactly one case holds, and its answer is that of plain elimination there.

use crate::{analysis, matrix};
use gefamily_algebra::{Algebraic, Field, IntegralDomain, NumberField};
use gefamily_algebra::{Poly, RatFun, Rational, Reader, Ring};
use gefamily_generator::backend::interpreter::Matrix;
use gefamily_generator::cases::{Analysis, Case};
use std::collections::BTreeSet;

/// The reduced row echelon form, by Gauss-Jordan.
pub fn reduced<F: Field>(a: &Matrix<F>) -> Matrix<F> {
    let mut rows: Vec<Vec<F>> = a.entries().chunks(a.columns()).map(<[F]>::to_vec).collect();
    let mut rank = 0;
    for j in 0..a.columns() {
        let Some(found) = (rank..rows.len()).find(|i| !rows[*i][j].is_zero()) else { continue };
        rows.swap(rank, found);
        let pivot: Vec<_> = rows[rank].iter().map(|it| it.exact_quotient(&rows[rank][j])).collect();
        for row in &mut rows {
            *row = row.iter().zip(&pivot).map(|(it, by)| it.minus_product(&row[j], by)).collect();
        }
        rows[rank] = pivot;
        rank += 1;
    }
    Matrix::from_fn(a.rows(), a.columns(), |i, j| rows[i][j].clone())
}

/// Values of the parameters, in a field that holds the rationals.
pub struct Point<'a, F> {
    pub analysis: &'a Analysis,
    pub values: Vec<F>,
    pub embed: &'a dyn Fn(&Rational) -> F,
}

impl<F: Field> Point<'_, F> {
    fn value(&self, polynomial: &Poly) -> F {
        let place = |name: &str| self.analysis.parameters.iter().position(|it| it == name).unwrap();
        polynomial.map(self.embed).evaluate(|name| self.values[place(name)].clone())
    }

    pub fn matrix(&self, a: &Matrix<RatFun>) -> Option<Matrix<F>> {
        let entries =
            a.map(|it| self.value(it.numerator()).checked_quotient(&self.value(it.denominator())));
        entries.entries().iter().all(Option::is_some).then(|| entries.map(|it| it.clone().unwrap()))
    }

    pub fn cases(&self) -> Vec<usize> {
        let holds = |case: &Case| {
            case.zero.iter().all(|it| self.value(it).is_zero())
                && case.nonzero.iter().all(|it| !self.value(it).is_zero())
        };
        (0..self.analysis.cases.len()).filter(|k| holds(&self.analysis.cases[*k])).collect()
    }

    /// Gives the case that holds, unless the matrix is undefined.
    fn check(&self, text: &str) -> Option<usize> {
        let context = || format!("{text} at {:?}\n{}", self.values, self.analysis);
        let Some(a) = self.matrix(&matrix(text)) else {
            assert!(self.cases().is_empty(), "{}", context());
            return None;
        };
        let [number] = self.cases()[..] else { panic!("not one case: {}", context()) };
        let (case, expected) = (&self.analysis.cases[number], reduced(&a));
        let form = self.matrix(&case.form).unwrap_or_else(|| panic!("undefined: {}", context()));
        assert!(
            form.entries().iter().zip(expected.entries()).all(|(a, b)| a.minus(b).is_zero()),
            "{}",
            context()
        );
        let n = a.columns() - 1;
        let rank =
            |end| (0..a.rows()).filter(|i| (0..end).any(|j| !expected[(*i, j)].is_zero())).count();
        assert_eq!((case.rank(Some(n)), case.rank(None)), (rank(n), rank(n + 1)));
        assert_eq!(case.solution(n).is_some(), rank(n) == rank(n + 1));
        if let Some(solution) = case.solution(n) {
            let [x, null] =
                [solution.particular, solution.null_space].map(|it| self.matrix(&it).unwrap());
            assert_eq!(null.columns(), n - rank(n));
            for i in 0..a.rows() {
                let less = |start, x: &Matrix<F>, k| {
                    (0..n).fold(start, |rest: F, j| rest.minus_product(&a[(i, j)], &x[(j, k)]))
                };
                assert!(less(a[(i, n)].clone(), &x, 0).is_zero());
                assert!((0..null.columns()).all(|k| less(F::zero(), &null, k).is_zero()));
            }
        }
        Some(number)
    }
}

/// Every list of so many of the values.
pub fn grid<F: Clone>(values: &[F], length: usize) -> Vec<Vec<F>> {
    (0..length).fold(vec![Vec::new()], |lists, _| {
        let longer = |list: &Vec<F>| -> Vec<_> {
            values.iter().map(|value| [&list[..], std::slice::from_ref(value)].concat()).collect()
        };
        lists.iter().flat_map(longer).collect()
    })
}

/// Checks a grid, and along lines through it a root of each factor of each condition.
pub fn check(text: &str) {
    let analysis = &analysis(text, None);
    let count = analysis.parameters.len();
    let reach = if count > 2 { 1 } else { 2 };
    let small: Vec<_> = (-reach..=reach).map(Rational::from_i64).collect();
    let mut met = BTreeSet::new();
    for values in grid(&small, count).into_iter().chain([vec![Rational::from_i64(1009); count]]) {
        met.extend(Point { analysis, values, embed: &Rational::clone }.check(text));
    }
    let conditions = analysis.cases.iter().flat_map(|case| case.zero.iter().chain(&case.nonzero));
    let mut roots = BTreeSet::new();
    for condition in conditions {
        for others in grid(&small[1..3], count - 1) {
            let fixed = analysis.parameters[1..].iter().zip(&others);
            let line = fixed.fold(condition.clone(), |rest, (name, value)| {
                rest.substitute(name, &Poly::constant(value.clone()))
            });
            let factors = line.to_dense().unwrap().distinct_factors();
            roots.extend(factors.iter().map(|factor| (factor.to_string(), others.clone())));
        }
    }
    for (factor, others) in roots {
        let field = NumberField::new(&factor).unwrap();
        let embed = &|value: &Rational| field.element(std::slice::from_ref(value));
        let mut values: Vec<Algebraic> = vec![field.read("x").unwrap()];
        values.extend(others.iter().map(embed));
        met.extend(Point { analysis, values, embed }.check(text));
    }
    if count == 1 {
        assert_eq!(met.len(), analysis.cases.len(), "an empty case: {text}\n{analysis}");
        assert_no_needless_case(analysis);
    }
}

fn assert_no_needless_case(analysis: &Analysis) {
    let general = &analysis.cases[0];
    for case in &analysis.cases[1..] {
        let mut denominators = general.form.entries().iter().map(RatFun::denominator);
        let has_pole = denominators.any(|it| it.checked_quotient(&case.zero[0]).is_some());
        assert!(has_pole || case.pivot_columns != general.pivot_columns, "{analysis}");
    }
}

fn check_random(seed: u64, trials: usize, longest: usize, entries: &str) {
    let mut random = fastrand::Rng::with_seed(seed);
    let entries: Vec<_> = entries.split_whitespace().collect();
    for _ in 0..trials {
        let (rows, columns) = (random.usize(1..=longest), random.usize(2..=longest + 1));
        let mut entry = || entries[random.usize(..entries.len())];
        let row = |_| (0..columns).map(|_| entry()).collect::<Vec<_>>().join(" ");
        check(&(0..rows).map(row).collect::<Vec<_>>().join("|"));
    }
}

#[test]
fn random_matrices_in_one_parameter() {
    check_random(1, 150, 4, "0 0 0 1 1 -1 2 x x -x x+1 x-1 2*x-1 x^2 x^2+1 x^2-2 x^2-1");
    check_random(2, 40, 3, "0 1 -1 x 1/x x/(x-1) 1/(x^2+1) x^2+1");
}

#[test]
fn random_matrices_in_several_parameters() {
    check_random(3, 80, 3, "0 0 1 1 -1 2 a b a b a+b a-1 a*b a^2 b^2+1 a*b-1");
    check_random(4, 40, 3, "0 0 1 -1 a b c a b c a-c a*b 1/c");
}
