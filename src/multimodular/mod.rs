//! Exact answers from arithmetic modulo primes. All elimination is by the generated kernels.

pub(crate) mod crt;
pub(crate) mod primes;
pub(crate) mod tasks;
