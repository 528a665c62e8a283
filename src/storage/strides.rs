//! The arithmetic of strided views, with every check that makes one safe.

use crate::{Error, Result};
use std::ops::{Bound, Range, RangeBounds};

/// A shape, and the steps between neighbouring entries.
#[derive(Clone, Copy, Debug)]
pub struct Strides {
    pub rows: usize,
    pub cols: usize,
    /// From one row to the next.
    pub down: isize,
    /// From one column to the next.
    pub across: isize,
}

impl Strides {
    /// Strides that stay inside a buffer of `length` entries.
    pub fn within(length: usize, shape: (usize, usize), steps: (usize, usize)) -> Result<Strides> {
        let ((rows, cols), (down, across)) = (shape, steps);
        if rows > 0 && cols > 0 {
            let last =
                (rows - 1).saturating_mul(down).saturating_add((cols - 1).saturating_mul(across));
            if last >= length {
                return Err(Error::BufferLength { needed: last.saturating_add(1), found: length });
            }
        }
        // A step that wraps here is never taken, or is over entries of no size.
        Ok(Strides { rows, cols, down: down as isize, across: across as isize })
    }

    /// Contiguous rows that lie `leading` apart in a buffer of `length` entries.
    pub fn row_major(length: usize, rows: usize, cols: usize, leading: usize) -> Result<Strides> {
        if leading < cols {
            return Err(Error::LeadingDimension { needed: cols, found: leading });
        }
        Strides::within(length, (rows, cols), (leading, 1))
    }

    /// Contiguous columns that lie `leading` apart in a buffer of `length` entries.
    pub fn col_major(length: usize, rows: usize, cols: usize, leading: usize) -> Result<Strides> {
        Strides::row_major(length, cols, rows, leading).map(Strides::transpose)
    }

    /// One column of consecutive entries.
    pub fn column(rows: usize) -> Strides {
        Strides { rows, cols: 1, down: 1, across: rows as isize }
    }

    pub fn transpose(self) -> Strides {
        Strides { rows: self.cols, cols: self.rows, down: self.across, across: self.down }
    }

    pub fn is_empty(self) -> bool {
        self.rows == 0 || self.cols == 0
    }

    /// Whether each row ends before the next begins, or each column does.
    pub fn is_disjoint(self) -> bool {
        let rows_apart = |strides: Strides| {
            let span = (strides.cols - 1).saturating_mul(strides.across.unsigned_abs());
            (strides.cols == 1 || strides.across != 0)
                && (strides.rows == 1 || strides.down.unsigned_abs() > span)
        };
        self.is_empty() || rows_apart(self) || rows_apart(self.transpose())
    }

    /// The leading dimension, if a row-major kernel can take these strides.
    pub fn row_major_leading(self) -> Option<usize> {
        if self.cols > 1 && self.across != 1 && !self.is_empty() {
            None
        } else if self.rows == 1 || self.is_empty() {
            Some(self.cols.max(1))
        } else {
            usize::try_from(self.down).ok().filter(|&leading| leading >= self.cols)
        }
    }

    /// Where an entry is, if it is in the matrix.
    pub fn offset(self, row: usize, col: usize) -> Option<isize> {
        (row < self.rows && col < self.cols).then(|| {
            let down = (row as isize).wrapping_mul(self.down);
            down.wrapping_add((col as isize).wrapping_mul(self.across))
        })
    }

    /// Where a block starts, and its strides.
    pub fn block(
        self,
        rows: impl RangeBounds<usize>,
        cols: impl RangeBounds<usize>,
    ) -> Result<(isize, Strides)> {
        let outside = Error::BlockOutside { rows: self.rows, cols: self.cols };
        let (rows, cols) = inside(rows, self.rows).zip(inside(cols, self.cols)).ok_or(outside)?;
        let start = self.offset(rows.start, cols.start).unwrap_or(0);
        Ok((start, Strides { rows: rows.len(), cols: cols.len(), ..self }))
    }

    #[track_caller]
    pub fn out_of_bounds(self, row: usize, col: usize) -> ! {
        panic!("the index ({row}, {col}) is outside a {} x {} matrix", self.rows, self.cols)
    }
}

fn inside(range: impl RangeBounds<usize>, length: usize) -> Option<Range<usize>> {
    let start = match range.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(before) => before.checked_add(1)?,
        Bound::Unbounded => 0,
    };
    let end = match range.end_bound() {
        Bound::Included(last) => last.checked_add(1)?,
        Bound::Excluded(&end) => end,
        Bound::Unbounded => length,
    };
    (start <= end && end <= length).then_some(start..end)
}
