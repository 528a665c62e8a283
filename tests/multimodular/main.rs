//! Integers and rationals by lifting and primes, against the generic kernels.

mod agreement;
mod control;
mod memory;
mod support;
