//! Polynomials with rational coefficients as single integers: their values at a large power of two.
//!
//! Each operation declines, with `None`, when the coefficients are of another kind or when it would
//! not pay.

use super::coefficients::{count_nonzero, gcd_of};
use crate::{GcdDomain, Integer, IntegralDomain, Monoid, Rational, Ring};

/// Packing and unpacking a coefficient costs about this many products of two.
const PACKING_COST: usize = 4;

/// Bits of room for coefficients whose size can only be guessed.
pub(super) const SPARE_BITS: usize = 16;

pub(super) fn product<R: Ring>(a: &[R], b: &[R]) -> Option<Vec<R>> {
    if count_nonzero(a) * count_nonzero(b) <= PACKING_COST * (a.len() + b.len()) {
        return None;
    }
    let ((a, a_scale), (b, b_scale)) = (as_integers(a)?, as_integers(b)?);
    let width = product_width(&a, &b);
    let digits = unpack(pack(&a, width) * pack(&b, width), width, a.len() + b.len() - 1);
    from_integers(digits, &(a_scale * b_scale))
}

/// The inner `None` says that the division is not exact.
pub(super) fn quotient<R: Ring>(dividend: &[R], divisor: &[R]) -> Option<Option<Vec<R>>> {
    let length = dividend.len().checked_sub(divisor.len())? + 1;
    let products = length.min(count_nonzero(dividend)) * count_nonzero(divisor);
    if products <= PACKING_COST * dividend.len() {
        return None;
    }
    // By Gauss's lemma, the quotient by a primitive polynomial has integer coefficients.
    let ((a, a_scale), (d, d_scale)) = (as_integers(dividend)?, as_primitive(divisor)?);
    let width = height(&a).max(height(&d)) + SPARE_BITS;
    let Some(value) = pack(&a, width).checked_quotient(&pack(&d, width)) else { return Some(None) };
    let q = unpack(value, width, length);
    // If no coefficient of the product overflows its digit, equal values are equal polynomials.
    let needed = product_width(&q, &d).max(height(&a) + 1);
    let is_proved = needed <= width || pack(&q, needed) * pack(&d, needed) == pack(&a, needed);
    is_proved.then(|| from_integers(q, &(a_scale / d_scale)))
}

/// Integers, and the factor that turns them into the coefficients.
fn as_integers<R: Ring>(coefficients: &[R]) -> Option<(Vec<Integer>, Rational)> {
    let rationals: Vec<Rational> =
        coefficients.iter().map(R::to_rational).collect::<Option<_>>()?;
    let fractions = rationals.iter().filter(|c| !c.is_integer());
    let common = fractions.fold(Integer::one(), |common, c| common.lcm(c.denominator()));
    let integers = rationals.into_iter().map(Rational::into_parts).map(|(above, below)| {
        if below == common { above } else { above * common.exact_quotient(&below) }
    });
    Some((integers.collect(), Rational::new(1, common)?))
}

/// As [`as_integers`], without a common factor. The last coefficient is not zero.
pub(super) fn as_primitive<R: Ring>(coefficients: &[R]) -> Option<(Vec<Integer>, Rational)> {
    let (mut integers, scale) = as_integers(coefficients)?;
    let content = gcd_of(&integers);
    if !content.is_one() {
        integers.iter_mut().for_each(|c| *c = c.exact_quotient(&content));
    }
    Some((integers, scale * Rational::from(content)))
}

pub(super) fn from_integers<R: Ring>(integers: Vec<Integer>, scale: &Rational) -> Option<Vec<R>> {
    let scaled = |c: Rational| if scale.is_one() { c } else { c * scale };
    integers.into_iter().map(|c| R::from_rational(scaled(c.into()))).collect()
}

pub(super) fn height(integers: &[Integer]) -> usize {
    integers.iter().map(Integer::bit_length).max().unwrap_or(0)
}

/// Enough bits for any coefficient of the product, with its sign.
fn product_width(a: &[Integer], b: &[Integer]) -> usize {
    height(a) + height(b) + a.len().min(b.len()).ilog2() as usize + 2
}

/// The value at `2^width`.
pub(super) fn pack(digits: &[Integer], width: usize) -> Integer {
    match digits {
        [] => Integer::zero(),
        [digit] => digit.clone(),
        _ => {
            let (low, high) = digits.split_at(digits.len() / 2);
            (pack(high, width) << (low.len() * width)) + pack(low, width)
        }
    }
}

/// Signed digits that [`pack`] to the value. They are those below `2^(width-1)` in size, if there
/// are such.
pub(super) fn unpack(value: Integer, width: usize, length: usize) -> Vec<Integer> {
    fn split(value: Integer, width: usize, digits: &mut [Integer]) {
        if let [digit] = digits {
            *digit = value;
        } else if !value.is_zero() {
            let (low, high) = digits.split_at_mut(digits.len() / 2);
            let bits = low.len() * width;
            let nearest = ((&value >> (bits - 1)) + Integer::one()) >> 1;
            split(value - (&nearest << bits), width, low);
            split(nearest, width, high);
        }
    }
    let mut digits = vec![Integer::zero(); length];
    split(value, width, &mut digits);
    digits
}
