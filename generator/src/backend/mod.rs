//! Turns specifications and the IR into source text, or runs the IR.

pub mod c;
mod c_abi;
pub mod exports;
pub mod fortran;
pub mod fortran_module;
pub(crate) mod handles;
pub mod header;
pub mod interpreter;
mod printing;
mod procedures;
pub mod rust;
mod sources;
mod strings;
mod target;

pub use c_abi::Library;
pub(crate) use c_abi::{OWN_NAMES, kernel_symbol};
pub use printing::Unsupported;
pub use procedures::{Language, Procedures};
pub(crate) use sources::library_sources;
