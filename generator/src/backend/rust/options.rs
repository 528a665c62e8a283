//! The choices about a generated file of Rust.

/// What generated Rust may rely on.
#[derive(Clone, Debug)]
pub struct Options {
    /// Whether `std` is there. Without it, `GEFAMILY_ISA` is not read, and kernels that allocate
    /// need `alloc`.
    pub std: bool,
    /// Whether complex numbers are those of the `num-complex` crate, and not a type of their own.
    pub num_complex: bool,
}

/// What only a build script can ask for.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extras {
    /// Whether large products go to BLAS.
    pub blas: bool,
    /// Whether `raw` has the entry points behind LAPACK's routines.
    pub lapack: bool,
}
