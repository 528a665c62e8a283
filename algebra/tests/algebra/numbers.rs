//! Integers, rationals and Gaussian integers.

use crate::laws::{self, for_all};
use gefamily_algebra::*;
use num_bigint::{BigInt, Sign};
use proptest::collection::vec;
use proptest::prelude::*;

/// Small integers, and long ones whose limbs provoke carries.
pub fn integers() -> impl Strategy<Value = Integer> {
    let limb = prop_oneof![3 => any::<u64>(), 1 => Just(0), 1 => Just(u64::MAX)];
    let long = (any::<bool>(), vec(limb, 0..6));
    prop_oneof![
        (-4..=4).prop_map(Integer::from),
        long.prop_map(|(negative, limbs)| Integer::from_limbs(negative, &limbs)),
    ]
}

pub fn rationals() -> impl Strategy<Value = Rational> {
    (integers(), integers()).prop_map(|(a, b)| Rational::new(a, b).unwrap_or_default())
}

fn gaussians() -> impl Strategy<Value = Gaussian> {
    (integers(), integers()).prop_map(|(re, im)| Gaussian::new(re, im))
}

#[test]
fn integers_obey_the_laws() {
    laws::gcd_domain(&integers());
    laws::measured(&integers());
    laws::reads_back(&integers(), &Integers);
}

#[test]
fn rationals_obey_the_laws() {
    laws::field(&rationals());
    laws::measured(&rationals());
    laws::reads_back(&rationals(), &Rationals);
}

#[test]
fn gaussian_integers_obey_the_laws() {
    laws::gcd_domain(&gaussians());
    laws::measured(&gaussians());
    laws::reads_back(&gaussians(), &GaussianIntegers);
}

#[test]
fn integers_agree_with_another_library() {
    let other = |a: &Integer| a.to_string().parse::<BigInt>().unwrap();
    for_all((integers(), integers(), 1..=u64::MAX, 0..200_usize), |(a, b, word, shift)| {
        let (x, y) = (other(&a), other(&b));
        assert_eq!(other(&(&a * &b - &a)), &x * &y - &x);
        assert_eq!(a.cmp(&b), x.cmp(&y));
        assert_eq!(a.bit_length() as u64, x.bits());
        assert_eq!(a.to_limbs(), x.to_u64_digits().1);
        assert_eq!(a.is_negative(), x.sign() == Sign::Minus);
        assert_eq!(BigInt::from(a.rem_u64(word)), (&x % word + word) % word);
        assert_eq!(a.rem_euclid(&word.into()).to_u64(), Some(a.rem_u64(word)));
        assert_eq!((other(&(&a << shift)), other(&(&a >> shift))), (&x << shift, &x >> shift));
        assert_eq!(a.isqrt().as_ref().map(other), (!a.is_negative()).then(|| x.sqrt()));
        assert_eq!(a.to_i64(), i64::try_from(&x).ok());
        assert_eq!(Ok(a.to_f64()), x.to_string().parse());
        if !b.is_zero() {
            let (quotient, remainder) = a.div_rem(&b);
            assert_eq!((other(&quotient), other(&remainder)), (&x / &y, &x % &y));
        }
    });
}

#[test]
fn rationals_stay_in_lowest_terms_and_in_order() {
    for_all((rationals(), rationals()), |(a, b)| {
        assert_eq!(a < b, (&a - &b).is_negative());
        for result in [&a + &b, &a - &a, &a * &b] {
            assert!(result.numerator().gcd(result.denominator()).is_one());
            assert!(*result.denominator() > Integer::zero());
        }
    });
    assert_eq!(Rational::new(1, 0), None);
}

#[test]
fn rationals_round_to_the_nearest_float() {
    let check = |text: &str| {
        assert_eq!(Ok(text.parse::<Rational>().unwrap().to_f64()), text.parse(), "{text}");
    };
    ["0", "0.1", "9007199254740993", "9007199254740995", "1e5000", "-1e-5000"]
        .into_iter()
        .for_each(check);
    for_all(any::<i64>(), |digits| {
        (-345..-320).chain(-20..3).chain(287..292).for_each(|e| check(&format!("{digits}e{e}")));
    });
}

#[test]
fn sizes_are_ordered_beyond_the_range_of_floats() {
    let ascending = ["0", "1e-900", "-1e-800", "1/3", "1", "-3/2", "1e800", "1e900"];
    let sizes = ascending.map(|text| text.parse::<Rational>().unwrap().size());
    assert!(sizes.is_sorted_by(|a, b| a < b), "{sizes:?}");
    assert!(Gaussian::new(3, 3).size() < Gaussian::new(0, -5).size());
}

#[test]
fn gaussian_integers_print_and_factor_as_usual() {
    let parts = [(1, 2), (0, -1), (3, 0), (-1, 1), (0, 0), (0, 5)];
    let printed = parts.map(|(re, im)| Gaussian::new(re, im).to_string());
    assert_eq!(printed, ["1+2i", "-i", "3", "-1+i", "0", "5i"]);
    assert_eq!(Gaussian::from(5).gcd(&Gaussian::new(1, 3)), Gaussian::new(2, 1));
}
