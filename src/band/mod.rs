//! Tridiagonal and band matrices of floats, whose time and memory follow the band.

mod banded;
mod factors;
mod operations;
mod sides;
mod tridiagonal;

pub use banded::Banded;
pub use factors::BandLu;
pub use tridiagonal::Tridiagonal;
