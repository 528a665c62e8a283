//! Factoring modulo a prime, by the method of Cantor and Zassenhaus.

use crate::{Dense, GcdDomain, Group, IntegralDomain, PrimeField, Residue, Ring};

type Polynomial = Dense<Residue>;

/// Whether a monic polynomial of positive degree is irreducible.
pub(super) fn is_irreducible(polynomial: &Polynomial, field: PrimeField) -> bool {
    by_degree(polynomial, field).next().map(|(degree, _)| degree) == polynomial.degree()
}

/// The irreducible factors of a monic polynomial that has no repeated one, modulo an odd prime.
pub(super) fn factors(polynomial: &Polynomial, field: PrimeField) -> Vec<Polynomial> {
    let mut pending: Vec<_> = by_degree(polynomial, field).collect();
    let mut irreducible = Vec::new();
    // Any trial polynomials give the same factors. These need only be varied.
    let mut state = 1_u64;
    let mut coefficient = || {
        state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        field.element(state >> 24)
    };
    while let Some((degree, product)) = pending.pop() {
        if product.degree() == Some(degree) {
            irreducible.push(product);
            continue;
        }
        let trial = Dense::new(product.coefficients().iter().map(|_| coefficient()).collect());
        let part = where_square(&trial, &product, degree, field);
        let parts = [product.exact_quotient(&part), part];
        pending.extend(parts.into_iter().filter(|part| !part.is_unit()).map(|part| (degree, part)));
    }
    irreducible
}

/// Each degree in turn that has irreducible factors, with their product. Those of degree `d` are
/// the ones left that divide `x^(p^d) - x`.
fn by_degree(
    polynomial: &Polynomial,
    field: PrimeField,
) -> impl Iterator<Item = (usize, Polynomial)> {
    let x = Dense::monomial(field.element(1), 1);
    let (mut rest, mut power, mut degree) = (polynomial.clone(), x.clone(), 0);
    std::iter::from_fn(move || {
        loop {
            let left = rest.degree().filter(|left| *left > 0)?;
            degree += 1;
            if 2 * degree > left {
                return Some((left, std::mem::replace(&mut rest, Dense::one())));
            }
            power = power.power_modulo(field.prime(), &rest);
            let product = rest.gcd(&power.minus(&x));
            if !product.is_unit() {
                rest = rest.exact_quotient(&product);
                return Some((degree, product));
            }
        }
    })
}

/// The product of the factors, all of one degree, modulo which the trial is a non-zero square.
fn where_square(
    trial: &Polynomial,
    product: &Polynomial,
    degree: usize,
    field: PrimeField,
) -> Polynomial {
    let prime = field.prime();
    let norm = (1..degree).fold(trial.clone(), |norm, _| {
        norm.power_modulo(prime, product).times(trial).modulo(product)
    });
    product.gcd(&norm.power_modulo(prime / 2, product).minus(&Dense::one()))
}
