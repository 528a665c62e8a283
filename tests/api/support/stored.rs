//! One matrix in each kind of storage, with a watch on the memory between its entries.

use gefamily::{MatMut, Matrix};
use std::fmt::Debug;

/// Evaluates `$body` with `$view` as a `MatMut` or a `RowsMut` over a [`Stored`].
macro_rules! with_view {
    ($stored:expr, |$view:ident| $body:expr) => {
        match $stored.access() {
            $crate::support::stored::Access::Strided($view) => $body,
            $crate::support::stored::Access::Rows(rows) => {
                let $view = gefamily::RowsMut::new(rows).unwrap();
                $body
            }
        }
    };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// Column-major, with this much padding after each column.
    Col(usize),
    /// Row-major, with this much padding after each row.
    Row(usize),
    Rows,
    /// Neither rows nor columns are contiguous.
    Scattered,
}

impl Form {
    pub const ALL: [Form; 6] =
        [Form::Col(0), Form::Col(3), Form::Row(0), Form::Row(5), Form::Rows, Form::Scattered];

    /// One for each layout of kernel, with a padding that varies with `salt`.
    pub fn layouts(salt: usize) -> [Form; 3] {
        [Form::Col(salt % 4), Form::Row((salt + 1) % 3), Form::Rows]
    }

    /// An array of no rows cannot tell how long they are.
    pub fn holds<T>(self, a: &Matrix<T>) -> bool {
        self != Form::Rows || a.rows() > 0 || a.cols() == 0
    }
}

pub enum Access<'a, T> {
    Strided(MatMut<'a, T>),
    Rows(&'a mut [Vec<T>]),
}

pub struct Stored<T> {
    shape: (usize, usize),
    strides: Option<(usize, usize)>,
    memory: Vec<T>,
    rows: Vec<Vec<T>>,
    filler: T,
}

/// Entries before and after the matrix. It is odd, so that no column is aligned for a vector.
const MARGIN: usize = 17;

impl<T: Copy + PartialEq + Debug + num_traits::FromPrimitive> Stored<T> {
    pub fn new(a: &Matrix<T>, form: Form) -> Self {
        let (m, n) = (a.rows(), a.cols());
        let strides = match form {
            Form::Col(padding) => Some((1, m + padding)),
            Form::Row(padding) => Some((n + padding, 1)),
            Form::Scattered => Some((2, 2 * m + 1)),
            Form::Rows => None,
        };
        let filler = T::from_u32(7_654_321).unwrap();
        let mut stored = Stored { shape: (m, n), strides, memory: vec![], rows: vec![], filler };
        match strides {
            None => stored.rows = (0..m).map(|i| (0..n).map(|j| a[(i, j)]).collect()).collect(),
            Some((down, across)) => {
                let span = (m * down).max(n * across);
                stored.memory = vec![filler; span + 2 * MARGIN];
                for (i, j) in stored.positions() {
                    stored.memory[MARGIN + i * down + j * across] = a[(i, j)];
                }
            }
        }
        stored
    }

    fn positions(&self) -> impl Iterator<Item = (usize, usize)> + use<T> {
        let (m, n) = self.shape;
        (0..m).flat_map(move |i| (0..n).map(move |j| (i, j)))
    }

    pub fn access(&mut self) -> Access<'_, T> {
        let (m, n) = self.shape;
        match self.strides {
            None => Access::Rows(&mut self.rows),
            Some(strides) => {
                Access::Strided(MatMut::strided(&mut self.memory[MARGIN..], m, n, strides).unwrap())
            }
        }
    }

    /// The entries as they are now. Fails if anything between them has changed.
    pub fn contents(&self) -> Matrix<T> {
        let (m, n) = self.shape;
        let Some((down, across)) = self.strides else {
            return Matrix::from_fn(m, n, |i, j| self.rows[i][j]);
        };
        let mut rest = self.memory.clone();
        let contents = Matrix::from_fn(m, n, |i, j| {
            std::mem::replace(&mut rest[MARGIN + i * down + j * across], self.filler)
        });
        let touched = rest.iter().position(|entry| *entry != self.filler);
        assert_eq!(touched, None, "padding changed: {m} x {n}, strides {down} and {across}");
        contents
    }
}

/// What an `Lu` shows, whatever storage it borrowed.
#[derive(Debug, PartialEq)]
pub struct Factors<T> {
    pub l: Matrix<T>,
    pub u: Matrix<T>,
    pub swaps: Vec<usize>,
    pub row_order: Vec<usize>,
    pub col_order: Vec<usize>,
    pub singular: bool,
}

impl<T: gefamily::Element + Copy> Factors<T> {
    pub fn of(lu: &gefamily::Lu<T, impl gefamily::AsMatrixMut<Entry = T>>) -> Self {
        Factors {
            l: lu.l(),
            u: lu.u(),
            swaps: lu.row_swaps().to_vec(),
            row_order: lu.row_order(),
            col_order: lu.col_order(),
            singular: lu.is_singular(),
        }
    }

    /// `P A Q`.
    pub fn permuted(&self, a: &Matrix<T>) -> Matrix<T> {
        Matrix::from_fn(a.rows(), a.cols(), |i, j| a[(self.row_order[i], self.col_order[j])])
    }
}
