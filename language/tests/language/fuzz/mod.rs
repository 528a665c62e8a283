//! Damaged input is read or refused with a place, and never panics.
//!
//! This crate depends on those that read matrix files and entries, so one mutator serves all three.

mod entries;
mod matrices;
mod mutator;
mod procedures;
