//! Decides whether a polynomial `f` is irreducible over the rationals.
//!
//! Its factors modulo a prime are lifted to a high power of that prime. A true factor `g` is a
//! product of some of them, and `f g'/g` is then the sum of theirs, with small coefficients. So the
//! search is for a subset with a small sum, which can meet in the middle.

use super::factor_modular;
use crate::{Dense, GcdDomain, Group, Integer, IntegralDomain, Monoid, Ring};
use crate::{PrimeField, Rational, Residue};

/// The highest degree at which the search is sure to end: see [`proper_factor`].
pub(super) const MAX_DEGREE: usize = 64;
/// The most modular factors whose subsets are all searched.
const MAX_FACTORS: usize = 40;
const PRIMES_COMPARED: usize = 3;
/// A polynomial's fingerprint is its value at `2^POINT_BITS - 1`.
const POINT_BITS: usize = 7;

impl Dense<Rational> {
    /// The distinct monic factors of positive degree. They are irreducible, unless the degree is
    /// above 64 even without the rational roots: that part is left whole.
    pub fn distinct_factors(&self) -> Vec<Self> {
        let linear = |root: Rational| Dense::new(vec![root.negated(), Rational::one()]);
        let mut factors: Vec<_> = self.rational_roots().into_iter().map(linear).collect();
        let rest = factors.iter().fold(self.square_free_part(), |rest, f| rest.exact_quotient(f));
        let mut pending = vec![rest];
        while let Some(next) = pending.pop() {
            let whole = next.times(&next.integer_denominator()).map(|c| c.numerator().clone());
            let degree = next.degree().unwrap_or(0);
            // Below degree 4, a polynomial with a factor has a rational root.
            match (4..=MAX_DEGREE).contains(&degree).then(|| proper_factor(&whole)).flatten() {
                Some(factor) => {
                    let factor = factor.map(|c| Rational::from(c.clone())).monic();
                    pending.extend([next.exact_quotient(&factor), factor]);
                }
                None => factors.extend((degree > 0).then_some(next)),
            }
        }
        factors
    }
}

/// A proper factor of a polynomial of positive degree, or `None` if it is irreducible.
pub(super) fn proper_factor(f: &Dense<Integer>) -> Option<Dense<Integer>> {
    if let Some(repeated) = proper_gcd(f, &f.derivative()) {
        return Some(repeated);
    }
    let mut factorings = (101..).filter_map(|p| factoring(f, PrimeField::new(p).ok()?));
    // By Chebotarev's theorem some primes end this loop. Either a true factor stays irreducible, or
    // each has degree 4 or more, and then the mean number of modular factors is at most 64/2 + 16/2.
    loop {
        let compared = factorings.by_ref().take(PRIMES_COMPARED);
        let (field, factors) = compared.min_by_key(|(_, factors)| factors.len())?;
        if factors.len() == 1 {
            return None;
        }
        let lifted = Lifted::new(f, field, &factors);
        let single = (0..factors.len()).find_map(|index| lifted.factor_from(1 << index));
        if single.is_some() || factors.len() <= MAX_FACTORS {
            return single.or_else(|| lifted.search());
        }
    }
}

fn proper_gcd(f: &Dense<Integer>, other: &Dense<Integer>) -> Option<Dense<Integer>> {
    let gcd = f.gcd(other).primitive_part();
    (Some(0) < gcd.degree() && gcd.degree() < f.degree()).then_some(gcd)
}

/// The monic factors, unless the prime lowers the degree or repeats a factor.
fn factoring(f: &Dense<Integer>, field: PrimeField) -> Option<(PrimeField, Vec<Dense<Residue>>)> {
    let image = f.map(|c| field.reduce(c)).monic();
    let is_good = image.degree() == f.degree() && image.gcd(&image.derivative()).is_unit();
    is_good.then(|| (field, factor_modular::factors(&image, field)))
}

struct Lifted<'a> {
    f: &'a Dense<Integer>,
    modulus: Integer,
    /// `f g'/g` for each lifted factor `g`.
    terms: Vec<Dense<Integer>>,
    /// Each term's fingerprint over the modulus, modulo 1, in units of 2^-64.
    fingerprints: Vec<u64>,
}

/// A true factor's fingerprint is less than one unit from zero, and each term rounds by less.
const SLACK: u64 = MAX_DEGREE as u64 + 1;

