//! The laws and the behaviour of every type.

mod extensions;
mod finite;
mod laws;
mod numbers;
mod polynomial_cases;
mod polynomials;
mod reading;
