//! A matrix that owns its entries.

use super::operand::OperandMut;
use super::{AsMatrix, AsMatrixMut, MatMut, MatRef, Operand, Rows};
use crate::{Error, Result, lists};
use std::fmt;
use std::ops::{Index, IndexMut};

/// A dense matrix that owns its entries, stored row after row or column after column.
///
/// ```
/// use gefamily::Matrix;
///
/// let mut a = Matrix::from([[1_i64, 2], [3, 4]]);
/// assert_eq!(a, Matrix::from_col_major(2, 2, vec![1, 3, 2, 4])?);
/// a[(1, 1)] = 6;
/// assert_eq!(a.rank()?, 1);
/// # Ok::<(), gefamily::Error>(())
/// ```
#[derive(Clone)]
pub struct Matrix<T> {
    /// Exactly `rows * cols` of them.
    entries: Vec<T>,
    rows: usize,
    cols: usize,
    row_major: bool,
}

impl<T> Matrix<T> {
    /// Takes the entries row after row.
    pub fn from_row_major(rows: usize, cols: usize, entries: Vec<T>) -> Result<Self> {
        if rows.checked_mul(cols) != Some(entries.len()) {
            let needed = rows.saturating_mul(cols);
            return Err(Error::BufferLength { needed, found: entries.len() });
        }
        Ok(Matrix { entries, rows, cols, row_major: true })
    }

    /// Takes the entries column after column.
    pub fn from_col_major(rows: usize, cols: usize, entries: Vec<T>) -> Result<Self> {
        Matrix::from_row_major(cols, rows, entries).map(Matrix::transpose)
    }

    /// Copies rows of equal length.
    pub fn from_rows(rows: &[impl AsRef<[T]>]) -> Result<Self>
    where
        T: Clone,
    {
        let rows = Rows::new(rows)?;
        let a = rows.operand();
        Matrix::try_from_fn(a.rows, a.cols, |row, col| a.entry(row, col).clone())
    }

    /// Calls `entry(row, col)` for each entry, row after row.
    ///
    /// # Panics
    ///
    /// If there is not enough memory, which [`try_from_fn`](Self::try_from_fn) reports instead.
    pub fn from_fn(rows: usize, cols: usize, entry: impl FnMut(usize, usize) -> T) -> Self {
        Matrix::try_from_fn(rows, cols, entry)
            .unwrap_or_else(|_| panic!("there is not enough memory for a {rows} x {cols} matrix"))
    }

