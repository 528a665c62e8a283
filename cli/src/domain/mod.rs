//! The number domains: how the command reads, computes and prints in each.

pub mod choice;
mod exact;
pub mod float;
pub mod interface;
mod literal;
pub mod scaling;
pub mod structures;
mod survey;
pub mod trust;
