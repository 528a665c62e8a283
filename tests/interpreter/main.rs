//! Generated code against the interpreter, and the interpreter against the mathematics.

mod agreement;
mod cases;
mod compiled;
mod sample;
mod shrunk;
