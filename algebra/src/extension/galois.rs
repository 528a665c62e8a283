//! Finite fields of prime-power order.

use super::element::{Context, Extension};
use super::factor_modular::is_irreducible;
use crate::{Dense, DomainError, Expression, Integer, ParseError};
use crate::{PrimeField, Reader, Residue, Ring};
use std::sync::Arc;

const MAX_DEGREE: u32 = 256;
const MAX_ORDER_BITS: usize = 1024;

/// An element of a [`GaloisField`]. It prints as a polynomial in `a`.
pub type Galois = Extension<Residue>;

/// The field GF(p^k). It makes and reads [`Galois`] elements.
///
/// The generator `a` is a root of a monic irreducible polynomial with coefficients in `0..p`: the
/// one whose largest coefficient is least, and among those the first when coefficients are compared
/// from the highest power down. That is `a^2+1` for GF(9) and `a^8+a^4+a^3+a+1` for GF(256). It
/// need not be the Conway polynomial, nor `a` a primitive element.
#[derive(Clone, Debug, PartialEq)]
pub struct GaloisField {
    base: PrimeField,
    context: Arc<Context<Residue>>,
}

impl GaloisField {
    /// The field of order `prime^degree`. The prime is below 2^63, the degree is from 1 to 256, and
    /// the order is below 2^1024.
    pub fn new(prime: u64, degree: u32) -> Result<Self, DomainError> {
        let base = PrimeField::new(prime)?;
        if !(1..=MAX_DEGREE).contains(&degree) {
            let cause = format!("the degree {degree} is not from 1 to the limit of {MAX_DEGREE}");
            return Err(DomainError::OutOfRange(cause));
        } else if Integer::from(prime).power(degree.into()).bit_length() > MAX_ORDER_BITS {
            let cause = format!("{prime}^{degree} is beyond the limit of 2^{MAX_ORDER_BITS}");
            return Err(DomainError::OutOfRange(cause));
        }
        let polynomial = (1..prime)
            .flat_map(|largest| candidates(base, degree as usize, largest))
            .find(|candidate| is_irreducible(candidate, base))
            .expect("every degree has an irreducible polynomial");
        Ok(GaloisField { base, context: Arc::new(Context { polynomial, symbol: "a".into() }) })
    }

    /// The field of the coefficients.
    pub fn base(&self) -> PrimeField {
        self.base
    }

    /// The monic polynomial that the generator is a root of.
    pub fn polynomial(&self) -> &Dense<Residue> {
        &self.context.polynomial
    }

    /// The element `a`.
    pub fn generator(&self) -> Galois {
        self.context.generator()
    }

    /// The polynomial in `a` with these coefficients, lowest degree first.
    pub fn element(&self, coefficients: &[u64]) -> Galois {
        self.context.element(&over(self.base, coefficients))
    }
}

impl Reader for GaloisField {
    type Element = Galois;

    fn read(&self, text: &str) -> Result<Galois, ParseError> {
        self.context.evaluate(&Expression::parse(text)?, |integer| self.base.reduce(integer))
    }
}

fn over(base: PrimeField, coefficients: &[u64]) -> Dense<Residue> {
    Dense::new(coefficients.iter().map(|&value| base.element(value)).collect())
}

/// The monic polynomials with this largest coefficient, in order. Plain lexicographic order would
/// first try all `p` binomials, of which none need be irreducible.
fn candidates(
    base: PrimeField,
    degree: usize,
    largest: u64,
) -> impl Iterator<Item = Dense<Residue>> {
    let first = [vec![0; degree], vec![1]].concat();
    let counted = std::iter::successors(Some(first), move |digits| {
        let place = digits[..degree].iter().position(|&digit| digit < largest)?;
        Some([&vec![0; place][..], &[digits[place] + 1], &digits[place + 1..]].concat())
    });
    counted.filter(move |digits| digits.contains(&largest)).map(move |digits| over(base, &digits))
}
