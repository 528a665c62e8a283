//! The spelling of numbers, taken apart without rounding so that any domain can give the value.

use crate::Value;
use std::fmt;
use std::str::FromStr;

/// A number such as `12`, `-.5`, `1e-3` or Fortran's `1.5D+00`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal<'a> {
    negative: bool,
    /// Digits, with at most one point.
    mantissa: &'a str,
    exponent: Option<i32>,
}

impl<'a> Decimal<'a> {
    const ZERO: Self = Decimal { negative: false, mantissa: "0", exponent: None };

    fn parse(text: &'a str) -> Option<Self> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (mantissa, exponent) = match unsigned.split_once(['e', 'E', 'd', 'D']) {
            Some((mantissa, exponent)) => (mantissa, Some(exponent.parse().ok()?)),
            None => (unsigned, None),
        };
        let digits = mantissa.bytes().filter(u8::is_ascii_digit).count();
        let valid = digits > 0 && digits + usize::from(mantissa.contains('.')) == mantissa.len();
        valid.then_some(Decimal { negative: text.starts_with('-'), mantissa, exponent })
    }

    /// Whether it is written with neither a point nor an exponent.
    pub fn is_plain_integer(&self) -> bool {
        self.exponent.is_none() && !self.mantissa.contains('.')
    }

    /// The nearest `f32` or `f64`, which may be zero or infinite.
    pub fn to_float<F: FromStr + std::ops::Neg<Output = F>>(&self) -> Option<F> {
        let size: F = match self.exponent {
            None => self.mantissa.parse().ok()?,
            Some(exponent) => format!("{}e{exponent}", self.mantissa).parse().ok()?,
        };
        Some(if self.negative { -size } else { size })
    }

    /// Whether it is zero.
    pub fn is_zero(&self) -> bool {
        self.mantissa.trim_end_matches(['0', '.']).is_empty()
    }
}

impl fmt::Display for Decimal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.negative { "-" } else { "" }, self.mantissa)?;
        self.exponent.map_or(Ok(()), |exponent| write!(f, "e{exponent}"))
    }
}

/// A decimal, or one over another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Real<'a> {
    /// The number, or what is above the stroke.
    pub numerator: Decimal<'a>,
    /// What is below the stroke. It may be zero.
    pub denominator: Option<Decimal<'a>>,
}

impl<'a> Real<'a> {
    const ZERO: Self = Real { numerator: Decimal::ZERO, denominator: None };

    pub(crate) fn parse(text: &'a str) -> Option<Self> {
        let (above, below) = match text.split_once('/') {
            Some((above, below)) => (above, Some(Decimal::parse(below.trim())?)),
            None => (text, None),
        };
        Some(Real { numerator: Decimal::parse(above.trim())?, denominator: below })
    }

    /// What stands before `i`: a sign alone means one.
    fn parse_coefficient(text: &'a str) -> Option<Self> {
        let size = text.strip_prefix(['+', '-']).unwrap_or(text).trim();
        if size.starts_with(['+', '-']) {
            return None;
        }
        let size = if size.is_empty() { "1" } else { size.strip_suffix('*').unwrap_or(size) };
        let mut real = Real::parse(size)?;
        real.numerator.negative = text.starts_with('-');
        Some(real)
    }

    /// Whether it is zero.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero() && !self.denominator.is_some_and(|below| below.is_zero())
    }
}

impl fmt::Display for Real<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.numerator)?;
        self.denominator.map_or(Ok(()), |below| write!(f, "/{below}"))
    }
}

/// A number such as `3`, `1/2`, `2.5e3`, `1+2i`, `-i` or NumPy's `(1+2j)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number<'a> {
    /// The real part.
    pub real: Real<'a>,
    /// The imaginary part, if one is written.
    pub imaginary: Option<Real<'a>>,
}

impl<'a> Number<'a> {
    /// The number that is written, or `None` for anything else, such as a symbol or `NaN`.
    pub fn parse(value: Value<'a>) -> Option<Self> {
        let text = match value {
            Value::Text(text) => text,
            Value::Parts(real, imaginary) => {
                let imaginary = Some(Real::parse(imaginary)?);
                return Some(Number { real: Real::parse(real)?, imaginary });
            }
        };
        let bracketed = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
        // Accountants write (5) for -5, so brackets are taken only around a complex number.
        let Some(parts) = bracketed.unwrap_or(text).strip_suffix(['i', 'j']) else {
            return Some(Number { real: Real::parse(text)?, imaginary: None });
        };
        let joins = |&at: &usize| at > 0 && !parts[..at].ends_with(['e', 'E', 'd', 'D', '/']);
        let (real, imaginary) = match parts.rmatch_indices(['+', '-']).map(|(at, _)| at).find(joins)
        {
            Some(at) => (Real::parse(&parts[..at])?, &parts[at..]),
            None => (Real::ZERO, parts),
        };
        Some(Number { real, imaginary: Some(Real::parse_coefficient(imaginary)?) })
    }
}
