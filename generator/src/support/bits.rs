//! The operations of the IR on words of bits.

#[inline(always)]
pub fn bits_sum(a: u64, b: u64) -> u64 {
    a ^ b
}

#[inline(always)]
pub fn bits_product(a: u64, b: u64) -> u64 {
    a & b
}

#[inline(always)]
pub fn bits_flipped(a: u64) -> u64 {
    !a
}

#[inline(always)]
pub fn bits_shifted_up(a: u64, places: usize) -> u64 {
    a << places
}

#[inline(always)]
pub fn bits_shifted_down(a: u64, places: usize) -> u64 {
    a >> places
}

#[inline(always)]
pub fn bits_spread(a: u64, position: usize) -> u64 {
    (a >> position & 1).wrapping_neg()
}

#[inline(always)]
pub fn bits_byte(a: u64, position: usize) -> usize {
    usize::from((a >> (8 * position)) as u8)
}
