//! The whole aspect space against the definitions, on numbers and on symbols.

mod numbers;
mod proofs;
mod sizes;
mod space;
mod trials;
