//! The Rust back end: one self-contained file for a set of kernels.

mod exact;
mod expression;
mod external;
mod file;
mod function;
mod options;
mod pruning;
mod runtime;
mod safe;
mod safe_arrays;
mod safe_support;
mod tokens;
mod types;

pub use crate::support::Complex;
pub use file::source;
pub(crate) use file::source_with;
pub(super) use file::{alone, of_program};
pub(crate) use options::Extras;
pub use options::Options;