    /// [`from_fn`](Self::from_fn) for a shape that may not fit in memory.
    pub fn try_from_fn(
        rows: usize,
        cols: usize,
        mut entry: impl FnMut(usize, usize) -> T,
    ) -> Result<Self> {
        let count = rows.checked_mul(cols).ok_or(Error::NoMemory)?;
        let mut entries = lists::room(count)?;
        for row in 0..rows.min(count) {
            entries.extend((0..cols).map(|col| entry(row, col)));
        }
        Ok(Matrix { entries, rows, cols, row_major: true })
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// Exchanges rows and columns, without moving an entry.
    pub fn transpose(self) -> Self {
        Matrix { rows: self.cols, cols: self.rows, row_major: !self.row_major, ..self }
    }

    /// Applies a function to each entry.
    pub fn map<U>(&self, function: impl FnMut(&T) -> U) -> Matrix<U> {
        let Matrix { rows, cols, row_major, .. } = *self;
        Matrix { entries: self.entries.iter().map(function).collect(), rows, cols, row_major }
    }

    /// Applies a function that may fail to each entry.
    ///
    /// ```
    /// use gefamily::{Matrix, algebra::Rational};
    ///
    /// let a = Matrix::from([["1/2", "0.25"]]).try_map(|text| text.parse::<Rational>())?;
    /// assert_eq!(a.to_string(), "1/2 1/4");
    /// assert!(Matrix::from([["1/0"]]).try_map(|text| text.parse::<Rational>()).is_err());
    /// # Ok::<(), gefamily::algebra::ParseError>(())
    /// ```
    pub fn try_map<U, E>(&self, function: impl FnMut(&T) -> Result<U, E>) -> Result<Matrix<U>, E> {
        let entries = self.entries.iter().map(function).collect::<Result<_, E>>()?;
        Ok(Matrix { entries, rows: self.rows, cols: self.cols, row_major: self.row_major })
    }

    /// An entry, if it is in the matrix.
    pub fn get(&self, row: usize, col: usize) -> Option<&T> {
        self.view().get(row, col)
    }

    /// Gives up the entries, row after row. They are copied only if they were stored by columns.
    ///
    /// ```
    /// let a = gefamily::Matrix::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.clone().into_row_major(), [1, 2, 3, 4]);
    /// assert_eq!(a.into_col_major(), [1, 3, 2, 4]);
    /// ```
    pub fn into_row_major(self) -> Vec<T>
    where
        T: Clone,
    {
        if self.row_major { self.entries } else { self.entries().cloned().collect() }
    }

    /// The same, column after column.
    pub fn into_col_major(self) -> Vec<T>
    where
        T: Clone,
    {
        self.transpose().into_row_major()
    }

    /// The entries, row after row.
    pub fn entries(&self) -> impl Iterator<Item = &T> {
        self.view().entries()
    }

    /// A view, to transpose or to take a block of.
    pub fn view(&self) -> MatRef<'_, T> {
        // SAFETY: these strides reach each of the `rows * cols` entries once.
        unsafe {
            MatRef::from_raw_parts(self.entries.as_ptr(), self.rows, self.cols, self.strides())
        }
    }

    /// A view that can overwrite the entries.
    pub fn view_mut(&mut self) -> MatMut<'_, T> {
        let strides = self.strides();
        // SAFETY: these strides reach each of the `rows * cols` entries once.
        unsafe { MatMut::from_raw_parts(self.entries.as_mut_ptr(), self.rows, self.cols, strides) }
    }

    fn strides(&self) -> (isize, isize) {
        if self.row_major { (self.cols as isize, 1) } else { (1, self.rows as isize) }
    }

    /// The entries in the order of storage.
    pub(crate) fn into_entries(self) -> Vec<T> {
        self.entries
    }
}

impl<T, const ROWS: usize, const COLS: usize> From<[[T; COLS]; ROWS]> for Matrix<T> {
    fn from(rows: [[T; COLS]; ROWS]) -> Self {
        let entries = rows.into_iter().flatten().collect();
        Matrix { entries, rows: ROWS, cols: COLS, row_major: true }
    }
}

impl<T: Clone> From<MatRef<'_, T>> for Matrix<T> {
    fn from(view: MatRef<'_, T>) -> Self {
        Matrix::from_fn(view.rows(), view.cols(), |row, col| view[(row, col)].clone())
    }
}

impl<T> AsMatrix for Matrix<T> {
    type Entry = T;

    fn operand(&self) -> Operand<'_, T> {
        self.view().into_operand()
    }
}

impl<T> AsMatrixMut for Matrix<T> {
    fn operand_mut(&mut self) -> OperandMut<'_, T> {
        self.view_mut().into_operand()
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    fn index(&self, (row, col): (usize, usize)) -> &T {
        self.view().entry(row, col)
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    fn index_mut(&mut self, (row, col): (usize, usize)) -> &mut T {
        self.view_mut().into_entry(row, col)
    }
}

impl<T: PartialEq> PartialEq for Matrix<T> {
    fn eq(&self, other: &Self) -> bool {
        self.view() == other.view()
    }
}

impl<T: Eq> Eq for Matrix<T> {}

impl<T: fmt::Debug> fmt::Debug for Matrix<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}

/// A row a line, with a space between entries. Width and precision apply to each entry.
impl<T: fmt::Display> fmt::Display for Matrix<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}
