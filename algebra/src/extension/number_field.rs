//! Algebraic extensions of the rationals.

use super::element::{Context, Extension};
use super::factor_rational::{MAX_DEGREE, proper_factor};
use crate::{Dense, DomainError, Expression, GcdDomain, Integer, ParseError};
use crate::{Rational, Reader, Ring};
use std::sync::Arc;

const MAX_COEFFICIENT_DIGITS: u64 = 200;

/// An element of a [`NumberField`]. It prints as a polynomial in the generator.
pub type Algebraic = Extension<Rational>;

/// The field Q\[a\], for a root `a` of an irreducible polynomial. It makes and reads
/// [`Algebraic`] elements.
///
/// ```
/// use gefamily_algebra::{NumberField, Reader};
///
/// assert_eq!(NumberField::new("a^2-2")?.read("1/(1+a)")?.to_string(), "a-1");
/// assert!(NumberField::new("a^4+4").is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct NumberField {
    context: Arc<Context<Rational>>,
    /// The digits of the longest coefficient, which each power of the generator may add.
    digits: f64,
}

impl NumberField {
    /// The field of a polynomial in one symbol, which names the generator.
    ///
    /// The degree is from 1 to 64, and the coefficients have at most 200 digits once fractions are
    /// cleared. The polynomial is proved irreducible, or refused with a factor.
    pub fn new(polynomial: &str) -> Result<Self, DomainError> {
        let refuse =
            |cause: &str| DomainError::OutOfRange(format!("the defining polynomial {cause}"));
        let bad_degree = || refuse(&format!("needs a degree from 1 to the limit of {MAX_DEGREE}"));
        let expression = Expression::parse(polynomial)?;
        let [symbol] = expression.symbols()[..] else {
            return Err(refuse("needs exactly one symbol, as in a^2-2"));
        };
        // Some slack, because a quotient such as (a^7-1)/(a-1) has a lower degree than its bound.
        if expression.degree_bound() > 4 * MAX_DEGREE {
            return Err(bad_degree());
        }
        let constant = |value: &Integer| Dense::constant(Rational::from(value.clone()));
        let variable = |_: &str| Some(Dense::monomial(Rational::one(), 1));
        let monic = expression.evaluate(constant, variable)?.monic();
        if !monic.degree().is_some_and(|degree| (1..=MAX_DEGREE).contains(&degree)) {
            return Err(bad_degree());
        }

        let whole = monic.times(&monic.integer_denominator()).map(|c| c.numerator().clone());
        let height = whole.coefficients().iter().map(Integer::abs).max().unwrap_or_default();
        if height >= Integer::from(10).power(MAX_COEFFICIENT_DIGITS) {
            let limit = format!("the limit of {MAX_COEFFICIENT_DIGITS} digits");
            return Err(refuse(&format!("has a coefficient beyond {limit}")));
        }
        if let Some(factor) = proper_factor(&whole) {
            let [polynomial, factor] = [whole, factor].map(|p| p.display_in(symbol).to_string());
            return Err(DomainError::Reducible { polynomial, factor });
        }
        let context = Arc::new(Context { polynomial: monic, symbol: symbol.into() });
        Ok(NumberField { context, digits: (height.to_f64() + 1.0).log10() })
    }

    /// The monic polynomial that the generator is a root of.
    pub fn polynomial(&self) -> &Dense<Rational> {
        &self.context.polynomial
    }

    /// The generator's name.
    pub fn symbol(&self) -> &str {
        &self.context.symbol
    }

    /// The root that is adjoined.
    pub fn generator(&self) -> Algebraic {
        self.context.generator()
    }

    /// The polynomial in the generator with these coefficients, lowest degree first.
    pub fn element(&self, coefficients: &[Rational]) -> Algebraic {
        self.context.element(&Dense::new(coefficients.to_vec()))
    }
}

impl Reader for NumberField {
    type Element = Algebraic;

    fn read(&self, text: &str) -> Result<Algebraic, ParseError> {
        let expression = Expression::parse(text)?;
        expression.check_symbols_of(self.digits)?;
        self.context.evaluate(&expression, |integer| integer.clone().into())
    }
}
