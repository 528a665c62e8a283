//! The laws of polynomials and fractions over several domains, and their conversions.

use crate::laws::{self, for_all};
use crate::numbers::{integers, rationals};
use gefamily_algebra::*;
use proptest::collection::vec;
use proptest::prelude::*;
use std::fmt::Debug;

/// Strategies are boxed so that the laws are compiled once for each type.
type Values<T> = BoxedStrategy<T>;

fn read<T: Debug + 'static>(
    texts: impl Strategy<Value = String> + 'static,
    reader: impl Reader<Element = T> + 'static,
) -> Values<T> {
    texts.prop_map(move |text| reader.read(&text).unwrap()).boxed()
}

fn small<T: Debug + 'static>(reader: impl Reader<Element = T> + 'static) -> Values<T> {
    read((-5..=5_i32).prop_map(|n| n.to_string()), reader)
}

pub fn small_rationals() -> Values<Rational> {
    (-5..=5, 1..4).prop_map(|(a, b)| Rational::new(a, b).unwrap()).boxed()
}

fn gaussians() -> Values<Gaussian> {
    (-2..=2, -2..=2).prop_map(|(re, im)| Gaussian::new(re, im)).boxed()
}

pub fn dense<R: Ring + 'static>(coefficients: Values<R>, length: usize) -> Values<Dense<R>> {
    vec(coefficients, 0..=length).prop_map(Dense::new).boxed()
}

/// Up to `terms` terms, each with up to `degree` factors from these variables.
pub fn sparse<R: Ring + 'static>(
    coefficients: Values<R>,
    variables: &'static [&'static str],
    terms: usize,
    degree: usize,
) -> Values<Sparse<R>> {
    let factors = vec(proptest::sample::select(variables), 0..=degree);
    let term = (coefficients, factors).prop_map(|(coefficient, factors)| {
        factors.into_iter().map(Sparse::variable).product::<Sparse<R>>().scaled(&coefficient)
    });
    vec(term, 0..=terms).prop_map(|terms| terms.into_iter().sum()).boxed()
}

fn in_xyz<R: Ring + 'static>(coefficients: Values<R>) -> Values<Sparse<R>> {
    sparse(coefficients, &["x", "y", "z"], 4, 3)
}

fn recursive<R: Ring + 'static>(coefficients: Values<R>) -> Values<Recursive<R>> {
    in_xyz(coefficients).prop_map(|p| Recursive::from(&p)).boxed()
}

fn fractions<R: GcdDomain + 'static>(parts: Values<R>) -> Values<Fraction<R>> {
    (parts.clone(), parts)
        .prop_map(|(a, b)| Fraction::new(a.clone(), b).unwrap_or(a.into()))
        .boxed()
}

#[test]
fn dense_polynomials_obey_the_laws() {
    laws::gcd_domain(&dense(integers().boxed(), 14));
    laws::gcd_domain(&dense(small_rationals(), 14));
    laws::gcd_domain(&dense(small(FixedPrimeField::<7>), 60));
    laws::gcd_domain(&dense(small(PrimeField::new(2).unwrap()), 8));
    laws::gcd_domain(&dense(gaussians(), 6));
    laws::gcd_domain(&dense(dense(small(Integers), 3), 4));
}

#[test]
fn sparse_polynomials_obey_the_laws() {
    laws::gcd_domain(&in_xyz(integers().boxed()));
    laws::gcd_domain(&in_xyz(small_rationals()));
    laws::gcd_domain(&sparse(small_rationals(), &["t"], 12, 40));
    laws::gcd_domain(&in_xyz(small(PrimeField::new(2).unwrap())));
    laws::gcd_domain(&in_xyz(small(PrimeField::new(5).unwrap())));
    laws::gcd_domain(&in_xyz(gaussians()));
}

#[test]
fn recursive_polynomials_obey_the_laws() {
    laws::gcd_domain(&recursive(small(Integers)));
    laws::gcd_domain(&recursive(small_rationals()));
    laws::gcd_domain(&recursive(small(PrimeField::new(5).unwrap())));
}

#[test]
fn fractions_obey_the_laws() {
    laws::field(&fractions(integers().boxed()));
    laws::field(&fractions(gaussians()));
    laws::field(&fractions(dense(small(FixedPrimeField::<7>), 4)));
    laws::field(&fractions(sparse(small_rationals(), &["x", "y"], 3, 2)));
    laws::field(&fractions(sparse(small(PrimeField::new(2).unwrap()), &["x", "y"], 3, 2)));
}

#[test]
fn what_is_printed_reads_back() {
    let field = PrimeField::new(5).unwrap();
    laws::reads_back(&in_xyz(rationals().boxed()), &Polynomials);
    laws::reads_back(&in_xyz(gaussians()), &PolynomialsOver(GaussianIntegers));
    laws::reads_back(&in_xyz(small(field)), &PolynomialsOver(field));
    laws::reads_back(&fractions(in_xyz(small_rationals())), &RationalFunctions);
    laws::reads_back(&fractions(in_xyz(gaussians())), &RationalFunctionsOver(GaussianIntegers));
    laws::reads_back(&fractions(in_xyz(small(field))), &RationalFunctionsOver(field));
    for_all(in_xyz(small_rationals()), |p| {
        assert_eq!(Recursive::from(&p).to_string().parse(), Ok(p));
    });
}

#[test]
fn conversions_keep_values_and_arithmetic() {
    for_all((in_xyz(small(Integers)), in_xyz(small(Integers))), |(a, b)| {
        let (nested_a, nested_b) = (Recursive::from(&a), Recursive::from(&b));
        assert_eq!(Sparse::from(&nested_a), a);
        assert_eq!(Sparse::from(&(&nested_a - &nested_b)), &a - &b);
        assert_eq!(Sparse::from(&(&nested_a * &nested_b)), &a * &b);
        assert_eq!(a.to_dense().is_some(), a.variables().len() < 2);
    });
    for_all(dense(integers().boxed(), 6), |p| {
        assert_eq!(Sparse::from_dense(&p, "t").to_dense().as_ref(), Some(&p));
        assert_eq!(Recursive::from_dense(&p, "t").to_dense().as_ref(), Some(&p));
        assert_eq!(Sparse::from_dense(&p, "x").to_string(), p.to_string());
    });
}

#[test]
fn sparse_and_recursive_gcds_agree_on_products() {
    for_all(vec(in_xyz(small(Integers)), 4), |f| {
        let (a, b) = (&f[0] * &f[1] * &f[2], &f[0] * &f[1] * &f[3]);
        let nested = Recursive::from(&a).gcd(&Recursive::from(&b));
        assert_eq!(a.gcd(&b), Sparse::from(&nested).canonical());
    });
}

#[test]
fn evaluation_commutes_with_products_and_substitution() {
    for_all((in_xyz(small_rationals()), in_xyz(small_rationals())), |(a, b)| {
        let point = |name: &str| Rational::from(i32::from(name.as_bytes()[0]) - 100);
        assert_eq!((&a * &b).evaluate(point), a.evaluate(point) * b.evaluate(point));
        let moved = |name: &str| if name == "y" { b.evaluate(point) } else { point(name) };
        assert_eq!(a.substitute("y", &b).evaluate(point), a.evaluate(moved));
        assert_eq!(a.coefficients_in("y").degree(), a.degree_in("y").map(|d| d as usize));
    });
}
