//! Which method takes which matrix of integers. Every method gives the same answers.

use super::grid::Grid;
use super::primes;

/// Whether the kernels modulo a prime are in this build. Without them, Bareiss takes everything.
const AVAILABLE: bool = cfg!(all(
    feature = "exact",
    feature = "mod",
    any(feature = "row-major", feature = "col-major", feature = "array-of-rows")
));

/// The orders at which Bareiss on a few words beats the other methods.
const TRUNCATED_ORDERS: std::ops::Range<usize> = 5..25;
/// The least order at which lifting beats elimination.
const LIFTING_ORDER: usize = 12;
/// The least order at which a determinant is taken modulo primes.
const PRIMES_ORDER: usize = 13;
/// The least order at which a divisor saves more primes than it costs.
const DIVISOR_ORDER: usize = 40;
/// The least order at which short primes give more bits a second than long ones.
const SHORT_PRIMES_ORDER: usize = 150;
/// Above these lengths fast multiplication helps Bareiss, and the least orders grow.
const LIFTING_LONG_BITS: f64 = 1000.0;
const PRIMES_LONG_BITS: f64 = 20_000.0;

pub enum DetMethod {
    Bareiss,
    Primes,
    DivisorThenPrimes,
}

pub fn det_method(a: Grid) -> DetMethod {
    if !AVAILABLE || a.rows < PRIMES_ORDER {
        return DetMethod::Bareiss;
    }
    let bits = a.bits();
    if !reaches(a.rows, PRIMES_ORDER, bits as f64 / PRIMES_LONG_BITS) {
        DetMethod::Bareiss
    } else if a.rows >= DIVISOR_ORDER + bits / 2 {
        DetMethod::DivisorThenPrimes
    } else {
        DetMethod::Primes
    }
}

/// Whether to see if a square system's minors fit a few words.
pub fn truncates(order: usize, sides: usize) -> bool {
    TRUNCATED_ORDERS.contains(&order) && sides <= 2
}

/// Whether to look for diagonal blocks, each of which has a cheaper determinant.
pub fn seeks_blocks(order: usize) -> bool {
    order >= LIFTING_ORDER
}

/// Whether a matrix of this shape is worth more than the generic kernels, for some entries.
pub fn may_lift(rows: usize, cols: usize) -> bool {
    AVAILABLE && rows.min(cols) >= LIFTING_ORDER
}

/// Whether to lift, given the length of the longest entry.
pub fn lifts(a: Grid, bits: usize) -> bool {
    reaches(a.rows.min(a.cols), LIFTING_ORDER, bits as f64 / LIFTING_LONG_BITS)
}

fn reaches(order: usize, least: usize, length: f64) -> bool {
    order as f64 >= least as f64 * length.max(1.0).sqrt().sqrt()
}

/// The size of the primes for a determinant.
pub fn prime_bits(order: usize) -> u32 {
    if order < SHORT_PRIMES_ORDER { primes::WIDE } else { 26 }
}

/// How many primes may be in hand at once. Each takes two words an entry, so the threads of a
/// large matrix work inside the kernel instead. Little work is not worth a thread.
pub fn primes_at_once(order: usize, primes: usize) -> usize {
    let entries = order * order;
    if entries.saturating_mul(primes) < 1 << 15 { 1 } else { ((1 << 18) / entries).max(2) }
}
