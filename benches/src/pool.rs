//! The random matrices that every contestant factors.

use gefamily_peers::{Aligned, Complex64, Element};

/// Holds enough small matrices that a branch predictor cannot learn their pivots, and little
/// enough that they stay in the second-level cache.
const POOL_BYTES: usize = 512 << 10;
const FEWEST_MATRICES: usize = 3;
const LINE_BYTES: usize = 64;

/// Different matrices of one order, each starting on a cache line.
pub struct Pool<T> {
    entries: Aligned<T>,
    n: usize,
    stride: usize,
}

impl<T: Element> Pool<T> {
    /// The same matrices on every run, of order `n`, which is at least 1.
    pub fn new(n: usize) -> Self {
        let stride = (n * n).next_multiple_of(LINE_BYTES / size_of::<T>());
        let count = (POOL_BYTES / (stride * size_of::<T>())).max(FEWEST_MATRICES);
        let mut entries = Aligned::zeros(count * stride);
        for (entry, value) in entries.iter_mut().zip(random_numbers(1)) {
            *entry = T::narrow(value);
        }
        Pool { entries, n, stride }
    }

    /// The order of the matrices.
    pub fn order(&self) -> usize {
        self.n
    }

    /// The first matrix.
    pub fn first(&self) -> &[T] {
        &self.entries[..self.n * self.n]
    }

    /// Each matrix once.
    pub fn matrices(&self) -> impl Iterator<Item = &[T]> + Clone {
        self.entries.chunks_exact(self.stride).map(|chunk| &chunk[..self.n * self.n])
    }

    /// The matrices in turn, without end.
    pub fn cycle(&self) -> impl Iterator<Item = &[T]> {
        self.matrices().cycle()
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
