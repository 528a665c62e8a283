//! The random inputs that every contestant works through.

use gefamily_peers::{Aligned, Complex64, Element};

/// Enough that a branch predictor cannot learn the pivots, as `--tables pool` shows.
pub const POOL_BYTES: usize = 16 << 20;
const FEWEST_INPUTS: usize = 2;
const LINE_BYTES: usize = 64;

/// Different inputs of one length, each starting on a cache line.
pub struct Pool<T> {
    entries: Aligned<T>,
    length: usize,
    stride: usize,
}

impl<T: Element> Pool<T> {
    /// The same inputs on every run, each of `length` elements, and about `bytes` in all.
    pub fn new(length: usize, bytes: usize) -> Self {
        let stride = length.next_multiple_of(LINE_BYTES / size_of::<T>());
        let count = (bytes / (stride * size_of::<T>())).max(FEWEST_INPUTS);
        let mut entries = Aligned::zeros(count * stride);
        for (entry, value) in entries.iter_mut().zip(random_numbers(1)) {
            *entry = T::narrow(value);
        }
        Pool { entries, length, stride }
    }

    /// The first input.
    pub fn first(&self) -> &[T] {
        &self.entries[..self.length]
    }

    /// Each input once.
    pub fn inputs(&self) -> impl Iterator<Item = &[T]> + Clone {
        self.entries.chunks_exact(self.stride).map(|chunk| &chunk[..self.length])
    }
}

/// Numbers whose parts are uniform from -1 to 1, by Knuth's 64-bit congruential generator.
pub(crate) fn random_numbers(mut state: u64) -> impl Iterator<Item = Complex64> {
    let mut part = move || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 11) as f64 / (1u64 << 52) as f64 - 1.0
    };
    std::iter::repeat_with(move || Complex64::new(part(), part()))
}
