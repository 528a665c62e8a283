//! The caller's matrices and pivots, and the moves of entries that go with them.

use super::arguments::{BadArgument, at_least};
use super::number::Number;
use std::slice;

/// A matrix by columns. Its pointer is not used if it is empty.
#[derive(Clone, Copy)]
pub struct Matrix<T> {
    pub start: *mut T,
    pub rows: usize,
    pub columns: usize,
    pub stride: usize,
}

impl<T: Number> Matrix<T> {
    /// Checks the leading dimension, which is the argument at `position`.
    ///
    /// # Safety
    ///
    /// If that passes, the memory must hold such a matrix while the result is in use, and be
    /// writable if a method changes it.
    #[inline]
    pub unsafe fn new(
        (rows, columns): (usize, usize),
        (start, stride): (*mut T, i32),
        position: i32,
    ) -> Result<Self, BadArgument> {
        Ok(Matrix { start, rows, columns, stride: at_least(rows.max(1), stride, position)? })
    }

    pub fn is_empty(self) -> bool {
        self.rows == 0 || self.columns == 0
    }

    /// The position, from 1, of the first zero on the diagonal, or else 0.
    pub fn first_zero_pivot(self) -> i32 {
        // SAFETY: the diagonal is inside the matrix.
        let is_zero = |k: usize| unsafe { *self.start.add(k * self.stride + k) == T::default() };
        (0..self.rows.min(self.columns)).position(is_zero).map_or(0, |k| k as i32 + 1)
    }

    fn for_each_column(self, mut change: impl FnMut(&mut [T])) {
        for j in 0..self.columns {
            // SAFETY: the column is inside the matrix, and is the only one borrowed.
            change(unsafe {
                slice::from_raw_parts_mut(self.start.add(j * self.stride), self.rows)
            });
        }
    }

    pub fn conjugate(self) {
        if let Some(conjugate) = T::CONJUGATE {
            self.for_each_column(|column| column.iter_mut().for_each(|z| *z = conjugate(*z)));
        }
    }

    pub fn exchange_rows(self, exchanges: impl Iterator<Item = (usize, usize)> + Clone) {
        self.for_each_column(|column| exchanges.clone().for_each(|(i, k)| column.swap(i, k)));
    }

    pub fn exchange_columns(self, exchanges: impl Iterator<Item = (usize, usize)>) {
        for (j, k) in exchanges.filter(|(j, k)| j != k) {
            assert!(j.max(k) < self.columns, "pivots have been checked");
            // SAFETY: these are two different columns of the matrix.
            unsafe {
                let [first, second] = [j, k].map(|column| self.start.add(column * self.stride));
                std::ptr::swap_nonoverlapping(first, second, self.rows);
            }
        }
    }
}

/// LAPACK's pivots for a square matrix, each from 1 to its order.
#[derive(Clone, Copy)]
pub struct Pivots<'a>(&'a [i32]);

impl Pivots<'_> {
    /// Checks the argument at `position`. LAPACK does not, and would leave the matrix.
    ///
    /// # Safety
    ///
    /// There must be `order` pivots, at least one, which outlive the result.
    #[inline]
    pub unsafe fn new(start: *const i32, order: usize, position: i32) -> Result<Self, BadArgument> {
        // SAFETY: the caller vouches for the list.
        let list = unsafe { slice::from_raw_parts(start, order) };
        let are_inside = list.iter().all(|&row| row >= 1 && row as usize <= order);
        are_inside.then_some(Pivots(list)).ok_or(BadArgument(position))
    }

    /// The pairs to exchange, from 0, in the order of the factorisation.
    pub fn exchanges(self) -> impl DoubleEndedIterator<Item = (usize, usize)> + Clone {
        self.0.iter().map(|&row| row as usize - 1).enumerate()
    }
}
