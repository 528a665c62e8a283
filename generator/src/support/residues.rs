//! Residues in narrow words, and their products as dot products of digits.
//!
//! A product `a b` is the sum of `a`'s digits times the matching multiples of `b`, each reduced
//! beforehand. Those terms are small, so hundreds add up in one lane before anything is reduced.
//! Every bound on such a sum is derived here, and checked when this file compiles.

/// The most terms that one lane adds up, each a word of the left factor times one of the right.
pub const WORDS: usize = 256;

/// Primes below this are single bytes, four to a word.
pub const BYTE_LIMIT: u64 = 1 << 8;
/// Primes below this have two signed digits of a byte, in one word.
pub const HALF_LIMIT: u64 = 1 << 16;
/// Primes below this have multiples of one limb. Larger ones have two.
pub const LIMB_LIMIT: u64 = 1 << 32;

/// For larger primes: a limit, and for primes below it the number and the bits of the digits.
pub const DIGITS: [(u64, usize, u32); 5] =
    [(1 << 26, 1, 26), (LIMB_LIMIT, 2, 16), (1 << 42, 2, 21), (1 << 62, 3, 21), (1 << 63, 4, 16)];

/// The bits of the low limb of a multiple, where there are two.
#[inline(always)]
pub const fn limb_bits(prime: u64) -> u32 {
    if prime >> 62 == 0 { 31 } else { 32 }
}

const _: () = {
    // A signed sum must also have room for the residue that it is taken from.
    let room = i32::MAX as u64 - HALF_LIMIT;
    assert!(WORDS as u64 * 4 * (BYTE_LIMIT / 2) * BYTE_LIMIT <= room);
    const LARGEST_HALF_PRIME: u64 = 65521;
    assert!(WORDS as u64 * 2 * 128 * (LARGEST_HALF_PRIME / 2) <= room);
    let mut route = 0;
    while route < DIGITS.len() {
        let (limit, digits, bits) = DIGITS[route];
        let limb = if limit <= LIMB_LIMIT { limit.ilog2() } else { limb_bits(limit - 1) };
        assert!(digits as u32 * bits >= limit.ilog2() && 2 * limb >= limit.ilog2());
        // IFMA keeps 52 bits of a product, and AVX2 takes 32 of each factor.
        assert!(bits + limb <= 52 && bits <= 32 && limb <= 32 && WORDS.ilog2() + 52 < 64);
        // A double must estimate the quotient of a sum by the prime to well within a half.
        assert!(WORDS.ilog2() + bits < 48);
        route += 1;
    }
};

/// A residue in an unsigned word, whose radix `R` is 2 to the power of its bits.
pub trait Residue: Copy {
    /// `self * other / R`. For the prime 2, `R` is taken as 1.
    fn montgomery(self, other: Self, prime: Self, prime_inverse: Self) -> Self;
    /// `self - other`.
    fn difference(self, other: Self, prime: Self) -> Self;
    /// Zero at a place before the pivot's, and one less than `self` at the pivot's.
    fn past_pivot(self, place: Self, pivot: Self) -> Self;
    /// The inverse of an odd prime modulo `R`.
    fn prime_inverse(self) -> Self;
    /// `R * R` modulo this prime.
    fn radix_squared(self) -> Self;
}

macro_rules! residues {
    ($($word:ty: $double:ty),+) => {$(
        impl Residue for $word {
            #[inline(always)]
            fn montgomery(self, other: Self, prime: Self, prime_inverse: Self) -> Self {
                let high = |a: Self, b: Self| ((<$double>::from(a) * <$double>::from(b)) >> Self::BITS) as Self;
                let multiple = self.wrapping_mul(other.wrapping_mul(prime_inverse));
                let odd = high(self, other).difference(high(multiple, prime), prime);
                if Self::BITS == 16 && prime == 2 { self & other } else { odd }
            }
            #[inline(always)]
            fn difference(self, other: Self, prime: Self) -> Self {
                self.wrapping_sub(other).wrapping_add(core::hint::select_unpredictable(self < other, prime, 0))
            }
            #[inline(always)]
            fn past_pivot(self, place: Self, pivot: Self) -> Self {
                if place < pivot { 0 } else { self - Self::from(place == pivot) }
            }
            #[inline]
            fn prime_inverse(self) -> Self {
                super::number::word_inverse(self.into()) as Self
            }
            #[inline]
            fn radix_squared(self) -> Self {
                let radix = <$double>::from(self.wrapping_neg() % self);
                if self == 2 { 1 } else { (radix * radix % <$double>::from(self)) as Self }
            }
        }
    )+};
}

