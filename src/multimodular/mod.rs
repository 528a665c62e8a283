//! Exact answers from arithmetic modulo primes. All elimination is by the generated kernels.

pub(crate) mod blocks;
pub(crate) mod crt;
pub(crate) mod primes;
pub(crate) mod tasks;

mod cutoffs;
mod determinant;
mod digits;
mod family;
mod fraction;
mod grid;
mod lifting;
mod residues;
mod systems;
mod truncated;

pub use family::Multimodular;
