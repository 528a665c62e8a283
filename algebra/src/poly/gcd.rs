//! Greatest common divisors of dense polynomials, by remainder sequences.

use super::coefficients::{common_denominator, gcd_of};
use super::{Dense, convolution, heuristic_gcd};
use crate::{GcdDomain, Monoid, Ring};

impl<R: GcdDomain> Dense<R> {
    /// The greatest common divisor of the coefficients.
    pub fn content(&self) -> R {
        gcd_of(self.coefficients())
    }

    /// The polynomial divided by its [content](Dense::content).
    pub fn primitive_part(&self) -> Self {
        self.over(&self.content())
    }

    fn over(&self, divisor: &R) -> Self {
        if divisor.is_one() { self.clone() } else { self.map(|c| c.exact_quotient(divisor)) }
    }

    /// The remainder of `leading^(gap + 1) * self`, where `gap` is the difference of the degrees.
    fn pseudo_remainder(&self, divisor: &Self) -> Self {
        let mut rest = self.coefficients().to_vec();
        let Some((leading, lower)) = divisor.coefficients().split_last() else {
            return self.clone();
        };
        let is_monic = leading.is_one();
        for shift in (0..rest.len().saturating_sub(lower.len())).rev() {
            let top = rest.remove(shift + lower.len());
            if !is_monic {
                rest.iter_mut().for_each(|c| *c = c.times(leading));
            }
            if !top.is_zero() {
                convolution::subtract_multiple(&mut rest[shift..], &top, lower);
            }
        }
        Self::new(rest)
    }
}

/// A constant multiple of the greatest common divisor.
fn last_remainder<R: GcdDomain>(mut a: Dense<R>, mut b: Dense<R>) -> Dense<R> {
    if a.degree() < b.degree() {
        std::mem::swap(&mut a, &mut b);
    }
    // Euclid's algorithm serves while the divisor can be made monic, as it always can in a field.
    while let Some(inverse) = b.leading().and_then(|c| R::one().checked_quotient(c)) {
        let monic = b.scaled(&inverse);
        (b, a) = (a.pseudo_remainder(&monic), monic);
    }
    // The subresultant sequence divides out, with no gcd, the factors that pseudo-division adds.
    let (mut g, mut h) = (R::one(), R::one());
    while let Some(leading) = b.leading().cloned() {
        if b.degree() == Some(0) {
            return Dense::one();
        }
        let gap = (a.coefficients().len() - b.coefficients().len()) as u64;
        let remainder = a.pseudo_remainder(&b);
        if remainder.is_zero() {
            return b;
        }
        (a, b) = (b, remainder.over(&g.times(&h.power(gap))));
        g = leading;
        if gap > 0 {
            h = g.power(gap).exact_quotient(&h.power(gap - 1));
        }
    }
    a
}

impl<R: GcdDomain> GcdDomain for Dense<R> {
    fn gcd(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return self.plus(other).canonical();
        }
        let contents = (self.content(), other.content());
        let (a, b) = (self.over(&contents.0), other.over(&contents.1));
        let primitive = heuristic_gcd::dense(&a, &b).unwrap_or_else(|| last_remainder(a, b));
        primitive.primitive_part().scaled(&contents.0.gcd(&contents.1)).canonical()
    }

    fn unit_part(&self) -> Self {
        self.leading().map_or_else(Self::one, |c| Self::constant(c.unit_part()))
    }

    fn integer_denominator(&self) -> Self {
        Self::constant(common_denominator(self.coefficients()))
    }
}
