//! Greatest common divisors of polynomials, from those of their values at a power of two.

use super::coefficients::gcd_of;
use super::kronecker::{SPARE_BITS, as_primitive, from_integers, height, pack, unpack};
use super::{Dense, Sparse};
use crate::{GcdDomain, Integer, IntegralDomain, Rational, Ring};

const GCD_ATTEMPTS: usize = 4;

/// A gcd in several variables is not packed into more bits than this.
const MOST_GCD_BITS: usize = 1 << 22;

/// A constant multiple of the gcd of two non-zero polynomials, by the heuristic of Char, Geddes and
/// Gonnet: the digits of the values' gcd are right whenever they give a common divisor.
pub(super) fn dense<R: Ring>(a: &Dense<R>, b: &Dense<R>) -> Option<Dense<R>> {
    let (a, b) = (as_primitive(a.coefficients())?.0, as_primitive(b.coefficients())?.0);
    let narrowest = height(&a).max(height(&b)) + SPARE_BITS;
    let operands = [a, b].map(Dense::new);
    let divisor = (0..GCD_ATTEMPTS).map(|attempt| narrowest << attempt).find_map(|width| {
        let [a, b] = operands.each_ref().map(|operand| pack(operand.coefficients(), width));
        let value = a.gcd(&b);
        let length = value.bit_length() / width + 2;
        let digits = Some(unpack(value, width, length)).filter(|digits| height(digits) < width)?;
        let divisor = Dense::new(digits).primitive_part();
        let divides = |operand: &Dense<Integer>| operand.checked_quotient(&divisor).is_some();
        (divisor.is_unit() || operands.iter().all(divides)).then_some(divisor)
    })?;
    from_integers(divisor.into_coefficients(), &Rational::one()).map(Dense::new)
}

/// A gcd of two non-zero polynomials by the same heuristic, which here removes one variable.
pub(super) fn sparse<R: GcdDomain>(
    a: &Sparse<R>,
    b: &Sparse<R>,
    variable: &str,
) -> Option<Sparse<R>> {
    let primitive = |p: &Sparse<R>| {
        let mut integers = as_primitive(p.terms.coefficients())?.0.into_iter();
        Some(p.map(|_| integers.next().unwrap_or_default()))
    };
    let operands = [primitive(a)?, primitive(b)?];
    let narrowest = operands.iter().map(|p| height(p.terms.coefficients())).min()? + SPARE_BITS;
    let powers =
        |p: &Sparse<R>| p.terms.bounds().into_iter().skip(1).map(|degree| degree as usize + 1);
    if [a, b].iter().any(|p| powers(p).fold(narrowest, usize::saturating_mul) > MOST_GCD_BITS) {
        return None;
    }
    let length = a.degree_in(variable).min(b.degree_in(variable))? as usize + 1;
    let divisor = (0..GCD_ATTEMPTS).map(|attempt| narrowest << attempt).find_map(|width| {
        let point = Sparse::constant(Integer::one() << width);
        let value =
            operands[0].substitute(variable, &point).gcd(&operands[1].substitute(variable, &point));
        let digits = value.map(|c| Dense::new(unpack(c.clone(), width, length)));
        let digit =
            |power| digits.map(|c| c.coefficients().get(power).cloned().unwrap_or_default());
        let lifted =
            Dense::new((0..length).map(digit).collect()).evaluate(&Sparse::variable(variable));
        let content = Sparse::constant(gcd_of(lifted.terms.coefficients()));
        let divisor = lifted.checked_quotient(&content)?;
        let fits = height(lifted.terms.coefficients()) < width;
        (fits && operands.iter().all(|p| p.checked_quotient(&divisor).is_some())).then_some(divisor)
    })?;
    let mut coefficients =
        from_integers(divisor.terms.coefficients().to_vec(), &Rational::one())?.into_iter();
    let content = gcd_of(a.terms.coefficients().iter().chain(b.terms.coefficients()));
    Some(divisor.map(|_| coefficients.next().unwrap_or_else(R::zero)).scaled(&content))
}
