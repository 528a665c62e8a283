//! Polynomials in three representations, and fractions.

mod convolution;
mod dense;
mod fraction;
mod gcd;
mod packing;
mod print;
mod recursive;
mod sparse;
mod sparse_gcd;
mod terms;

pub use dense::Dense;
pub use fraction::Fraction;
pub use recursive::Recursive;
pub use sparse::Sparse;
