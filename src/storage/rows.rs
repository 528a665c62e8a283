//! Matrices whose rows lie anywhere.

use super::operand::OperandMut;
use super::{AsMatrix, AsMatrixMut, Operand};
use crate::{Error, Result};
use std::marker::PhantomData;

/// An array of rows, such as `&[Vec<T>]` or `&[&[T]]`, to be read.
///
/// ```
/// let rows = vec![vec![2_i64, 1], vec![1, 3]];
/// assert_eq!(gefamily::Rows::new(&rows)?.det()?, 5);
/// # Ok::<(), gefamily::Error>(())
/// ```
#[derive(Debug)]
pub struct Rows<'a, T, R> {
    rows: &'a [R],
    cols: usize,
    entry: PhantomData<T>,
}

/// An array of rows, such as `&mut [Vec<T>]` or `&mut [&mut [T]]`, to be overwritten.
///
/// A factorisation in place exchanges the rows themselves, not their entries.
///
/// ```
/// let (mut top, mut bottom) = ([1.0, 3.0], [2.0, 4.0]);
/// let mut rows = [&mut top[..], &mut bottom[..]];
/// let lu = gefamily::RowsMut::new(&mut rows)?.into_lu()?;
/// assert_eq!(lu.row_order(), [1, 0]);
/// assert_eq!(rows, [[2.0, 4.0], [0.5, 1.0]]);
/// # Ok::<(), gefamily::Error>(())
/// ```
#[derive(Debug)]
pub struct RowsMut<'a, T, R> {
    rows: &'a mut [R],
    cols: usize,
    entry: PhantomData<T>,
}

impl<'a, T, R: AsRef<[T]>> Rows<'a, T, R> {
    /// Checks that the rows have one length.
    pub fn new(rows: &'a [R]) -> Result<Self> {
        Ok(Rows { cols: common_length(rows)?, rows, entry: PhantomData })
    }
}

impl<'a, T, R: AsRef<[T]> + AsMut<[T]>> RowsMut<'a, T, R> {
    /// Checks that the rows have one length.
    pub fn new(rows: &'a mut [R]) -> Result<Self> {
        Ok(RowsMut { cols: common_length(rows)?, rows, entry: PhantomData })
    }
}

fn common_length<T>(rows: &[impl AsRef<[T]>]) -> Result<usize> {
    let mut lengths = rows.iter().map(|row| row.as_ref().len()).enumerate();
    let expected = lengths.next().map_or(0, |(_, length)| length);
    match lengths.find(|&(_, length)| length != expected) {
        Some((row, found)) => Err(Error::RaggedRow { row, expected, found }),
        None => Ok(expected),
    }
}

fn shared<T>(rows: &[impl AsRef<[T]>], cols: usize) -> Operand<'_, T> {
    // Slicing again keeps this sound even if `as_ref` changes its answer.
    let table = rows.iter().map(|row| row.as_ref()[..cols].as_ptr().cast_mut()).collect();
    // SAFETY: each pointer is to `cols` entries that are borrowed with `rows`.
    unsafe { Operand::of_rows(table, cols) }
}

impl<T, R: AsRef<[T]>> AsMatrix for Rows<'_, T, R> {
    type Entry = T;

    fn operand(&self) -> Operand<'_, T> {
        shared(self.rows, self.cols)
    }
}

impl<T, R: AsRef<[T]>> AsMatrix for RowsMut<'_, T, R> {
    type Entry = T;

    fn operand(&self) -> Operand<'_, T> {
        shared(self.rows, self.cols)
    }
}

impl<T, R: AsRef<[T]> + AsMut<[T]>> AsMatrixMut for RowsMut<'_, T, R> {
    fn operand_mut(&mut self) -> OperandMut<'_, T> {
        let table =
            self.rows.iter_mut().map(|row| row.as_mut()[..self.cols].as_mut_ptr()).collect();
        // SAFETY: each pointer is to `cols` entries that are borrowed exclusively with `self`.
        unsafe { OperandMut::new(Operand::of_rows(table, self.cols)) }
    }

    fn follow_pointers(&mut self, swaps: &[usize]) {
        for (step, &other) in swaps.iter().enumerate() {
            self.rows.swap(step, other);
        }
    }
}
