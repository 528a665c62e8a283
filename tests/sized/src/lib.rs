//! The kernels under test.

include!(concat!(env!("OUT_DIR"), "/kernels.rs"));
