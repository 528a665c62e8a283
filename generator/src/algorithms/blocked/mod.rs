//! The blocked schedule for floats.
//!
//! A panel of the caller's matrix is copied into a padded row-major workspace, where rows are
//! cheap to exchange and no edge needs a mask, and is factored there by [`recursion`] down to the
//! elimination itself. The rest of the matrix is updated in place by [`product`]. So only
//! [`copy`] and a few short loops differ between layouts.
//!
//! Every entry meets the same operations in the same order as in the plain elimination. The
//! schedule therefore changes no bit of the factors, and equal rows still cancel exactly.

mod copy;
mod leaf;
mod lu;
mod micro_kernel;
mod product;
mod recursion;
mod solve;
mod swaps;
mod workspace;

pub use copy::copy;
pub use lu::{factor, factor_workspace};
pub use solve::{solve, solve_workspace};
