//! A floating-point determinant that cannot overflow.

use crate::parts::Parts;
use crate::{Error, Result, scaled};
use std::fmt;

/// The determinant of a float matrix, as a mantissa times a power of two.
///
/// Determinants leave the range of `f64` at quite ordinary sizes. This form keeps them.
///
/// ```
/// use gefamily::{Error, Matrix};
///
/// let det = Matrix::from([[0.0, 1.5e300], [1e300, 0.0]]).det()?;
/// assert_eq!(det.to_string(), "-1.5e+600");
/// assert_eq!(det.sign(), -1.0);
/// assert!((det.ln_abs() - 1381.9565).abs() < 1e-4);
/// assert_eq!(det.value(), f64::NEG_INFINITY);
/// assert_eq!(det.checked_value(), Err(Error::Overflow));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Determinant<T> {
    mantissa: T,
    exponent: i64,
}

impl<T: Parts> Determinant<T> {
    /// The number `mantissa * 2^exponent`.
    pub fn new(mantissa: T, exponent: i64) -> Self {
        let (parts, shift) = normalise(mantissa.to_parts());
        let exponent = shift.map_or(0, |shift| exponent.saturating_add(shift));
        // Adding zero drops the sign of a zero, which only counts exchanges.
        Determinant { mantissa: T::from_parts(parts.map(|part| part + 0.0)), exponent }
    }

    pub(crate) fn product(factors: impl Iterator<Item = T>) -> Self {
        factors.fold(Determinant::new(T::one(), 0), |product, factor| {
            let factor = Determinant::new(factor, 0);
            Determinant::new(product.mantissa * factor.mantissa, product.exponent + factor.exponent)
        })
    }

    /// The nearest `T`: infinite or zero if the determinant is out of range.
    pub fn value(self) -> T {
        T::from_parts(self.mantissa.to_parts().map(|part| scaled::ldexp(part, self.exponent)))
    }

    /// The nearest `T`, or [`Error::Overflow`] or [`Error::Underflow`] if it is out of range.
    pub fn checked_value(self) -> Result<T> {
        let value = self.value();
        if self.mantissa.is_finite() && !value.is_finite() {
            Err(Error::Overflow)
        } else if value.is_zero() && !self.is_zero() {
            Err(Error::Underflow)
        } else {
            Ok(value)
        }
    }

    /// Whether a pivot was exactly zero.
    pub fn is_zero(self) -> bool {
        self.mantissa.is_zero()
    }

    /// The determinant over its absolute value: 1 or -1 if it is real, and 0 if it is zero.
    pub fn sign(self) -> T {
        let parts @ [re, im] = self.mantissa.to_parts();
        match re.hypot(im) {
            0.0 => T::zero(),
            _ if !T::COMPLEX => T::from_parts([re.signum(), 0.0]),
            size => T::from_parts(parts.map(|part| part / size)),
        }
    }

    /// The natural logarithm of the absolute value: minus infinity if that is zero.
    pub fn ln_abs(self) -> f64 {
        // Near 1, the logarithms of the mantissa and of the power of two would cancel.
        let kept = if self.exponent == 1 { 1 } else { 0 };
        let [re, im] = self.mantissa.to_parts().map(|part| scaled::ldexp(part, kept));
        let ln = re.hypot(im).ln();
        ((self.exponent - kept) as f64).mul_add(std::f64::consts::LN_2, ln)
    }

    /// The determinant over `2^exponent`. Its larger part is from 1/2 up to 1 in size, unless it
    /// is zero, infinite or NaN.
    pub fn mantissa(self) -> T {
        self.mantissa
    }

    /// The power of two.
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    /// One part of the determinant in decimal, given that part of the mantissa.
    fn decimal(self, part: f64, precision: Option<usize>) -> String {
        let single = size_of::<T::Real>() == size_of::<f32>();
        let value = scaled::ldexp(part, self.exponent);
        let normal = if single { (value as f32).is_normal() } else { value.is_normal() };
        if part == 0.0 || !part.is_finite() {
            part.to_string()
        } else if !normal {
            let digits = if single { f32::DIGITS } else { f64::DIGITS };
            scaled::scientific(part, self.exponent, precision, digits as usize)
        } else if single {
            scaled::in_range(value as f32, precision)
        } else {
            scaled::in_range(value, precision)
        }
    }
}

/// Scales both parts alike so that the larger is from 1/2 up to 1, if a power of two can.
fn normalise(parts @ [re, im]: [f64; 2]) -> ([f64; 2], Option<i64>) {
    let size = re.abs().max(im.abs());
    if size == 0.0 || !re.is_finite() || !im.is_finite() {
        return (parts, None);
    }
    let shift = scaled::exponent(size);
    (parts.map(|part| scaled::ldexp(part, -shift)), Some(shift))
}

/// In range, the fewest digits that read back as the same value. Beyond it, the true exponent and
/// 15 digits (6 in single precision). A complex determinant is written like `1.5-2i`.
impl<T: Parts> fmt::Display for Determinant<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [re, im] = self.mantissa.to_parts();
        let mut text = self.decimal(re, f.precision());
        if T::COMPLEX {
            let sign = if im < 0.0 { '-' } else { '+' };
            text = format!("{text}{sign}{}i", self.decimal(im.abs(), f.precision()));
        }
        let unsigned = text.strip_prefix('-');
        f.pad_integral(unsigned.is_none(), "", unsigned.unwrap_or(&text))
    }
}
