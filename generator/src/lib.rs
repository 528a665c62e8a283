//! Generates Gaussian elimination kernels from a manifest. Call [`Build`] from a build script.
//!
//! The hidden modules serve the `gefamily` command and the tests, and may change in any release.

#[doc(hidden)]
pub mod backend;
#[cfg(feature = "cases")]
#[doc(hidden)]
pub mod cases;
#[doc(hidden)]
pub mod ir;
#[doc(hidden)]
pub mod manifest;
#[doc(hidden)]
pub mod pattern;
#[doc(hidden)]
pub mod procedure;
#[cfg(feature = "prove")]
#[doc(hidden)]
pub mod prove;
#[doc(hidden)]
pub mod spec;
#[doc(hidden)]
pub mod tuning;

mod algorithms;
mod aspects;
mod build;
mod kernel;
mod sheet;
mod stage;
mod support;

pub use build::Build;
#[doc(hidden)]
pub use kernel::weave;
