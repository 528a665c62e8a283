//! Reading polynomials and rational functions.

use std::cell::OnceCell;

use super::{Fraction, Poly, RatFun, Sparse};
use crate::macros::from_str_by;
use crate::{Expression, GcdDomain, Integer, IntegralDomain, Monoid, ParseError, Reader};

/// Reads a [`Poly`]. Every symbol is a variable, and any division must be exact.
#[derive(Clone, Copy, Debug, Default)]
pub struct Polynomials;

/// Reads a [`RatFun`]. Every symbol is a variable.
#[derive(Clone, Copy, Debug, Default)]
pub struct RationalFunctions;

/// Reads polynomials over the domain of another reader. A symbol which that reader knows, such as
/// the `i` of the Gaussian integers, is a constant. Any other is a variable.
#[derive(Clone, Copy, Debug, Default)]
pub struct PolynomialsOver<C>(pub C);

/// Reads quotients of what [`PolynomialsOver`] reads.
#[derive(Clone, Copy, Debug, Default)]
pub struct RationalFunctionsOver<C>(pub C);

impl Reader for Polynomials {
    type Element = Poly;

    fn read(&self, text: &str) -> Result<Poly, ParseError> {
        PolynomialsOver(crate::Rationals).read(text)
    }
}

impl Reader for RationalFunctions {
    type Element = RatFun;

    fn read(&self, text: &str) -> Result<RatFun, ParseError> {
        RationalFunctionsOver(crate::Rationals).read(text)
    }
}

impl<C: Reader<Element: IntegralDomain>> Reader for PolynomialsOver<C> {
    type Element = Sparse<C::Element>;

    fn read(&self, text: &str) -> Result<Self::Element, ParseError> {
        read_over(&self.0, text, |polynomial| polynomial)
    }
}

impl<C: Reader<Element: GcdDomain>> Reader for RationalFunctionsOver<C> {
    type Element = Fraction<Sparse<C::Element>>;

    fn read(&self, text: &str) -> Result<Self::Element, ParseError> {
        read_over(&self.0, text, Fraction::from)
    }
}

from_str_by!([] Poly, Polynomials);
from_str_by!([] RatFun, RationalFunctions);

/// The value of the text in a domain that `embed` puts the polynomials in.
fn read_over<R: IntegralDomain, T: IntegralDomain>(
    coefficients: &impl Reader<Element = R>,
    text: &str,
    embed: impl Fn(Sparse<R>) -> T,
) -> Result<T, ParseError> {
    let expression = Expression::parse(text)?;
    // Unlike `R::one()`, this carries the context of a domain that is chosen at run time.
    let one = coefficients.read("1")?;
    let refusal = OnceCell::new();
    let integer = |integer: &Integer| {
        let constant = coefficients.read(&integer.to_string()).map(Sparse::constant);
        embed(constant.unwrap_or_else(|error| {
            refusal.get_or_init(|| error);
            Sparse::zero()
        }))
    };
    let symbol = |name: &str| {
        let variable = |_| Sparse::variable(name).scaled(&one);
        Some(embed(coefficients.read(name).map_or_else(variable, Sparse::constant)))
    };
    let value = expression.evaluate(integer, symbol);
    refusal.into_inner().map_or(value, Err)
}
