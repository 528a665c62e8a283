//! A matrix with a band of diagonals.

use crate::lists::{copied, filled};
use crate::{Float, Result};

/// A square matrix that is zero but for some diagonals on each side of its own.
///
/// ```
/// // One diagonal below, and two above.
/// let a = gefamily::Banded::from_fn(4, 1, 2, |i, j| if i == j { 4.0 } else { 1.0 })?;
/// assert_eq!((a.get(0, 2), a.get(0, 3)), (Some(&1.0), None));
/// let x: Vec<f64> = a.solve(&[6.0, 7.0, 6.0, 5.0])?;
/// assert!(x.iter().all(|x| (x - 1.0).abs() < 1e-15));
/// # Ok::<(), gefamily::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Banded<T> {
    order: usize,
    lower: usize,
    upper: usize,
    /// LAPACK's band storage, with its room for fill.
    pub(super) entries: Vec<T>,
}

impl<T: Float> Banded<T> {
    /// A band of zeros, with `lower` diagonals below the main one and `upper` above. Diagonals that
    /// would lie outside the matrix are left out.
    pub fn zeros(order: usize, lower: usize, upper: usize) -> Result<Self> {
        let [lower, upper] = [lower, upper].map(|width| width.min(order.saturating_sub(1)));
        let mut band = Banded { order, lower, upper, entries: Vec::new() };
        band.entries = filled(band.stride().saturating_mul(order), T::zero())?;
        Ok(band)
    }

    /// The same band, with `entry(row, col)` at each place inside it.
    pub fn from_fn(
        order: usize,
        lower: usize,
        upper: usize,
        mut entry: impl FnMut(usize, usize) -> T,
    ) -> Result<Self> {
        let mut band = Self::zeros(order, lower, upper)?;
        for col in 0..order {
            for row in col.saturating_sub(band.upper)..order.min(col + band.lower + 1) {
                let place = band.place(row, col);
                band.entries[place] = entry(row, col);
            }
        }
        Ok(band)
    }

    /// The number of rows, and of columns.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The numbers of diagonals below the main one, and above it.
    pub fn widths(&self) -> (usize, usize) {
        (self.lower, self.upper)
    }

    /// An entry, if it is inside the band.
    pub fn get(&self, row: usize, col: usize) -> Option<&T> {
        self.place_inside(row, col).map(|place| &self.entries[place])
    }

    /// The same, to change.
    pub fn get_mut(&mut self, row: usize, col: usize) -> Option<&mut T> {
        self.place_inside(row, col).map(|place| &mut self.entries[place])
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(Banded { entries: copied(&self.entries)?, ..*self })
    }

    /// It saturates, and no memory is that long.
    pub(super) fn stride(&self) -> usize {
        self.lower.saturating_mul(2).saturating_add(self.upper).saturating_add(1)
    }

    pub(super) fn place(&self, row: usize, col: usize) -> usize {
        col * self.stride() + self.lower + self.upper + row - col
    }

    fn place_inside(&self, row: usize, col: usize) -> Option<usize> {
        let width = if row > col { self.lower } else { self.upper };
        (row.max(col) < self.order && row.abs_diff(col) <= width).then(|| self.place(row, col))
    }
}
