//! The library as its users meet it: built by Cargo, and called from C, C++ and Fortran.

#![cfg(target_os = "linux")]

mod callers;
mod declarations;
mod lapack;
mod linking;
mod manual;
mod selection;
mod tools;
