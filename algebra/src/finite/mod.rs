//! Fields of prime order.

mod fixed;
mod gf2;
mod residue;
pub mod word;

pub use fixed::{FixedPrimeField, Zp};
pub use gf2::{BinaryField, Gf2};
pub use residue::{PrimeField, Residue};
