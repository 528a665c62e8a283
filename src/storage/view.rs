//! A shared view of strided memory.

use super::strides::Strides;
use super::{AsMatrix, Operand};
use crate::Result;
use std::fmt;
use std::marker::PhantomData;
use std::ops::{Index, RangeBounds};

/// A matrix in the caller's memory, to be read.
///
/// Kernels take a view with contiguous rows or columns as it is. Any other is copied first.
///
/// ```
/// use gefamily::MatRef;
///
/// // Two rows that lie three entries apart.
/// let memory = [1.0, 2.0, f64::NAN, 3.0, 4.0];
/// let a = MatRef::row_major_padded(&memory, 2, 2, 3)?;
/// assert_eq!(a.transpose()[(0, 1)], 3.0);
/// assert_eq!(a.block(1.., 1..)?.det()?.value(), 4.0);
/// # Ok::<(), gefamily::Error>(())
/// ```
pub struct MatRef<'a, T> {
    start: *const T,
    strides: Strides,
    borrow: PhantomData<&'a T>,
}

// SAFETY: the view is a set of shared references.
unsafe impl<T: Sync> Send for MatRef<'_, T> {}
// SAFETY: as above.
unsafe impl<T: Sync> Sync for MatRef<'_, T> {}

impl<'a, T> MatRef<'a, T> {
    /// Row after row, from the start of `data`.
    pub fn row_major(data: &'a [T], rows: usize, cols: usize) -> Result<Self> {
        Self::row_major_padded(data, rows, cols, cols)
    }

    /// Column after column, from the start of `data`.
    pub fn col_major(data: &'a [T], rows: usize, cols: usize) -> Result<Self> {
        Self::col_major_padded(data, rows, cols, rows)
    }

    /// Rows that start `leading` entries apart.
    pub fn row_major_padded(
        data: &'a [T],
        rows: usize,
        cols: usize,
        leading: usize,
    ) -> Result<Self> {
        Ok(Self::over(data, Strides::row_major(data.len(), rows, cols, leading)?))
    }

    /// Columns that start `leading` entries apart.
    pub fn col_major_padded(
        data: &'a [T],
        rows: usize,
        cols: usize,
        leading: usize,
    ) -> Result<Self> {
        Ok(Self::over(data, Strides::col_major(data.len(), rows, cols, leading)?))
    }

    /// Entry `(i, j)` is `data[i * strides.0 + j * strides.1]`.
    pub fn strided(
        data: &'a [T],
        rows: usize,
        cols: usize,
        strides: (usize, usize),
    ) -> Result<Self> {
        Ok(Self::over(data, Strides::within(data.len(), (rows, cols), strides)?))
    }

    /// One column.
    pub fn column(data: &'a [T]) -> Self {
        Self::over(data, Strides::column(data.len()))
    }

    /// Entry `(i, j)` is at `start.offset(i * strides.0 + j * strides.1)`. Strides may be negative.
    ///
    /// # Safety
    ///
    /// Every entry must be initialised, aligned and in one allocation, and must not change
    /// during `'a`. The memory between entries is never touched.
    pub unsafe fn from_raw_parts(
        start: *const T,
        rows: usize,
        cols: usize,
        (down, across): (isize, isize),
    ) -> Self {
        MatRef { start, strides: Strides { rows, cols, down, across }, borrow: PhantomData }
    }

    /// The caller has checked that `strides` stay inside `data`.
    fn over(data: &'a [T], strides: Strides) -> Self {
        MatRef { start: data.as_ptr(), strides, borrow: PhantomData }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.strides.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.strides.cols
    }

    /// An entry, if it is in the matrix.
    pub fn get(self, row: usize, col: usize) -> Option<&'a T> {
        // SAFETY: every entry of the shape is borrowed for 'a.
        self.strides.offset(row, col).map(|offset| unsafe { &*self.start.offset(offset) })
    }

    /// The same memory with rows and columns exchanged.
    pub fn transpose(self) -> Self {
        MatRef { strides: self.strides.transpose(), ..self }
    }

    /// The given rows and columns.
    pub fn block(
        self,
        rows: impl RangeBounds<usize>,
        cols: impl RangeBounds<usize>,
    ) -> Result<Self> {
        let (offset, strides) = self.strides.block(rows, cols)?;
        Ok(MatRef { start: self.start.wrapping_offset(offset), strides, ..self })
    }

    /// The entries, row after row.
    pub fn entries(self) -> impl Iterator<Item = &'a T> {
        let rows = if self.cols() == 0 { 0 } else { self.rows() };
        (0..rows).flat_map(move |row| self.row(row))
    }

    fn row(self, row: usize) -> impl Iterator<Item = &'a T> {
        (0..self.cols()).map(move |col| self.entry(row, col))
    }

    #[track_caller]
    pub(super) fn entry(self, row: usize, col: usize) -> &'a T {
        match self.get(row, col) {
            Some(entry) => entry,
            None => self.strides.out_of_bounds(row, col),
        }
    }

    pub(super) fn into_operand(self) -> Operand<'a, T> {
        // SAFETY: every entry of the shape is borrowed for 'a.
        unsafe { Operand::strided(self.start.cast_mut(), self.strides) }
    }
}

impl<T> Clone for MatRef<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for MatRef<'_, T> {}

impl<T> AsMatrix for MatRef<'_, T> {
    type Entry = T;

    fn operand(&self) -> Operand<'_, T> {
        self.into_operand()
    }
}

impl<T> Index<(usize, usize)> for MatRef<'_, T> {
    type Output = T;

    fn index(&self, (row, col): (usize, usize)) -> &T {
        self.entry(row, col)
    }
}

impl<T: PartialEq> PartialEq for MatRef<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        (self.rows(), self.cols()) == (other.rows(), other.cols())
            && self.entries().eq(other.entries())
    }
}

impl<T: fmt::Debug> fmt::Debug for MatRef<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = (0..self.rows()).map(|row| self.row(row).collect::<Vec<_>>());
        f.debug_list().entries(rows).finish()
    }
}

/// A row a line, with a space between entries. Width and precision apply to each entry.
impl<T: fmt::Display> fmt::Display for MatRef<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (count, entry) in self.entries().enumerate() {
            if count > 0 {
                f.write_str(if count % self.cols() == 0 { "\n" } else { " " })?;
            }
            entry.fmt(f)?;
        }
        Ok(())
    }
}
