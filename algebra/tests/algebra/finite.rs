//! Prime fields and primality.

use crate::laws::{self, for_all};
use gefamily_algebra::*;
use proptest::prelude::*;

pub const LARGEST_PRIME: u64 = (1 << 63) - 25;

/// Any word, and often one at an edge of the field.
pub fn words(prime: u64) -> impl Strategy<Value = u64> {
    prop_oneof![3 => any::<u64>(), 1 => 0..2_u64, 1 => Just(prime - 1)]
}

fn check_prime<const P: u64>() {
    let fixed = words(P).prop_map(Zp::<P>::new);
    laws::field(&fixed);
    laws::reads_back(&fixed, &FixedPrimeField);

    let field = PrimeField::new(P).unwrap();
    let residues = words(P).prop_map(|value| field.element(value));
    laws::field(&residues);
    laws::reads_back(&residues, &field);

    for_all((words(P), words(P), any::<i64>()), |(a, b, c)| {
        let expected = (Integer::from(a) * Integer::from(b) - Integer::from(c)).rem_u64(P);
        assert_eq!((Zp::<P>::new(a) * Zp::new(b) - Zp::from(c)).value(), expected);
        let residue = field.element(a) * field.element(b) - Residue::from_i64(c);
        assert_eq!(field.value(&residue), expected);
    });
}

#[test]
fn prime_fields_obey_the_laws() {
    check_prime::<2>();
    check_prime::<7>();
    check_prime::<4_294_967_311>();
    check_prime::<LARGEST_PRIME>();
}

#[test]
fn bits_obey_the_laws() {
    laws::field(&any::<bool>().prop_map(Gf2));
    laws::reads_back(&any::<bool>().prop_map(Gf2), &BinaryField);
}

#[test]
fn constants_join_the_field_that_they_meet() {
    let field = PrimeField::new(7).unwrap();
    let half = Residue::one() / Residue::from_i64(2);
    assert_eq!(half, field.element(4));
    assert_eq!((half * field.element(1)).to_string(), "4");
    assert_eq!(field.read("-3^0").unwrap().to_string(), "6");
    assert_eq!(field.element(3).canonical().field(), Some(field));
    assert_ne!(field.element(1), PrimeField::new(5).unwrap().element(1));
}

#[test]
#[should_panic(expected = "one prime field")]
fn residues_of_two_primes_do_not_mix() {
    let _ = PrimeField::new(7).unwrap().element(1) + PrimeField::new(5).unwrap().element(1);
}

#[test]
fn primality_agrees_with_trial_division() {
    for number in 0..5000_u64 {
        let prime = number > 1 && (2..=number.isqrt()).all(|factor| number % factor != 0);
        assert_eq!(word::is_prime(number), prime, "{number}");
    }
    assert!(word::is_prime(u64::MAX - 58) && !word::is_prime(u64::MAX));
}

#[test]
fn a_composite_modulus_is_refused_with_a_factor() {
    let pseudoprimes = [561, 3_215_031_751, 3_825_123_056_546_413_051];
    let hard = [4, 1009 * 1009, 2_147_483_647 * 2_147_483_647, 2_147_483_647 * 4_294_967_291];
    for modulus in pseudoprimes.into_iter().chain(hard) {
        let Err(DomainError::NotPrime { factor: Some(factor), .. }) = PrimeField::new(modulus)
        else {
            panic!("{modulus} was not refused with a factor");
        };
        assert!(1 < factor && factor < modulus && modulus % factor == 0);
    }
    let message = |modulus| PrimeField::new(modulus).unwrap_err().to_string();
    assert_eq!(message(10), "the modulus 10 is not prime: it has the factor 2");
    assert_eq!(message(1), "the modulus 1 is not prime");
    assert!(message(u64::MAX - 58).contains("not below 2^63"));
}
