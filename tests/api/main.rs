//! The Rust API and the standard members, held against LAPACK and against their definitions.

#[macro_use]
mod support;

mod bands;
mod bits;
mod cholesky;
mod determinant;
mod domains;
mod exact;
mod float_inverse;
mod float_lu;
mod float_rank;
mod float_solve;
mod hard_cases;
mod interpolation;
mod members;
mod properties;
mod residues;
mod steps;
mod storage;
mod symbolic;
mod wrappers;
