//! Orders the rows and columns of sparse patterns for elimination. Nothing here sees a value.
//!
//! A pattern is given by compressed columns: column `j` has the rows `rows[starts[j]..starts[j + 1]]`,
//! in any order. A function panics if a row or a start is out of range.

mod blocks;
mod fill;
mod matching;

pub use blocks::{Blocks, Deficient, block_triangular};
pub use fill::{Forecast, for_rank, low_fill};
