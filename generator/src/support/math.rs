//! Doubles that no literal can spell.

/// The double that has these bits.
#[inline]
pub fn with_bits(bits: i64) -> f64 {
    f64::from_bits(bits.cast_unsigned())
}
