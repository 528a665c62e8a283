//! Fields made by adjoining a root of an irreducible polynomial.

mod element;
mod factor_modular;
mod factor_rational;
mod galois;
mod number_field;

pub use element::Extension;
pub use galois::{Galois, GaloisField};
pub use number_field::{Algebraic, NumberField};
