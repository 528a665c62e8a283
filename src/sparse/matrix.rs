//! Compressed columns.

use crate::lists::{filled, room};
use crate::{Error, Result};
use std::ops::Range;
use std::sync::Arc;

/// Where the entries are. The starts rise from 0 to the number of entries, and each row is in range.
#[derive(Debug, PartialEq, Eq)]
pub struct Pattern {
    pub height: usize,
    pub starts: Vec<usize>,
    pub rows: Vec<usize>,
}

impl Pattern {
    pub fn width(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn column(&self, j: usize) -> Range<usize> {
        self.starts[j]..self.starts[j + 1]
    }
}

/// A matrix of which only some entries are stored, by compressed columns.
///
/// The rows of a column come in any order, and repeated entries add up. Clones share the pattern.
///
/// ```
/// use gefamily::SparseMatrix;
///
/// let a = SparseMatrix::from_triplets(2, 2, &[(0, 0, 2.0), (1, 0, 1.0), (1, 1, 4.0)])?;
/// assert_eq!(a, SparseMatrix::from_columns(2, 2, vec![0, 2, 3], vec![0, 1, 1], vec![2.0, 1.0, 4.0])?);
/// assert_eq!(a.det()?.value(), 8.0);
/// assert_eq!(a.solve([2.0, 9.0])?, [1.0, 2.0]);
/// assert_eq!(a.lu()?.solve_transposed([4.0, 8.0])?, [1.0, 2.0]);
/// # Ok::<(), gefamily::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct SparseMatrix<T> {
    pub(super) pattern: Arc<Pattern>,
    /// One for each of the pattern's rows.
    pub(super) values: Vec<T>,
}

fn check_length(needed: usize, found: usize) -> Result<()> {
    if needed == found { Ok(()) } else { Err(Error::BufferLength { needed, found }) }
}

impl<T> SparseMatrix<T> {
    /// The matrix whose column `j` has the places `starts[j]..starts[j + 1]` of `row_indices` and
    /// `values`.
    pub fn from_columns(
        rows: usize,
        cols: usize,
        starts: Vec<usize>,
        row_indices: Vec<usize>,
        values: Vec<T>,
    ) -> Result<Self> {
        check_length(cols.saturating_add(1), starts.len())?;
        let falls = |&index: &usize| starts[index] < starts[index - 1];
        if let Some(index) = (starts[0] != 0).then_some(0).or_else(|| (1..=cols).find(falls)) {
            return Err(Error::ColumnStart { index, start: starts[index] });
        }
        check_length(starts[cols], row_indices.len())?;
        check_length(starts[cols], values.len())?;
        if let Some(index) = row_indices.iter().position(|&row| row >= rows) {
            let (row, col) = (row_indices[index], starts.partition_point(|&at| at <= index) - 1);
            return Err(Error::EntryOutside { index, row, col });
        }
        let pattern = Arc::new(Pattern { height: rows, starts, rows: row_indices });
        Ok(SparseMatrix { pattern, values })
    }

    /// The matrix with these rows, columns and values. Within a column they keep their order.
    pub fn from_triplets(rows: usize, cols: usize, triplets: &[(usize, usize, T)]) -> Result<Self>
    where
        T: Clone,
    {
        let mut starts = filled(cols.saturating_add(1), 0)?;
        for (index, &(row, col, _)) in triplets.iter().enumerate() {
            if row >= rows || col >= cols {
                return Err(Error::EntryOutside { index, row, col });
            }
            starts[col] += 1;
        }
        (1..=cols).for_each(|col| starts[col] += starts[col - 1]);
        // Each column fills from its end, which leaves its start behind.
        let mut sources = filled(triplets.len(), 0)?;
        for (index, &(_, col, _)) in triplets.iter().enumerate().rev() {
            starts[col] -= 1;
            sources[starts[col]] = index;
        }
        let mut values = room(triplets.len())?;
        values.extend(sources.iter().map(|&index| triplets[index].2.clone()));
        sources.iter_mut().for_each(|source| *source = triplets[*source].0);
        let pattern = Arc::new(Pattern { height: rows, starts, rows: sources });
        Ok(SparseMatrix { pattern, values })
    }

    /// The same pattern with other values, in the order of [`entries`](Self::entries).
    pub fn with_values<U>(&self, values: Vec<U>) -> Result<SparseMatrix<U>> {
        check_length(self.values.len(), values.len())?;
        Ok(SparseMatrix { pattern: Arc::clone(&self.pattern), values })
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.pattern.height
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.pattern.width()
    }

    /// The row, column and value of each stored entry, one column after another.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, &T)> {
        let column = move |j| {
            self.pattern.column(j).map(move |p| (self.pattern.rows[p], j, &self.values[p]))
        };
        (0..self.cols()).flat_map(column)
    }

    /// The stored values, in that order.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// The same, to be changed.
    pub fn values_mut(&mut self) -> &mut [T] {
        &mut self.values
    }
}
