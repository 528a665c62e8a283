//! Turns specifications and the IR into source text.

mod c_abi;
pub mod exports;
pub mod fortran_module;
pub mod header;
pub mod rust;