residues!(u16: u32, u32: u64, u64: u128);

/// A residue as the signed number of least magnitude.
#[inline(always)]
pub fn centred(residue: u16, prime: u16) -> u32 {
    u32::from(residue).wrapping_sub(if residue > prime / 2 { prime.into() } else { 0 })
}

/// The low bits of one word, below another.
#[inline(always)]
pub fn join<const BITS: u32>(low: u32, high: u32) -> u32 {
    low & ((1 << BITS) - 1) | high << BITS
}

/// A centred residue as two signed digits in base 256, a half of the word each.
#[inline(always)]
pub fn signed_digits(centred: u32) -> u32 {
    let low = i32::from(centred as i8);
    join::<16>(low.cast_unsigned(), ((centred.cast_signed() - low) >> 8).cast_unsigned())
}

/// Some bits of a number, from a position on.
#[inline(always)]
pub fn digit(number: u64, position: u64, bits: u64) -> u64 {
    number >> position & ((1 << bits) - 1)
}

/// The low or the high limb of a multiple.
#[inline(always)]
pub fn limb<const HIGH: bool>(multiple: u64, prime: u64) -> u64 {
    if HIGH { multiple >> limb_bits(prime) } else { digit(multiple, 0, limb_bits(prime).into()) }
}

/// A signed sum plus the dot product of four signed bytes and four unsigned ones.
#[inline(always)]
pub fn add_bytes(sum: u32, left: u32, right: u32) -> u32 {
    let term = |at: u32| i32::from((left >> at) as i8) * i32::from((right >> at) as u8);
    (sum.cast_signed() + term(0) + term(8) + term(16) + term(24)).cast_unsigned()
}

/// A signed sum plus the dot product of two pairs of signed halves.
#[inline(always)]
pub fn add_halves(sum: u32, left: u32, right: u32) -> u32 {
    let term = |at: u32| i32::from((left >> at) as i16) * i32::from((right >> at) as i16);
    (sum.cast_signed() + term(0) + term(16)).cast_unsigned()
}

/// A sum plus the product of a digit and a limb.
#[inline(always)]
pub fn add_limbs(sum: u64, left: u64, right: u64) -> u64 {
    sum + left * right
}

/// A residue less a signed sum. The quotient by the prime is below 2^18, so a single rounds it well.
#[inline(always)]
pub fn less_signed_sum(residue: u16, sum: u32, prime: u16) -> u16 {
    const ROUNDER: f32 = (3 << 22) as f32;
    let (value, prime) = (i32::from(residue) - sum.cast_signed(), i32::from(prime));
    let quotient =
        (value as f32 * (1.0 / prime as f32) + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
    let rest = value.wrapping_sub(quotient.cast_signed().wrapping_mul(prime));
    (rest + (rest >> 31 & prime)) as u16
}

/// A residue less the sums of the low and of the high limbs.
#[inline(always)]
pub fn less_sums(residue: u64, low: u64, high: u64, prime: u64) -> u64 {
    const ROUNDER: f64 = (1_u64 << 52) as f64;
    let shift = limb_bits(prime);
    let estimate = low.cast_signed() as f64 + high.cast_signed() as f64 * (1_u64 << shift) as f64;
    let quotient = (estimate * (1.0 / prime as f64) + ROUNDER).to_bits() - ROUNDER.to_bits();
    let rest = low.wrapping_add(high << shift).wrapping_sub(quotient.wrapping_mul(prime));
    residue.difference(rest.wrapping_add((rest.cast_signed() >> 63).cast_unsigned() & prime), prime)
}
