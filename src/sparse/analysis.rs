//! What is worked out from a pattern alone.

use super::matrix::Pattern;
use super::{Forecast, SparseMatrix};
use crate::{Error, Result};
use gefamily_ordering::{Blocks, low_fill};
use std::sync::Arc;

/// The order in which to eliminate every matrix of one square pattern: block triangular, with low
/// fill in each block. Clones share it.
#[derive(Clone, Debug)]
pub struct SparseAnalysis {
    pub(super) pattern: Arc<Pattern>,
    pub(super) blocks: Arc<Blocks>,
    forecast: Forecast,
}

impl SparseAnalysis {
    /// The number of diagonal blocks.
    pub fn blocks(&self) -> usize {
        self.blocks.bounds.len() - 1
    }

    /// About what the factors will take.
    pub fn forecast(&self) -> Forecast {
        self.forecast
    }

    pub(super) fn check_pattern<T>(&self, a: &SparseMatrix<T>) -> Result<()> {
        let is_same = Arc::ptr_eq(&self.pattern, &a.pattern) || self.pattern == a.pattern;
        if is_same { Ok(()) } else { Err(Error::OtherPattern) }
    }
}

impl<T> SparseMatrix<T> {
    /// Orders the pattern. If no values could make it regular, the error is [`Error::Singular`].
    pub fn analyse(&self) -> Result<SparseAnalysis> {
        let (rows, cols, pattern) = (self.rows(), self.cols(), Arc::clone(&self.pattern));
        if rows != cols {
            return Err(Error::NotSquare { rows, cols });
        }
        let (blocks, forecast) =
            low_fill(rows, &pattern.starts, &pattern.rows).map_err(|_| Error::Singular)?;
        Ok(SparseAnalysis { pattern, blocks: Arc::new(blocks), forecast })
    }
}
