//! Any storage, described as kernels take it.

use super::strides::Strides;
use crate::{Error, Result};
use std::marker::PhantomData;
use std::ptr;

/// The layouts that kernels come in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    ColMajor,
    RowMajor,
    ArrayOfRows,
}

impl Layout {
    fn is_built(self) -> bool {
        match self {
            Layout::ColMajor => cfg!(feature = "col-major"),
            Layout::RowMajor => cfg!(feature = "row-major"),
            Layout::ArrayOfRows => cfg!(feature = "array-of-rows"),
        }
    }
}

/// A matrix as a kernel's arguments: `start` and `leading`, or `table`, by its layout.
pub struct Raw<T> {
    pub layout: Layout,
    pub rows: usize,
    pub cols: usize,
    pub start: *mut T,
    pub leading: usize,
    pub table: *mut *mut T,
}

pub(super) enum Place<T> {
    Strided(*mut T, Strides),
    Rows(Vec<*mut T>),
}

/// Entries that can be read during `'a`.
pub struct Operand<'a, T> {
    pub(crate) rows: usize,
    pub(crate) cols: usize,
    pub(super) place: Place<T>,
    borrow: PhantomData<&'a T>,
}

/// Distinct entries that nothing else reaches during `'a`.
pub struct OperandMut<'a, T>(pub(super) Operand<'a, T>);

impl<T> Operand<'_, T> {
    /// # Safety
    ///
    /// Every entry that the strides reach must be readable for the operand's lifetime.
    pub(super) unsafe fn strided(start: *mut T, strides: Strides) -> Self {
        let Strides { rows, cols, .. } = strides;
        Operand { rows, cols, place: Place::Strided(start, strides), borrow: PhantomData }
    }

    /// # Safety
    ///
    /// Each pointer must be to `cols` entries that are readable for the operand's lifetime.
    pub(super) unsafe fn of_rows(table: Vec<*mut T>, cols: usize) -> Self {
        Operand { rows: table.len(), cols, place: Place::Rows(table), borrow: PhantomData }
    }

    /// The order of a square matrix.
    pub(crate) fn order(&self) -> Result<usize> {
        let Operand { rows, cols, .. } = *self;
        if rows == cols { Ok(rows) } else { Err(Error::NotSquare { rows, cols }) }
    }

    pub(crate) fn entry(&self, row: usize, col: usize) -> &T {
        // SAFETY: `address` gives only entries of the shape, which are readable.
        unsafe { &*self.address(row, col) }
    }

    pub(super) fn address(&self, row: usize, col: usize) -> *mut T {
        match &self.place {
            Place::Strided(start, strides) => match strides.offset(row, col) {
                Some(offset) => start.wrapping_offset(offset),
                None => strides.out_of_bounds(row, col),
            },
            Place::Rows(table) => {
                assert!(col < self.cols);
                table[row].wrapping_add(col)
            }
        }
    }

    /// The layout to work in: one that is in the build, and that needs no copy if there is one.
    pub(crate) fn layout(&self) -> Layout {
        let all = [Layout::ColMajor, Layout::RowMajor, Layout::ArrayOfRows];
        let built = || all.into_iter().filter(|layout| layout.is_built());
        let fitting = built().find(|&layout| self.raw(layout).is_some());
        fitting.or_else(|| built().next()).unwrap_or(Layout::ColMajor)
    }

    /// The arguments for a kernel that leaves the table of rows alone, if no copy is needed.
    pub(super) fn raw(&self, layout: Layout) -> Option<Raw<T>> {
        let (start, leading, table) = match (&self.place, layout) {
            (Place::Strided(start, strides), Layout::RowMajor) => {
                (*start, strides.row_major_leading()?, ptr::null_mut())
            }
            (Place::Strided(start, strides), Layout::ColMajor) => {
                (*start, strides.transpose().row_major_leading()?, ptr::null_mut())
            }
            (Place::Rows(table), Layout::ArrayOfRows) => {
                (ptr::null_mut(), 0, table.as_ptr().cast_mut())
            }
            _ => return None,
        };
        Some(Raw { layout, rows: self.rows, cols: self.cols, start, leading, table })
    }
}

impl<'a, T> OperandMut<'a, T> {
    /// # Safety
    ///
    /// The entries must be distinct, writable, and reached by nothing else during `'a`.
    pub(super) unsafe fn new(operand: Operand<'a, T>) -> Self {
        OperandMut(operand)
    }

    pub(crate) fn shared(&self) -> &Operand<'a, T> {
        &self.0
    }

    /// Whether a kernel in `layout` gets pointers to the caller's own rows.
    pub(crate) fn lends_rows(&self, layout: Layout) -> bool {
        layout == Layout::ArrayOfRows && matches!(self.0.place, Place::Rows(_))
    }
}
