//! Determinants of polynomials over the rationals, from their values modulo primes.
//!
//! The determinant is taken at each point of a grid that is as large as its degrees can be, and
//! modulo enough primes for any coefficient that it can have. So no point or prime is unlucky.

mod choice;
mod determinant;
mod newton;
mod problem;
