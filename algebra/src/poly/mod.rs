//! Polynomials in three representations, and fractions.

mod convolution;
mod dense;
mod print;

pub use dense::Dense;
