//! Generates Gaussian elimination kernels from a manifest.
//!
//! Data flows one way: [`manifest`] → [`spec`] → algorithm woven with aspects → [`ir`] → back end.

pub mod backend;
#[cfg(feature = "cases")]
pub mod cases;
pub mod ir;
pub mod manifest;
pub mod pattern;
pub mod procedure;
#[cfg(feature = "prove")]
pub mod prove;
pub mod spec;
pub mod tuning;

mod algorithms;
mod aspects;
mod build;
mod kernel;
mod stage;

pub use build::Build;
pub use kernel::weave;
