//! Lends entries to a kernel in its layout, by way of a copy where it must be.

use super::operand::{Layout, Operand, OperandMut, Place, Raw};
use super::{AsMatrixMut, MatMut, MatRef, Matrix};
use crate::{Result, lists};
use std::ptr;

impl<T: Clone> Operand<'_, T> {
    /// A copy whose columns are contiguous for `ColMajor`, and whose rows are otherwise.
    pub(crate) fn to_matrix(&self, layout: Layout) -> Result<Matrix<T>> {
        if layout == Layout::ColMajor {
            Matrix::try_from_fn(self.cols, self.rows, |col, row| self.entry(row, col).clone())
                .map(Matrix::transpose)
        } else {
            Matrix::try_from_fn(self.rows, self.cols, |row, col| self.entry(row, col).clone())
        }
    }

    /// Gives `kernel` the entries in `layout`, to read until it returns.
    pub(crate) fn read<R>(
        &self,
        layout: Layout,
        kernel: impl FnOnce(Raw<T>) -> Result<R>,
    ) -> Result<R> {
        match self.raw(layout) {
            Some(raw) => kernel(raw),
            None => {
                let mut copy = self.to_matrix(layout)?;
                let (_table_owner, raw) = OperandMut::of_copy(&mut copy, layout)?;
                kernel(raw)
            }
        }
    }
}

impl<'a, T> OperandMut<'a, T> {
    fn raw(&mut self, layout: Layout) -> Option<Raw<T>> {
        let mut raw = self.0.raw(layout)?;
        if let Place::Rows(table) = &mut self.0.place {
            raw.table = table.as_mut_ptr();
        }
        Some(raw)
    }

    /// What `to_matrix(layout)` gave, and arguments that are valid while that operand lives.
    fn of_copy(copy: &'a mut Matrix<T>, layout: Layout) -> Result<(Self, Raw<T>)> {
        let mut operand = copy.operand_mut();
        if let (Layout::ArrayOfRows, &Place::Strided(start, strides)) = (layout, &operand.0.place) {
            let mut table = lists::room(strides.rows)?;
            table.extend((0..strides.rows).map(|row| start.wrapping_add(row * strides.cols)));
            operand.0.place = Place::Rows(table);
        }
        let raw = operand.raw(layout).expect("the copy was made in this layout");
        Ok((operand, raw))
    }

    /// Gives `kernel` the entries in `layout`, to overwrite until it returns.
    ///
    /// A copy is written back only if the kernel succeeds.
    pub(crate) fn write<R>(
        mut self,
        layout: Layout,
        kernel: impl FnOnce(Raw<T>) -> Result<R>,
    ) -> Result<R>
    where
        T: Clone,
    {
        if let Some(raw) = self.raw(layout) {
            return kernel(raw);
        }
        let mut copy = self.0.to_matrix(layout)?;
        let (copy, raw) = OperandMut::of_copy(&mut copy, layout)?;
        let result = kernel(raw)?;
        for row in 0..if self.0.cols == 0 { 0 } else { self.0.rows } {
            for col in 0..self.0.cols {
                // SAFETY: both entries are exclusively ours, and in different allocations.
                unsafe { ptr::swap(self.0.address(row, col), copy.0.address(row, col)) };
            }
        }
        Ok(result)
    }
}

impl<T> Raw<T> {
    /// # Safety
    /// The matrix is row-major and live, and nothing writes it while the view is in use.
    pub(crate) unsafe fn view<'a>(&self) -> MatRef<'a, T> {
        let strides = (self.leading.cast_signed(), 1);
        // SAFETY: these are the strides of that layout.
        unsafe { MatRef::from_raw_parts(self.start, self.rows, self.cols, strides) }
    }

    /// # Safety
    /// The matrix is row-major and writable, and nothing else reaches it during the call.
    pub(crate) unsafe fn update_each(&self, update: impl Fn(&T) -> T) {
        let strides = (self.leading.cast_signed(), 1);
        // SAFETY: these are the strides of that layout.
        let mut a = unsafe { MatMut::from_raw_parts(self.start, self.rows, self.cols, strides) };
        for place in (0..self.rows * self.cols).map(|k| (k / self.cols, k % self.cols)) {
            a[place] = update(&a[place]);
        }
    }
}
