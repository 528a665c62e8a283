//! Sparse matrices whose pattern is known only at run time. The generated kernels do all of the
//! elimination; the orders, the storage and the choice of threshold are here.

mod analysis;
mod factors;
mod kernels;
mod lu;
mod matrix;
mod operations;
#[cfg(feature = "mod")]
mod rank;

pub use analysis::SparseAnalysis;
pub use gefamily_ordering::Forecast;
pub use kernels::SparseElement;
pub use lu::SparseLu;
pub use matrix::SparseMatrix;