impl<'a> Lifted<'a> {
    fn new(f: &'a Dense<Integer>, field: PrimeField, factors: &[Dense<Residue>]) -> Self {
        // For a true factor, f g'/g is a sum of at most n polynomials f / (x - root). Mignotte's
        // bound holds the coefficients of each to a sum of 2^n times that of f's.
        let n = f.coefficients().len();
        let length: Integer = f.coefficients().iter().map(Integer::abs).sum();
        let bound = (length * Integer::from(n)) << (n + n * POINT_BITS + 64);
        let exponent = bound.bit_length().div_ceil(field.prime().ilog2() as usize) as u64;
        let modulus = Integer::from(field.prime()).power(exponent);

        let terms: Vec<_> = factors.iter().map(|g| lifted_term(f, g, field, exponent)).collect();
        let fingerprint = |term: &Dense<Integer>| {
            let value = term.evaluate(&Integer::from((1 << POINT_BITS) - 1)).rem_euclid(&modulus);
            (value << 64).div_rem(&modulus).0.to_u64().expect("the fraction is below one")
        };
        Lifted { f, fingerprints: terms.iter().map(fingerprint).collect(), terms, modulus }
    }

    /// Tries every subset whose fingerprints cancel. One of two cofactors lacks the first term.
    fn search(&self) -> Option<Dense<Integer>> {
        let middle = self.terms.len() / 2 + 1;
        let mut lows = self.subset_sums(1..middle);
        lows.sort_unstable();
        self.subset_sums(middle..self.terms.len()).into_iter().find_map(|(sum, high)| {
            let least = sum.wrapping_add(SLACK).wrapping_neg();
            let (before, after) = lows.split_at(lows.partition_point(|(low, _)| *low < least));
            let from_least = after.iter().chain(before);
            let mut near = from_least.take_while(|(low, _)| low.wrapping_sub(least) <= 2 * SLACK);
            near.find_map(|(_, low)| self.factor_from(low | high))
        })
    }

    /// The sum of fingerprints and the bit mask of each subset of these terms.
    fn subset_sums(&self, terms: std::ops::Range<usize>) -> Vec<(u64, u64)> {
        let mut sums = vec![(0_u64, 0)];
        for term in terms {
            for index in 0..sums.len() {
                let (sum, subset) = sums[index];
                sums.push((sum.wrapping_add(self.fingerprints[term]), subset | 1 << term));
            }
        }
        sums
    }

    /// The true factor that a subset makes, if any. It is checked over the integers.
    fn factor_from(&self, subset: u64) -> Option<Dense<Integer>> {
        let members = (0..self.terms.len()).filter(|term| subset >> term & 1 == 1);
        let fingerprints = members.clone().map(|term| self.fingerprints[term]);
        if fingerprints.fold(SLACK, u64::wrapping_add) > 2 * SLACK {
            return None;
        }
        let half = &self.modulus >> 1;
        let sum = members.fold(Dense::zero(), |sum, term| sum.plus(&self.terms[term]));
        let balanced = sum.map(|c| (c + &half).rem_euclid(&self.modulus) - &half);
        let cofactor = proper_gcd(self.f, &balanced)?;
        Some(self.f.exact_quotient(&cofactor).primitive_part().canonical())
    }
}

/// `f g'/g` modulo a power of the prime, where Newton's iteration lifts `g` from a modular factor.
fn lifted_term(
    f: &Dense<Integer>,
    factor: &Dense<Residue>,
    field: PrimeField,
    exponent: u64,
) -> Dense<Integer> {
    // Every divisor here is monic, so the rationals that division needs all stay whole.
    let whole = |residues: &Dense<Residue>| residues.map(|c| Rational::from(field.value(c)));
    let cofactor = f.map(|c| field.reduce(c)).exact_quotient(factor);
    let (mut g, mut inverse) = (whole(factor), whole(&cofactor.extended_gcd(factor).1));
    let f = f.map(|c| Rational::from(c.clone()));
    let divide = |g: &Dense<Rational>| f.div_rem(g).expect("the factor is monic");
    let (mut cofactor, mut remainder) = divide(&g);
    for halvings in (0..exponent.next_power_of_two().ilog2()).rev() {
        let modulus = Integer::from(field.prime()).power(exponent.div_ceil(1 << halvings));
        let reduced = |p: Dense<Rational>| p.map(|c| c.numerator().rem_euclid(&modulus).into());
        let product = |a: &Dense<Rational>, b: Dense<Rational>, g: &Dense<Rational>| {
            reduced(a.times(&reduced(b)).modulo(g))
        };
        g = reduced(g.plus(&product(&inverse, remainder, &g)));
        let (quotient, rest) = divide(&g);
        (cofactor, remainder) = (reduced(quotient), rest);
        let correction = Dense::from_i64(2).minus(&product(&inverse, cofactor.clone(), &g));
        inverse = product(&inverse, correction, &g);
    }
    cofactor.times(&g.derivative()).map(|c| c.numerator().clone())
}
