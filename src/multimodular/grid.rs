//! A matrix of integers that is read through a function, and bounds on its minors.

use crate::algebra::Integer;

/// Entries that live elsewhere.
#[derive(Clone, Copy)]
pub struct Grid<'a> {
    pub rows: usize,
    pub cols: usize,
    pub entry: &'a (dyn Fn(usize, usize) -> &'a Integer + Sync),
}

impl<'a> Grid<'a> {
    pub fn at(&self, row: usize, col: usize) -> &'a Integer {
        (self.entry)(row, col)
    }

    /// The entries, row after row.
    pub fn entries(self) -> impl Iterator<Item = &'a Integer> {
        (0..self.rows).flat_map(move |row| (0..self.cols).map(move |col| self.at(row, col)))
    }

    pub fn column(self, col: usize) -> Vec<&'a Integer> {
        (0..self.rows).map(|row| self.at(row, col)).collect()
    }

    /// The length of the longest entry.
    pub fn bits(self) -> usize {
        self.entries().map(Integer::bit_length).max().unwrap_or(0)
    }

    /// Hadamard's bound on the binary logarithm of every minor, by rows or by columns.
    pub fn minor_bits(self) -> f64 {
        let (mut by_rows, mut columns) = (0.0, vec![Length::default(); self.cols]);
        for row in 0..self.rows {
            let mut across = Length::default();
            for (col, down) in columns.iter_mut().enumerate() {
                let square = Length::of(self.at(row, col));
                across.add(square);
                down.add(square);
            }
            by_rows += across.bits();
        }
        f64::min(by_rows, columns.iter().map(Length::bits).sum())
    }
}

/// A sum of squares beyond the range of a float: `sum` times 4^`scale`.
#[derive(Clone, Copy, Default)]
struct Length {
    sum: f64,
    scale: usize,
}

impl Length {
    fn of(entry: &Integer) -> Length {
        match entry.to_i64() {
            Some(word) => Length { sum: word as f64 * word as f64, scale: 0 },
            None => {
                let scale = entry.bit_length() - 62;
                let top = (entry >> scale).to_f64();
                Length { sum: top * top, scale }
            }
        }
    }

    fn add(&mut self, other: Length) {
        if self.scale == other.scale {
            self.sum += other.sum;
            return;
        }
        let scale = self.scale.max(other.scale);
        // To shrink a term by less than is due only raises the bound.
        let shrink = |by: usize| f64::from_bits((1023 - 2 * by.min(500) as u64) << 52);
        self.sum = self.sum * shrink(scale - self.scale) + other.sum * shrink(scale - other.scale);
        self.scale = scale;
    }

    /// At least the binary logarithm of the length, with a margin far above all rounding.
    fn bits(&self) -> f64 {
        (self.sum.max(1.0).log2() / 2.0 + self.scale as f64) * (1.0 + 1e-6) + 1e-4
    }
}
