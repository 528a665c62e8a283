//! Greatest common divisors in several variables. Remainder sequences are the last resort: most
//! pairs that elimination meets are coprime, or one divides the other.

use std::iter::once;

use super::coefficients::{common_denominator, gcd_of};
use super::terms::Terms;
use super::{Dense, Sparse, heuristic_gcd};
use crate::{GcdDomain, IntegralDomain, Monoid, Ring};

impl<R: GcdDomain> GcdDomain for Sparse<R> {
    fn gcd(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return self.plus(other).canonical();
        }
        if self.variables.is_empty() || other.variables.is_empty() {
            return constant_gcd(self, other);
        }
        let monomials = (self.monomial_content(), other.monomial_content());
        let (a, b) = (self.exact_quotient(&monomials.0), other.exact_quotient(&monomials.1));
        let common = monomials.0.monomial(|name, degree| {
            monomials.1.degree_in(name).map_or(0, |other_degree| degree.min(other_degree))
        });
        gcd_without_monomials(&a, &b).times(&common).canonical()
    }

    fn unit_part(&self) -> Self {
        self.leading().map_or_else(Self::one, |c| Self::constant(c.unit_part()))
    }

    fn integer_denominator(&self) -> Self {
        Self::constant(common_denominator(self.terms.coefficients()))
    }
}

impl<R: GcdDomain> Sparse<R> {
    /// The highest monomial that divides every term.
    fn monomial_content(&self) -> Self {
        self.monomial(|_, lowest| lowest)
    }

    /// A monomial whose exponents are a function of each variable and its lowest exponent here.
    fn monomial(&self, exponent: impl Fn(&str, u32) -> u32) -> Self {
        let lowest = |index: usize| self.terms().map(|term| term.0[index]).min().unwrap_or(0);
        let exponents = self.variables().enumerate().map(|(i, name)| exponent(name, lowest(i)));
        let exponents: Vec<u32> = exponents.collect();
        let mut terms = Terms::new(exponents.len());
        terms.push(once(exponents.iter().sum()).chain(exponents), R::one());
        Self::trimmed(self.variables.clone(), terms)
    }

    /// The coefficients of the monomials in all variables but these.
    fn coefficients_over(&self, kept: &[&str]) -> Vec<Self> {
        let places = self.variables().zip(1..).filter(|(name, _)| !kept.contains(name));
        let places: Vec<usize> = places.map(|(_, place)| place).collect();
        self.grouped_by(&places).map(|(_, coefficient)| coefficient).collect()
    }
}

fn constant_gcd<R: GcdDomain>(a: &Sparse<R>, b: &Sparse<R>) -> Sparse<R> {
    Sparse::constant(gcd_of(a.terms.coefficients().iter().chain(b.terms.coefficients())))
}

fn gcd_without_monomials<R: GcdDomain>(a: &Sparse<R>, b: &Sparse<R>) -> Sparse<R> {
    let mut possible: Vec<&str> = a.variables().filter(|name| b.place_of(name).is_some()).collect();
    if possible.is_empty() {
        return constant_gcd(a, b);
    }
    if let Some((a, b)) = a.to_dense().and_then(|a| Some((a, b.to_dense()?))) {
        return Sparse::from_dense(&a.gcd(&b), possible[0]);
    }
    for (multiple, divisor) in [(a, b), (b, a)] {
        if multiple.checked_quotient(divisor).is_some() {
            return divisor.clone();
        }
    }
    let (a, b) = (&a.times(&a.integer_denominator()), &b.times(&b.integer_denominator()));
    let images = (Images::new(a), Images::new(b));
    possible.retain(|name| !images.0.is_coprime_in(name, &images.1));
    if possible.is_empty() {
        return constant_gcd(a, b);
    }
    if possible.len() < a.variables.len().max(b.variables.len()) {
        // A divisor in fewer variables divides each coefficient of the other variables' monomials.
        let mut coefficients = [a, b].map(|p| p.coefficients_over(&possible)).concat();
        coefficients.sort_by_key(Sparse::term_count);
        return gcd_of(&coefficients);
    }
    let cost = |name: &&str| a.degree_in(name).max(b.degree_in(name));
    let main = possible.into_iter().min_by_key(cost).expect("some variable is left");
    heuristic_gcd::sparse(a, b, main).unwrap_or_else(|| {
        a.coefficients_in(main).gcd(&b.coefficients_in(main)).evaluate(&Sparse::variable(main))
    })
}

/// The images of a polynomial in each single variable, with the others at a fixed point.
struct Images<'a, R> {
    polynomial: &'a Sparse<R>,
    /// Of each term, with every variable at the point. One pass thus serves all the images, each
    /// with its variable scaled, which changes no degree.
    values: Vec<R>,
}

impl<'a, R: GcdDomain> Images<'a, R> {
    fn new(polynomial: &'a Sparse<R>) -> Self {
        // This zero brings along the modulus of a ring that is chosen at run time.
        let zero = polynomial.leading().map_or_else(R::zero, |c| c.minus(c));
        let coordinate = |name: &str| {
            let mix = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x9e37_79b1);
            let hash =
                name.bytes().chain([0]).fold(0, mix).rotate_left(13).wrapping_mul(0x85eb_ca6b);
            let value = zero.plus(&R::from_i64(i64::from(hash >> 24) + 2));
            if value.is_zero() { zero.plus(&R::one()) } else { value }
        };
        let point: Vec<R> = polynomial.variables().map(coordinate).collect();
        Self { polynomial, values: polynomial.term_values(&point).collect() }
    }

    /// The image in one variable, if it has the full degree.
    fn image(&self, variable: &str) -> Option<Dense<R>> {
        let place = self.polynomial.place_of(variable)?;
        let degree = self.polynomial.degree_in(variable)? as usize;
        let mut sums = vec![R::zero(); degree + 1];
        for (row, value) in self.polynomial.terms.rows().zip(&self.values) {
            let sum = &mut sums[row[place] as usize];
            *sum = sum.plus(value);
        }
        Some(Dense::new(sums)).filter(|image| image.degree() == Some(degree))
    }

    /// Whether the images prove that no common divisor has this variable. Such a divisor would keep
    /// its degree in them, as they keep theirs.
    fn is_coprime_in(&self, variable: &str, other: &Self) -> bool {
        let (Some(a), Some(b)) = (self.image(variable), other.image(variable)) else {
            return false;
        };
        match (a.coefficients(), b.coefficients()) {
            ([a0, a1], [b0, b1]) => !a0.times(b1).minus_product(a1, b0).is_zero(),
            _ => a.gcd(&b).degree() == Some(0),
        }
    }
}
