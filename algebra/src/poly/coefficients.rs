//! Facts about a list of coefficients.

use crate::{GcdDomain, Ring};

pub(super) fn count_nonzero<R: Ring>(coefficients: &[R]) -> usize {
    coefficients.iter().filter(|c| !c.is_zero()).count()
}

/// The greatest common divisor of a list, which ends early at a unit.
pub(super) fn gcd_of<'a, R: GcdDomain + 'a>(elements: impl IntoIterator<Item = &'a R>) -> R {
    let mut divisor = R::zero();
    for element in elements {
        divisor = divisor.gcd(element);
        if divisor.is_one() {
            break;
        }
    }
    divisor
}

/// The least positive integer that clears the denominators of all these.
pub(super) fn common_denominator<R: GcdDomain>(elements: &[R]) -> R {
    elements.iter().fold(R::one(), |d, element| d.times(&element.times(&d).integer_denominator()))
}
