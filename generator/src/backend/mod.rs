//! Turns specifications and the IR into source text, or runs the IR.

pub mod c;
mod c_abi;
pub mod exports;
pub mod fortran;
pub mod fortran_module;
pub mod header;
pub mod interpreter;
mod printing;
pub mod rust;

pub use printing::Unsupported;
