//! Turns specifications and the IR into source text, or runs the IR.

mod c_abi;
pub mod exports;
pub mod fortran_module;
pub mod header;
pub mod interpreter;
pub mod rust;
