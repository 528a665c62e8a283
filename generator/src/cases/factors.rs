//! The factors that a condition is split by. A factor that is missed makes an answer less tidy,
//! never wrong.

use super::budget::{Budget, Spent, weight};
use super::ideal::term;
use gefamily_algebra::{Dense, GcdDomain, IntegralDomain, Monoid, Poly, Rational, Ring};

/// The highest degree of an image in one variable that is factored.
const IMAGE_DEGREE: usize = 64;
/// The most factors of an image whose subsets are tried.
const IMAGE_FACTORS: usize = 10;

/// The multiple with coprime whole coefficients, the first of them positive.
pub fn primitive(polynomial: &Poly) -> Poly {
    let monic = polynomial.canonical();
    monic.times(&monic.integer_denominator())
}

/// Coprime, square-free and primitive factors with the same zeros, the simplest first.
pub fn factors(polynomial: &Poly, budget: &mut Budget) -> Result<Vec<Poly>, Spent> {
    let (mut pending, mut found) = (vec![polynomial.clone()], Vec::<Poly>::new());
    while let Some(next) = pending.pop() {
        let next = without(next, &found, budget)?;
        let Some(name) = next.variables().next() else { continue };
        budget.pay_for(&next, &next)?;
        if let Some(dense) = next.to_dense() {
            let factors = dense.distinct_factors().into_iter().rev();
            found.extend(factors.map(|factor| primitive(&Poly::from_dense(&factor, name))));
        } else if let Some(factor) = proper_factor(&next, budget)? {
            pending.extend([next.exact_quotient(&factor), factor]);
        } else {
            found.push(primitive(&next));
        }
    }
    found.sort_by_key(|factor| (factor.degree(), factor.term_count()));
    Ok(found)
}

/// The polynomial less every factor that it shares with one of `others`.
pub fn without(mut rest: Poly, others: &[Poly], budget: &mut Budget) -> Result<Poly, Spent> {
    for other in others {
        while rest.degree() > Some(0) {
            budget.pay_for(&rest, other)?;
            let shared = rest.gcd(other);
            if shared.is_unit() {
                break;
            }
            rest = rest.exact_quotient(&shared);
        }
    }
    Ok(rest)
}

/// A factor of a polynomial in several variables.
fn proper_factor(polynomial: &Poly, budget: &mut Budget) -> Result<Option<Poly>, Spent> {
    for name in polynomial.variables() {
        budget.pay_for(polynomial, polynomial)?;
        // This holds the factors that lack the variable, and those that are repeated.
        let slope = polynomial.coefficients_in(name).derivative().evaluate(&Poly::variable(name));
        let shared = polynomial.gcd(&slope);
        if !shared.is_unit() {
            return Ok(Some(shared));
        } else if polynomial.degree_in(name) == Some(1) {
            return Ok(None);
        }
    }
    by_substitution(polynomial, budget)
}

/// Kronecker's method: the exponents of each term become the digits of one exponent.
fn by_substitution(polynomial: &Poly, budget: &mut Budget) -> Result<Option<Poly>, Spent> {
    let radix = |name| polynomial.degree_in(name).unwrap_or(0) as usize + 1;
    let radices: Vec<_> = polynomial.variables().map(radix).collect();
    if radices.iter().fold(1_usize, |all, radix| all.saturating_mul(*radix)) > IMAGE_DEGREE {
        return Ok(None);
    }
    let mut image = polynomial.terms().fold(Dense::zero(), |sum, (exponents, c)| {
        let digits = exponents.iter().zip(&radices).rev();
        let power = digits.fold(0, |power, (digit, radix)| power * radix + *digit as usize);
        sum.plus(&Dense::monomial(c.clone(), power))
    });
    budget.pay(weight(polynomial) * image.coefficients().len().pow(2) as u64)?;
    // A power of the variable is kept apart, or its copies would multiply the subsets.
    let shift = image.coefficients().iter().take_while(|c| c.is_zero()).count();
    image = Dense::new(image.coefficients()[shift..].to_vec());
    let mut parts = Vec::new();
    for factor in image.distinct_factors() {
        while let Some(rest) = image.checked_quotient(&factor) {
            parts.push(factor.clone());
            image = rest;
        }
    }
    if parts.len() > IMAGE_FACTORS {
        return Ok(None);
    }
    let restored = |product: &Dense<Rational>, shift: usize| {
        let terms = product.coefficients().iter().zip(shift..).filter(|(c, _)| !c.is_zero());
        terms.fold(Poly::zero(), |sum, (c, mut power)| {
            let digit = |radix: &usize| {
                let digit = power % radix;
                power /= radix;
                digit as u32
            };
            sum.plus(&term(polynomial, &radices.iter().map(digit).collect::<Vec<_>>(), c))
        })
    };
    // One of two cofactors lacks the last part.
    for subset in 1..(1_usize << parts.len()) / 2 {
        let chosen = parts.iter().enumerate().filter(|(k, _)| subset >> k & 1 == 1);
        let product = chosen.fold(Dense::one(), |product, (_, part)| product.times(part));
        for candidate in (0..=shift).map(|shift| restored(&product, shift)) {
            budget.pay_for(polynomial, &candidate)?;
            if polynomial.checked_quotient(&candidate).is_some_and(|rest| !rest.is_unit()) {
                return Ok(Some(candidate));
            }
        }
    }
    Ok(None)
}
