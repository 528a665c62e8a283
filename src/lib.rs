//! Gaussian elimination written once and generated many times.

/// The generated functions: the standard members that are on, and those of the manifest.
pub mod kernels {
    include!(concat!(env!("OUT_DIR"), "/kernels.rs"));
}
