//! The laws of each structure, checked on seeded random triples. Each check includes those of the
//! structures below it.

use gefamily_algebra::{Field, GcdDomain, Group, IntegralDomain, Measured, Monoid, Reader, Ring};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::fmt::{Debug, Display};

/// Runs assertions on seeded values, and shrinks a value that fails them.
pub fn for_all<T: Debug>(values: impl Strategy<Value = T>, check: impl Fn(T)) {
    let config = Config {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&values, |value| {
        check(value);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

fn for_triples<T: Debug>(elements: &impl Strategy<Value = T>, check: impl Fn(&T, &T, &T)) {
    for_all((elements, elements, elements), |(a, b, c)| check(&a, &b, &c));
}

pub fn monoid<T: Monoid>(elements: &impl Strategy<Value = T>) {
    assert!(T::zero().is_zero());
    for_triples(elements, |a, b, c| {
        assert_eq!(a.plus(b).plus(c), a.plus(&b.plus(c)));
        assert_eq!(a.plus(b), b.plus(a));
        assert_eq!(T::zero().plus(a), *a);
        assert_eq!(a.is_zero(), *a == T::zero());
        assert_eq!(a.repeated(3), a.plus(a).plus(a));
        assert!(a.repeated(0).is_zero());
    });
}

pub fn group<T: Group>(elements: &impl Strategy<Value = T>) {
    monoid(elements);
    for_triples(elements, |a, b, _| {
        assert!(a.plus(&a.negated()).is_zero());
        assert_eq!(a.minus(b).plus(b), *a);
        assert_eq!(a.minus(b).is_zero(), a == b);
    });
}

pub fn ring<T: Ring>(elements: &impl Strategy<Value = T>) {
    group(elements);
    assert!(T::one().is_one() && !T::one().is_zero());
    for_triples(elements, |a, b, c| {
        assert_eq!(a.times(b).times(c), a.times(&b.times(c)));
        assert_eq!(a.times(b), b.times(a));
        assert_eq!(a.times(&b.plus(c)), a.times(b).plus(&a.times(c)));
        assert_eq!(T::one().times(a), *a);
        assert!(a.times(&T::zero()).is_zero());
        assert_eq!(a.is_one(), *a == T::one());
        assert_eq!(a.minus_product(b, c), a.minus(&b.times(c)));
        assert_eq!(a.power(3), a.times(a).times(a));
        assert!(a.power(0).is_one());
        assert_eq!(T::from_i64(-6).times(a), a.repeated(6).negated());
        assert_eq!(a.clone().normalized(), *a);
    });
}

pub fn integral_domain<T: IntegralDomain>(elements: &impl Strategy<Value = T>) {
    ring(elements);
    for_triples(elements, |a, b, _| {
        let product = a.times(b);
        assert_eq!(product.is_zero(), a.is_zero() || b.is_zero());
        assert_eq!(a.checked_quotient(&T::zero()), None);
        assert_eq!(a.is_unit(), T::one().checked_quotient(a).is_some());
        if let Some(quotient) = a.checked_quotient(b) {
            assert_eq!(quotient.times(b), *a);
        }
        if !b.is_zero() {
            assert_eq!(product.checked_quotient(b).as_ref(), Some(a));
            assert_eq!(product.exact_quotient(b), *a);
            assert_eq!(product.plus(&T::one()).checked_quotient(b).is_some(), b.is_unit());
        }
    });
}

pub fn gcd_domain<T: GcdDomain>(elements: &impl Strategy<Value = T>) {
    integral_domain(elements);
    assert!(T::zero().gcd(&T::zero()).is_zero() && T::zero().unit_part().is_one());
    for_triples(elements, |a, b, c| {
        assert!(a.unit_part().is_unit());
        assert_eq!(a.canonical().times(&a.unit_part()), *a);
        assert_eq!(a.times(&b.unit_part()).canonical(), a.canonical());
        assert_eq!(a.gcd(&T::zero()), a.canonical());
        let gcd = a.gcd(b);
        assert_eq!(gcd, b.gcd(a));
        assert_eq!(gcd, gcd.canonical());
        for multiple in [a, b] {
            assert!(multiple.is_zero() || multiple.checked_quotient(&gcd).is_some());
        }
        assert_eq!(a.times(c).gcd(&b.times(c)), gcd.times(c).canonical());
        assert_eq!(a.lcm(b).times(&gcd).canonical(), a.times(b).canonical());
    });
}

pub fn field<T: Field + GcdDomain>(elements: &impl Strategy<Value = T>) {
    gcd_domain(elements);
    assert_eq!(T::zero().inverse(), None);
    for_all(elements, |a| match a.inverse() {
        Some(inverse) => assert!(inverse.times(&a).is_one()),
        None => assert!(a.is_zero()),
    });
}

pub fn measured<T: Measured>(elements: &impl Strategy<Value = T>) {
    assert_eq!(T::zero().size(), 0.0);
    for_all(elements, |a| {
        assert!(a.size().is_finite());
        assert_eq!(a.size() > 0.0, !a.is_zero());
        assert!((a.negated().size() - a.size()).abs() <= 1e-12 * a.size());
        assert!(a.is_zero() || a.repeated(2).size() > a.size());
    });
}

/// What is printed has no space, and reads back.
pub fn reads_back<T>(elements: &impl Strategy<Value = T>, reader: &impl Reader<Element = T>)
where
    T: Monoid + Display + Send + Sync,
{
    for_all(elements, |a| {
        let text = a.to_string();
        assert!(!text.contains(char::is_whitespace), "{text}");
        assert_eq!(reader.read(&text), Ok(a));
    });
}
