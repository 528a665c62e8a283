//! LAPACK's routines under their Fortran names, over the generated kernels.

mod arguments;
mod band;
mod definite;
mod general;
mod matrix;
mod number;
mod xerbla;
