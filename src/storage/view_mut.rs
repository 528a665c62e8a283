//! An exclusive view of strided memory.

use super::operand::OperandMut;
use super::strides::Strides;
use super::{AsMatrix, AsMatrixMut, MatRef, Operand};
use crate::{Error, Result};
use std::fmt;
use std::marker::PhantomData;
use std::ops::{Index, IndexMut, RangeBounds};

/// A matrix in the caller's memory, to be overwritten. Memory between its entries is left alone.
///
/// ```
/// use gefamily::MatMut;
///
/// let mut memory = [2.0, 4.0, -1.0, 3.0, 4.0];
/// let lu = MatMut::col_major_padded(&mut memory, 2, 2, 3)?.into_lu()?;
/// assert_eq!(lu.solve(&[5.0, 8.0])?, [1.0, 1.0]);
/// assert_eq!(memory, [4.0, 0.5, -1.0, 4.0, 1.0]);
/// # Ok::<(), gefamily::Error>(())
/// ```
pub struct MatMut<'a, T> {
    start: *mut T,
    strides: Strides,
    borrow: PhantomData<&'a mut T>,
}

// SAFETY: the view is a set of exclusive references.
unsafe impl<T: Send> Send for MatMut<'_, T> {}
// SAFETY: a shared `MatMut` only reads.
unsafe impl<T: Sync> Sync for MatMut<'_, T> {}

impl<'a, T> MatMut<'a, T> {
    /// Row after row, from the start of `data`.
    pub fn row_major(data: &'a mut [T], rows: usize, cols: usize) -> Result<Self> {
        Self::row_major_padded(data, rows, cols, cols)
    }

    /// Column after column, from the start of `data`.
    pub fn col_major(data: &'a mut [T], rows: usize, cols: usize) -> Result<Self> {
        Self::col_major_padded(data, rows, cols, rows)
    }

    /// Rows that start `leading` entries apart.
    pub fn row_major_padded(
        data: &'a mut [T],
        rows: usize,
        cols: usize,
        leading: usize,
    ) -> Result<Self> {
        Strides::row_major(data.len(), rows, cols, leading).map(|strides| Self::over(data, strides))
    }

    /// Columns that start `leading` entries apart.
    pub fn col_major_padded(
        data: &'a mut [T],
        rows: usize,
        cols: usize,
        leading: usize,
    ) -> Result<Self> {
        Strides::col_major(data.len(), rows, cols, leading).map(|strides| Self::over(data, strides))
    }

    /// Entry `(i, j)` is `data[i * strides.0 + j * strides.1]`.
    ///
    /// Each row must end before the next begins, or each column must.
    pub fn strided(
        data: &'a mut [T],
        rows: usize,
        cols: usize,
        strides: (usize, usize),
    ) -> Result<Self> {
        let strides = Strides::within(data.len(), (rows, cols), strides)?;
        if strides.is_disjoint() { Ok(Self::over(data, strides)) } else { Err(Error::Overlap) }
    }

    /// One column.
    pub fn column(data: &'a mut [T]) -> Self {
        let strides = Strides::column(data.len());
        Self::over(data, strides)
    }

    /// Entry `(i, j)` is at `start.offset(i * strides.0 + j * strides.1)`. Strides may be negative.
    ///
    /// # Safety
    ///
    /// The entries must be distinct, initialised, aligned and in one allocation, and nothing else
    /// may read or write them during `'a`.
    pub unsafe fn from_raw_parts(
        start: *mut T,
        rows: usize,
        cols: usize,
        (down, across): (isize, isize),
    ) -> Self {
        MatMut { start, strides: Strides { rows, cols, down, across }, borrow: PhantomData }
    }

    /// The caller has checked that `strides` stay inside `data` and reach no entry twice.
    fn over(data: &'a mut [T], strides: Strides) -> Self {
        MatMut { start: data.as_mut_ptr(), strides, borrow: PhantomData }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.strides.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.strides.cols
    }

    /// A shared view of the same entries.
    pub fn view(&self) -> MatRef<'_, T> {
        let Strides { rows, cols, down, across } = self.strides;
        // SAFETY: nothing writes the entries while `self` is borrowed.
        unsafe { MatRef::from_raw_parts(self.start, rows, cols, (down, across)) }
    }

    /// A shorter-lived view, to give away while keeping this one.
    pub fn view_mut(&mut self) -> MatMut<'_, T> {
        MatMut { start: self.start, strides: self.strides, borrow: PhantomData }
    }

    /// The same memory with rows and columns exchanged.
    pub fn transpose(self) -> Self {
        MatMut { strides: self.strides.transpose(), ..self }
    }

    /// The given rows and columns.
    pub fn block(
        self,
        rows: impl RangeBounds<usize>,
        cols: impl RangeBounds<usize>,
    ) -> Result<Self> {
        let (offset, strides) = self.strides.block(rows, cols)?;
        Ok(MatMut { start: self.start.wrapping_offset(offset), strides, ..self })
    }

    #[track_caller]
    pub(super) fn into_entry(self, row: usize, col: usize) -> &'a mut T {
        let Some(offset) = self.strides.offset(row, col) else {
            self.strides.out_of_bounds(row, col)
        };
        // SAFETY: the entry is in the shape, and the view is given up for it.
        unsafe { &mut *self.start.offset(offset) }
    }

    pub(super) fn into_operand(self) -> OperandMut<'a, T> {
        // SAFETY: the entries are distinct, and borrowed exclusively for 'a.
        unsafe { OperandMut::new(Operand::strided(self.start, self.strides)) }
    }
}

impl<T> AsMatrix for MatMut<'_, T> {
    type Entry = T;

    fn operand(&self) -> Operand<'_, T> {
        self.view().into_operand()
    }
}

impl<T> AsMatrixMut for MatMut<'_, T> {
    fn operand_mut(&mut self) -> OperandMut<'_, T> {
        self.view_mut().into_operand()
    }
}

impl<T> Index<(usize, usize)> for MatMut<'_, T> {
    type Output = T;

    fn index(&self, (row, col): (usize, usize)) -> &T {
        self.view().entry(row, col)
    }
}

impl<T> IndexMut<(usize, usize)> for MatMut<'_, T> {
    fn index_mut(&mut self, (row, col): (usize, usize)) -> &mut T {
        self.view_mut().into_entry(row, col)
    }
}

impl<T: fmt::Debug> fmt::Debug for MatMut<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}
