//! The commands that work on a manifest.

mod describe;
mod generate;
mod prove;
pub mod selection;

pub use describe::{check, list};
pub use generate::generate;
pub use prove::prove;
