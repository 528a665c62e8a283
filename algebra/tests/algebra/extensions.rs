//! Galois fields, number fields, and the test for irreducibility.

use crate::finite::{LARGEST_PRIME, words};
use crate::laws::{self, for_all};
use crate::numbers::rationals;
use gefamily_algebra::*;
use proptest::collection::vec;
use proptest::prelude::*;

#[test]
fn galois_fields_obey_the_laws() {
    for (prime, degree) in [(2, 1), (2, 8), (3, 2), (7, 1), (5, 4), (LARGEST_PRIME, 5)] {
        let field = GaloisField::new(prime, degree).unwrap();
        let elements = vec(words(prime), 0..10).prop_map(|c| field.element(&c));
        laws::field(&elements);
        laws::reads_back(&elements, &field);
        for_all(&elements, |a| assert_eq!((0..degree).fold(a.clone(), |a, _| a.power(prime)), a));
    }
}

#[test]
fn number_fields_obey_the_laws() {
    for polynomial in ["a^2-2", "3t^3-t/2+1", "2a-1"] {
        let field = NumberField::new(polynomial).unwrap();
        let elements = vec(rationals(), 0..4).prop_map(|c| field.element(&c));
        laws::field(&elements);
        laws::reads_back(&elements, &field);
        assert!(field.read(polynomial).unwrap().is_zero());
    }
}

#[test]
fn galois_fields_use_the_documented_polynomial() {
    for (prime, degree, polynomial) in [
        (3, 2, "x^2+1"),
        (5, 2, "x^2+x+1"),
        (2, 8, "x^8+x^4+x^3+x+1"),
        (2, 128, "x^128+x^7+x^2+x+1"),
    ] {
        assert_eq!(GaloisField::new(prime, degree).unwrap().polynomial().to_string(), polynomial);
    }
    let product = GaloisField::new(2, 8).unwrap().read("(a^6+a^4+a+1)(a^7+a^6+a^3+a)");
    assert_eq!(product.unwrap().to_string(), "1");
}

#[test]
fn constants_join_the_extension_that_they_meet() {
    let field = GaloisField::new(2, 3).unwrap();
    assert!((field.element(&[]) + Galois::one() + Galois::one()).is_zero());
    assert_eq!((field.generator() - Galois::from_i64(3)).to_string(), "a+1");
    assert_eq!(Galois::from_i64(2), field.element(&[]));
    assert_eq!(field.generator(), GaloisField::new(2, 3).unwrap().generator());
    assert_ne!(field.generator(), GaloisField::new(2, 4).unwrap().generator());
}

#[test]
#[should_panic(expected = "one extension field")]
fn elements_of_two_extensions_do_not_mix() {
    let [a, b] = ["a^2-2", "a^2-3"].map(|text| NumberField::new(text).unwrap().generator());
    let _ = a * b;
}

#[test]
fn fields_out_of_range_are_refused() {
    for (prime, degree, cause) in
        [(4, 2, "not prime"), (2, 0, "from 1"), (2, u32::MAX, "256"), (LARGEST_PRIME, 17, "2^1024")]
    {
        assert!(GaloisField::new(prime, degree).unwrap_err().to_string().contains(cause));
    }
    for (polynomial, cause) in [
        ("5", "one symbol"),
        ("a^2-b", "one symbol"),
        ("a-a", "degree from 1"),
        ("a^65-2", "limit of 64"),
        ("a^2-2e200", "200 digits"),
        ("a^2-", "cannot read"),
        ("a+1/a", "cannot read"),
        ("a^2-4", "a^2-4 is reducible: it has the factor a"),
    ] {
        let message = NumberField::new(polynomial).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    let field = NumberField::new("a^2-2e100").unwrap();
    assert!(field.read("a^99999").unwrap_err().cause.contains("limit"));
    assert!(field.read("b").unwrap_err().cause.contains("symbol `b`"));
}

fn dense(text: &str) -> Dense<Integer> {
    let variable = |_: &str| Some(Dense::monomial(Integer::one(), 1));
    Expression::parse(text).unwrap().evaluate(|n| Dense::constant(n.clone()), variable).unwrap()
}

/// Whether it is accepted. The factor in a refusal is checked by division.
fn is_irreducible(text: &str) -> bool {
    match NumberField::new(text) {
        Ok(_) => true,
        Err(DomainError::Reducible { factor, .. }) => {
            let (factor, whole) = (dense(&factor), dense(text));
            assert!(Some(0) < factor.degree() && factor.degree() < whole.degree());
            assert!(whole.checked_quotient(&factor).is_some(), "{factor} in {text}");
            false
        }
        Err(error) => panic!("{text}: {error}"),
    }
}

/// The polynomial whose roots are all the sums of these square roots. Modulo any prime, its factors
/// have degree 1 or 2.
fn swinnerton_dyer(primes: &[i64]) -> Dense<Integer> {
    let x = dense("x");
    primes.iter().fold(x.clone(), |f, &prime| {
        // f(x + sqrt p) = even + odd * sqrt p, by Horner's rule.
        let (prime, mut even, mut odd) = (Dense::from_i64(prime), Dense::zero(), Dense::zero());
        for c in f.coefficients().iter().rev() {
            let next = even.times(&x).plus(&odd.times(&prime)).plus(&Dense::constant(c.clone()));
            (odd, even) = (odd.times(&x).plus(&even), next);
        }
        even.power(2).minus_product(&prime, &odd.power(2))
    })
}

#[test]
fn polynomials_that_split_modulo_every_prime_are_decided() {
    let primes = [2, 3, 5, 7, 11, 13];
    assert_eq!(swinnerton_dyer(&primes[..2]), dense("x^4-10x^2+1"));
    for count in 1..=primes.len() {
        assert!(is_irreducible(&swinnerton_dyer(&primes[..count]).to_string()));
    }
    let product = swinnerton_dyer(&primes[..5]).times(&swinnerton_dyer(&primes[1..]));
    assert!(!is_irreducible(&product.to_string()));
}

#[test]
fn known_polynomials_are_decided() {
    for text in ["x^4+1", "x^64+1", "x^64-x-1", "(x^61-1)/(x-1)", "6x^2+6", "x^2-2e198"] {
        assert!(is_irreducible(text), "{text}");
    }
    let linear: String = (1..=64).map(|k| format!("(x-{k})")).collect();
    let quadratic: String = (1..=32).map(|k| format!("(x^2+{k})")).collect();
    for text in ["x^4+4", "x^2", "(x^2+1)^2", "x^2-1e198", "x^60+1", &linear, &quadratic] {
        assert!(!is_irreducible(text), "{text}");
    }
}

#[test]
fn products_are_refused_and_eisenstein_polynomials_accepted() {
    let eisenstein = || {
        (vec(-999..999_i64, 0..7), 0..500_i64).prop_map(|(middle, leading)| {
            let coefficients = [2].into_iter().chain(middle.iter().map(|c| 2 * c));
            Dense::new(coefficients.chain([2 * leading + 1]).map(Integer::from).collect())
        })
    };
    for_all((eisenstein(), eisenstein()), |(f, g)| {
        assert!(is_irreducible(&f.to_string()));
        assert!(!is_irreducible(&f.times(&g).to_string()));
    });
}
