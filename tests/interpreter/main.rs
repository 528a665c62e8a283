//! Generated code against the interpreter, and the interpreter against the mathematics.

mod agreement;
#[cfg(feature = "gf2")]
mod bits;
mod cases;
mod compiled;
mod sample;
mod shrunk;
