//! Matrices over GF(2) with 64 entries in each word.

use crate::lists::{copied, filled};
use crate::{Error, Result};

const WORD: usize = 64;

/// A matrix over GF(2). Column `j` of a row is bit `j % 64` of its word `j / 64`.
///
/// Its eliminations need the feature `gf2`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BitMatrix {
    rows: usize,
    cols: usize,
    /// The bits after the last column of each row are zero.
    words: Vec<u64>,
}

impl BitMatrix {
    /// A matrix of zeros.
    pub fn zeros(rows: usize, cols: usize) -> Result<BitMatrix> {
        Ok(BitMatrix { rows, cols, words: filled(rows.saturating_mul(cols.div_ceil(WORD)), 0)? })
    }

    /// The matrix whose entry in each row and column `entry` gives.
    pub fn from_fn(
        rows: usize,
        cols: usize,
        mut entry: impl FnMut(usize, usize) -> bool,
    ) -> Result<BitMatrix> {
        let mut matrix = BitMatrix::zeros(rows, cols)?;
        for (i, row) in matrix.rows_mut().enumerate() {
            for (word, first) in row.iter_mut().zip((0..cols).step_by(WORD)) {
                let bits = 0..WORD.min(cols - first);
                *word = bits.fold(0, |word, bit| word | u64::from(entry(i, first + bit)) << bit);
            }
        }
        Ok(matrix)
    }

    /// Takes rows of `cols.div_ceil(64)` words. Bits after the last column are dropped.
    pub fn from_words(rows: usize, cols: usize, words: Vec<u64>) -> Result<BitMatrix> {
        let needed = rows.saturating_mul(cols.div_ceil(WORD));
        if words.len() != needed {
            return Err(Error::BufferLength { needed, found: words.len() });
        }
        let mut matrix = BitMatrix { rows, cols, words };
        for last in matrix.rows_mut().filter_map(<[u64]>::last_mut) {
            *last &= u64::MAX >> (cols.wrapping_neg() % WORD);
        }
        Ok(matrix)
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The words of every row, one row after another.
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// One entry. Panics if it is outside the matrix.
    #[inline]
    pub fn get(&self, row: usize, col: usize) -> bool {
        self.words[self.position(row, col)] >> (col % WORD) & 1 == 1
    }

    /// Changes one entry. Panics if it is outside the matrix.
    #[inline]
    pub fn set(&mut self, row: usize, col: usize, value: bool) {
        let (position, bit) = (self.position(row, col), col % WORD);
        self.words[position] = self.words[position] & !(1 << bit) | u64::from(value) << bit;
    }

    /// The rank, from a copy.
    pub fn rank(&self) -> Result<usize> {
        let words = copied(&self.words)?;
        Ok(BitMatrix { words, ..*self }.eliminate(Some(&mut self.steps()?))?.len())
    }

    /// Makes this a row echelon form of itself, and gives the column of each pivot.
    pub fn echelonize(&mut self) -> Result<Vec<usize>> {
        let (pivots, cols) = (self.eliminate(Some(&mut self.steps()?))?, self.cols);
        for (i, row) in self.rows_mut().enumerate() {
            let (whole, rest) = row.split_at_mut(i.min(cols) / WORD);
            whole.fill(0);
            if let Some(word) = rest.first_mut() {
                *word &= u64::MAX << (i.min(cols) % WORD);
            }
        }
        Ok(pivots)
    }

    /// Makes this its reduced row echelon form, and gives the column of each pivot.
    pub fn reduce(&mut self) -> Result<Vec<usize>> {
        self.eliminate(None)
    }

    /// Room for an index for each step.
    fn steps(&self) -> Result<Vec<usize>> {
        filled(self.rows.min(self.cols), 0)
    }

    /// Leaves packed factors if there is a list for their exchanges, and otherwise the reduced form.
    #[cfg(feature = "gf2")]
    pub(crate) fn eliminate(&mut self, swaps: Option<&mut [usize]>) -> Result<Vec<usize>> {
        use crate::kernels::{raw, status};
        let (m, n, lda) = (self.rows, self.cols, self.cols.div_ceil(WORD));
        let (mut rank, mut pivots) = (0, self.steps()?);
        let (a, columns) = (self.words.as_mut_ptr(), pivots.as_mut_ptr());
        let swaps = swaps.map(|swaps| swaps[..m.min(n)].as_mut_ptr());
        // SAFETY: there are `m` rows of `lda` words, and each list has an entry for each step.
        let code = unsafe {
            match swaps {
                Some(swaps) => raw::lu_bits_row(m, n, a, lda, swaps, &raw mut rank, columns),
                None => raw::rref_bits_row(m, n, a, lda, &raw mut rank, columns),
            }
        };
        Error::check(if code == status::SINGULAR { status::OK } else { code })?;
        pivots.truncate(rank);
        Ok(pivots)
    }

    #[cfg(not(feature = "gf2"))]
    fn eliminate(&mut self, _swaps: Option<&mut [usize]>) -> Result<Vec<usize>> {
        Err(Error::NotBuilt { features: &["gf2"] })
    }

    fn rows_mut(&mut self) -> impl Iterator<Item = &mut [u64]> {
        self.words.chunks_exact_mut(self.cols.div_ceil(WORD).max(1))
    }

    #[inline]
    fn position(&self, row: usize, col: usize) -> usize {
        let BitMatrix { rows, cols, .. } = *self;
        assert!(row < rows && col < cols, "({row}, {col}) is outside a {rows} x {cols} matrix");
        row * cols.div_ceil(WORD) + col / WORD
    }
}
