//! The algorithms on polynomials, each against a plainer route or a known answer.

use crate::laws::for_all;
use crate::numbers::{integers, rationals};
use crate::polynomials::{dense, small_rationals};
use gefamily_algebra::*;
use proptest::collection::vec;
use proptest::prelude::*;

fn poly(text: &str) -> Poly {
    text.parse().unwrap()
}

fn schoolbook<R: Ring>(a: &Dense<R>, b: &Dense<R>) -> Dense<R> {
    let mut sums = vec![R::zero(); a.coefficients().len() + b.coefficients().len()];
    for (i, x) in a.coefficients().iter().enumerate() {
        for (j, y) in b.coefficients().iter().enumerate() {
            sums[i + j] = sums[i + j].plus(&x.times(y));
        }
    }
    Dense::new(sums)
}

#[test]
fn fast_products_match_the_definition() {
    for_all(vec(dense(integers().boxed(), 50), 2), |f| {
        assert_eq!(&f[0] * &f[1], schoolbook(&f[0], &f[1]));
    });
    for_all(vec(dense(any::<u64>().prop_map(Zp::<101>::new).boxed(), 150), 2), |f| {
        assert_eq!(&f[0] * &f[1], schoolbook(&f[0], &f[1]));
    });
    for bits in 1..70 {
        let extreme = Dense::new(vec![(Integer::one() << bits) - Integer::one(); 31]);
        assert_eq!(&extreme * -&extreme, schoolbook(&extreme, &-&extreme));
    }
}

#[test]
fn a_quotient_may_have_larger_coefficients_than_the_dividend() {
    let quotient = poly("(x^40-1)/(x-1)").power(12);
    assert_eq!(poly("(x^40-1)^12+x*(x^40-1)^12"), &quotient * poly("(x-1)^12*(x+1)"));
    let [a, b] = ["(x^40-1)^12", "(x-1)^12"].map(|text| poly(text).to_dense().unwrap());
    assert_eq!(a.checked_quotient(&b), quotient.to_dense());
    let [a, b] = ["(x^2-1)^90", "(x-1)^90"].map(poly);
    assert_eq!(a.checked_quotient(&b), Some(poly("(x+1)^90")));
}

#[test]
fn euclid_s_identities_hold_over_a_field() {
    for_all(vec(dense(small_rationals(), 5), 3), |f| {
        let (a, b) = (&f[0] * &f[2], &f[1] * &f[2]);
        let (g, s, t) = a.extended_gcd(&b);
        assert_eq!(g, a.gcd(&b));
        assert_eq!(g, s * &a + t * &b);
        assert_eq!(f[0].power_modulo(5, &f[1]), f[0].power(5).modulo(&f[1]));
        assert_eq!(a.derivative(), f[0].derivative() * &f[2] + f[2].derivative() * &f[0]);
        match a.div_rem(&f[1]) {
            Some((q, r)) => assert!(r.degree() < f[1].degree() && q * &f[1] + r == a),
            None => assert!(f[1].is_zero()),
        }
    });
}

#[test]
fn planted_roots_are_found() {
    let no_roots = poly("(x^2-2)*(x^2-3)*(x^2-6)").to_dense().unwrap();
    for_all(vec((rationals(), 1..3_u64), 0..4), |planted| {
        let factor = |root: &Rational| Dense::new(vec![-root, Rational::one()]);
        let f = planted.iter().fold(no_roots.clone(), |f, (root, k)| f * factor(root).power(*k));
        let mut roots: Vec<_> = planted.into_iter().map(|(root, _)| root).collect();
        roots.sort();
        roots.dedup();
        assert_eq!(f.rational_roots(), roots);
        assert_eq!(f.square_free_part(), roots.iter().fold(no_roots.clone(), |f, r| f * factor(r)));
    });
    assert!(Dense::<Rational>::zero().rational_roots().is_empty());
    assert!(Dense::<Rational>::from_i64(3).rational_roots().is_empty());
}

#[test]
fn monomials_too_wide_for_a_word_still_multiply() {
    let sum = |power: u32| (0..30).map(|k| poly(&format!("v{k}^{power}"))).sum::<Poly>();
    let (a, b) = (sum(90_000), sum(7) + Poly::one());
    let product = &a * &b;
    assert_eq!((product.term_count(), product.degree()), (930, Some(90_007)));
    assert_eq!(product.checked_quotient(&b).as_ref(), Some(&a));
    assert_eq!((product + poly("v3^90000")).checked_quotient(&a), None);
}

#[test]
#[should_panic(expected = "below 2^32")]
fn degrees_do_not_wrap() {
    poly("x*y").power(1 << 31);
}

#[test]
fn printing_is_compact_with_the_highest_degree_first() {
    for (text, printed) in [
        ("(x-1)(x+1)", "x^2-1"),
        ("-(1+x)", "-x-1"),
        ("x/2", "1/2*x"),
        ("x-x", "0"),
        ("x+y^2-3x y", "-3*x*y+y^2+x"),
        ("(x^2+2x+1)/(x^2-1)", "(x+1)/(x-1)"),
        ("1/(2x+1)", "1/(2*x+1)"),
        ("(x/3+1)/(-2y)", "(-x-3)/(6*y)"),
        ("x^-2", "1/x^2"),
        ("1/x/y", "1/(x*y)"),
    ] {
        assert_eq!(text.parse::<RatFun>().unwrap().to_string(), printed);
    }
    assert_eq!(Recursive::from(&poly("x^2*y+x^2+y")).to_string(), "(y+1)*x^2+y");
    let gaussian = PolynomialsOver(GaussianIntegers).read("(x+i)^2+2i*x^2").unwrap();
    assert_eq!(gaussian.to_string(), "(1+2i)*x^2+2i*x-1");
}

#[test]
fn readers_keep_to_their_domain() {
    assert_eq!("x+1/x".parse::<Poly>().unwrap_err().offset, 3);
    assert_eq!("1/(x-x)".parse::<RatFun>().unwrap_err().cause, "division by zero");
    assert!(PolynomialsOver(Integers).read("x/2").is_err());
    let binary = PrimeField::new(2).unwrap();
    assert_eq!(PolynomialsOver(binary).read("(x-y)^2").unwrap().to_string(), "x^2+y^2");
    assert!(RationalFunctionsOver(binary).read("x/x+x/x").unwrap().is_zero());
}
