//! Repeated factors and roots of polynomials over the rationals.

use super::{Dense, kronecker};
use crate::{GcdDomain, Integer, IntegralDomain, Monoid, Rational, Ring, word};

impl Dense<Rational> {
    /// The monic polynomial with the same roots, each once. That of zero is zero.
    pub fn square_free_part(&self) -> Self {
        let repeated = self.gcd(&self.derivative());
        self.checked_quotient(&repeated).map_or_else(Self::zero, |part| part.monic())
    }

    /// The distinct rational roots in rising order. The zero polynomial gives none.
    ///
    /// Roots modulo a prime are lifted, so no coefficient has to be factored.
    pub fn rational_roots(&self) -> Vec<Rational> {
        let square_free = self.square_free_part();
        let integers = kronecker::as_primitive(square_free.coefficients());
        let f = Dense::new(integers.map_or_else(Vec::new, |(integers, _)| integers));
        let Some(leading) = f.leading() else { return Vec::new() };
        let derivative = f.derivative();
        // The leading coefficient times a root is an integer, and by Cauchy's bound it is smaller
        // than twice the largest coefficient.
        let bits = f.coefficients().iter().map(Integer::bit_length).max().unwrap_or(0) + 2;
        let (prime, residues) = (2..)
            .filter(|&p| word::is_prime(p) && leading.rem_u64(p) != 0)
            .find_map(|p| Some((p, simple_roots(&f, &derivative, p)?)))
            .expect("only the primes of the discriminant give repeated roots");
        let candidates = residues.into_iter().filter_map(|(root, inverse_slope)| {
            let (mut root, mut inverse) = (Integer::from(root), Integer::from(inverse_slope));
            let mut modulus = Integer::from(prime);
            // Newton's iteration, for the root and for the inverse of the slope there.
            while modulus.bit_length() <= bits {
                modulus = modulus.power(2);
                root = (&root - value(&f, &root, &modulus) * &inverse).rem_euclid(&modulus);
                let error = value(&derivative, &root, &modulus) * &inverse;
                inverse = (inverse * (Integer::from(2) - error)).rem_euclid(&modulus);
            }
            let half = &modulus >> 1;
            Rational::new((root * leading + &half).rem_euclid(&modulus) - half, leading.clone())
        });
        let mut roots: Vec<_> = candidates.filter(|r| square_free.evaluate(r).is_zero()).collect();
        roots.sort();
        roots
    }
}

/// Each root modulo a prime, with the inverse of the slope there, unless some root is repeated.
fn simple_roots(f: &Dense<Integer>, slope: &Dense<Integer>, prime: u64) -> Option<Vec<(u64, u64)>> {
    let modulus = Integer::from(prime);
    let at = |g, point: u64| value(g, &point.into(), &modulus).rem_u64(prime);
    let roots = (0..prime).filter(|&point| at(f, point) == 0);
    roots.map(|root| Some((root, word::inverse(at(slope, root), prime)?))).collect()
}

fn value(f: &Dense<Integer>, point: &Integer, modulus: &Integer) -> Integer {
    let highest_first = f.coefficients().iter().rev();
    highest_first.fold(Integer::zero(), |sum, c| (sum * point + c).rem_euclid(modulus))
}
