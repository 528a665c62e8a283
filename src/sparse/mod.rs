//! Sparse matrices whose pattern is known only at run time. The generated kernels do all of the
//! elimination; the orders, the storage and the choice of threshold are here.

mod analysis;
mod factors;
mod kernels;
mod lu;
mod matrix;
#[cfg(feature = "mod")]
mod rank;

pub use analysis::SparseAnalysis;
pub use gefamily_ordering::Forecast;
pub use kernels::SparseElement;
pub use lu::SparseLu;
pub use matrix::SparseMatrix;

use crate::{Error, Result};

/// An empty list with room for this many values.
fn room<T>(count: usize) -> Result<Vec<T>> {
    let mut list = Vec::new();
    list.try_reserve_exact(count).map_err(|_| Error::NoMemory)?;
    Ok(list)
}

fn filled<T: Clone>(count: usize, value: T) -> Result<Vec<T>> {
    let mut list = room(count)?;
    list.resize(count, value);
    Ok(list)
}
