//! The runtime that generated Rust carries, as source. The generator itself compiles the scalar part,
//! so that its interpreter and its bounds are those of the kernels.

pub mod bits;
mod complex;
pub mod number;
pub mod residues;

pub use complex::Complex;
