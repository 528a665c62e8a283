//! The algorithms, written against the builder. They know nothing of any output language.

pub mod band;
pub mod bits;
pub mod blocked;
pub mod cholesky;
pub mod elimination;
pub mod full_pivoting;
pub mod lanes;
pub mod modular;
pub mod packed_triangle;
pub mod pattern;
pub mod reduction;
pub mod sheet;
pub mod small;
pub mod sparse;
pub mod substitution;
pub mod tridiagonal;
