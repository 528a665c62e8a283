//! The primes that the methods try, in a fixed order.

use crate::algebra::word::is_prime;
use std::cell::RefCell;

/// The size of the primes that suit small matrices, and that never run out.
pub const WIDE: u32 = 62;

thread_local! {
    /// For each size, the primes that have been found. Finding one costs more than a small determinant.
    static FOUND: RefCell<Vec<Vec<u64>>> = const { RefCell::new(Vec::new()) };
}

/// The primes of exactly `bits` bits from the largest down, and then those of [`WIDE`] bits.
pub fn descending(bits: u32) -> impl Iterator<Item = u64> {
    let of_size = |bits| (0..).map_while(move |index| nth(bits, index));
    of_size(bits).chain(of_size(WIDE))
}

/// The first of `primes` whose product is above 2^`bits`.
pub fn covering(primes: impl Iterator<Item = u64>, bits: f64) -> Vec<u64> {
    let (mut chosen, mut missing) = (Vec::new(), bits);
    for prime in primes {
        chosen.push(prime);
        missing -= bits_of(prime);
        if missing < 0.0 {
            break;
        }
    }
    chosen
}

/// The binary logarithm, made smaller by more than a sum of them can gain from rounding.
pub fn bits_of(prime: u64) -> f64 {
    (prime as f64).log2() - 1e-6
}

fn nth(bits: u32, index: usize) -> Option<u64> {
    FOUND.with_borrow_mut(|sizes| {
        sizes.resize(sizes.len().max(bits as usize + 1), Vec::new());
        let found = &mut sizes[bits as usize];
        while found.len() <= index {
            let above = found.last().copied().unwrap_or(1 << bits);
            found.push((1 << (bits - 1)..above).rev().find(|&number| is_prime(number))?);
        }
        Some(found[index])
    })
}
