//! Integers of any size.

use dashu_int::ops::{BitTest, DivRem, RemEuclid, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use std::fmt;
use std::ops::{Shl, Shr};

/// An integer of any size. One below 2^128 in size needs no allocation.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(pub(crate) IBig);

impl Integer {
    /// The integer with this sign and these digits in base 2^64, the least significant first.
    pub fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        let bytes: Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
        Integer(IBig::from_parts(Sign::from(negative), UBig::from_le_bytes(&bytes)))
    }

    /// The digits of the absolute value in base 2^64, the least significant first. Zero has none.
    pub fn to_limbs(&self) -> Vec<u64> {
        let limb = |bytes: &[u8]| bytes.iter().rfold(0, |high, &low| high << 8 | u64::from(low));
        self.magnitude().to_le_bytes().chunks(8).map(limb).collect()
    }

    /// Whether it is below zero.
    pub fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Negative
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Integer(self.magnitude().into())
    }

    /// The number of binary digits in the absolute value. Zero has none.
    #[inline]
    pub fn bit_length(&self) -> usize {
        let (_, words) = self.0.as_sign_words();
        let below_top = words.len().saturating_sub(1) * dashu_int::Word::BITS as usize;
        below_top + words.last().map_or(0, BitTest::bit_len)
    }

    /// The quotient rounded towards zero, and the remainder, which has this number's sign.
    ///
    /// # Panics
    ///
    /// If the divisor is zero.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = (&self.0).div_rem(&divisor.0);
        (Integer(quotient), Integer(remainder))
    }

    /// The remainder that is not negative.
    ///
    /// # Panics
    ///
    /// If the modulus is zero.
    pub fn rem_euclid(&self, modulus: &Self) -> Self {
        Integer((&self.0).rem_euclid(&modulus.0).into())
    }

    /// The remainder in `0..modulus`.
    ///
    /// # Panics
    ///
    /// If the modulus is zero.
    pub fn rem_u64(&self, modulus: u64) -> u64 {
        // A signed divisor, because the remainder takes this number's sign.
        let remainder: i128 = &self.0 % i128::from(modulus);
        (if remainder < 0 { remainder + i128::from(modulus) } else { remainder }) as u64
    }

    /// The square root rounded down, unless this is negative.
    pub fn isqrt(&self) -> Option<Self> {
        self.0.as_ubig().map(|square| Integer(square.sqrt().into()))
    }

    /// The nearest float, which is infinite beyond the range.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64().value()
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        // One word is the usual case, and needs no branch on the sign.
        if let (sign, &[word]) = self.0.as_sign_words()
            && let Ok(size) = i64::try_from(word)
        {
            return Some(size * (1 - 2 * i64::from(sign == Sign::Negative)));
        }
        i64::try_from(&self.0).ok()
    }

    /// The value, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }

    /// The approximate binary logarithm of the absolute value: minus infinity at zero.
    pub fn log2(&self) -> f64 {
        let dropped = self.bit_length().saturating_sub(64);
        (self >> dropped).to_f64().abs().log2() + dropped as f64
    }

    /// The value of a run of decimal digits, if that is all the text holds.
    pub(crate) fn from_digits(digits: &str) -> Option<Self> {
        let plain = digits.bytes().all(|byte| byte.is_ascii_digit());
        plain.then(|| digits.parse().ok().map(Integer))?
    }

    fn magnitude(&self) -> UBig {
        (&self.0).unsigned_abs()
    }
}

/// A right shift rounds down, as it does for `i64`.
macro_rules! shifts {
    ($($op:ident $method:ident),+) => {$(
        impl $op<usize> for Integer {
            type Output = Integer;
            fn $method(self, bits: usize) -> Integer {
                Integer(self.0.$method(bits))
            }
        }
        impl $op<usize> for &Integer {
            type Output = Integer;
            fn $method(self, bits: usize) -> Integer {
                Integer((&self.0).$method(bits))
            }
        }
    )+};
}

shifts!(Shl shl, Shr shr);

macro_rules! from_primitives {
    ($($primitive:ty)+) => {$(
        impl From<$primitive> for Integer {
            #[inline]
            fn from(value: $primitive) -> Self {
                Integer(value.into())
            }
        }
    )+};
}

from_primitives!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
