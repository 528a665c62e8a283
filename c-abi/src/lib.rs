//! `libgefamily.a` and `libgefamily.so`: the kernels of the `gefamily` crate under their C names.

#[cfg(feature = "exact")]
mod exact;
#[cfg(feature = "lapack-abi")]
mod lapack;
#[cfg(feature = "sparse")]
mod sparse;

#[allow(unused_imports, reason = "a build may select no kernel at all")]
use gefamily::kernels;

include!(concat!(env!("OUT_DIR"), "/exports.rs"));
