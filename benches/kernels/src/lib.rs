//! The kernels that the benchmarks time: the library's code, without the members that they do not.

include!(concat!(env!("OUT_DIR"), "/kernels.rs"));
