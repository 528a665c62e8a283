//! A matrix with three diagonals.

use crate::{Error, Float, Result};

/// A square matrix that is zero but for its diagonal and the two beside it.
///
/// ```
/// let a = gefamily::Tridiagonal::new(vec![-1.0; 2], vec![2.0, 2.5, 2.5], vec![-1.0; 2])?;
/// assert_eq!(a.solve(&[1.0, 0.5, 1.5])?, [1.0, 1.0, 1.0]);
/// assert_eq!(a.det()?.value(), 8.0);
/// # Ok::<(), gefamily::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Tridiagonal<T> {
    lower: Vec<T>,
    diagonal: Vec<T>,
    upper: Vec<T>,
}

impl<T: Float> Tridiagonal<T> {
    /// Takes the diagonals from the lowest up. The outer two are one entry shorter than the middle
    /// one, or the result is [`Error::BufferLength`].
    pub fn new(lower: Vec<T>, diagonal: Vec<T>, upper: Vec<T>) -> Result<Self> {
        require_length(&lower, diagonal.len().saturating_sub(1))?;
        require_length(&upper, lower.len())?;
        Ok(Tridiagonal { lower, diagonal, upper })
    }

    /// The number of rows, and of columns.
    pub fn order(&self) -> usize {
        self.diagonal.len()
    }

    /// The diagonals, from the lowest up.
    pub fn diagonals(&self) -> [&[T]; 3] {
        [&self.lower, &self.diagonal, &self.upper]
    }

    /// The same, to change.
    ///
    /// ```
    /// let mut a = gefamily::Tridiagonal::new(vec![1.0], vec![2.0, 2.0], vec![1.0])?;
    /// let [_, _, upper] = a.diagonals_mut();
    /// upper[0] = 0.0;
    /// assert_eq!(a.det()?.value(), 4.0);
    /// # Ok::<(), gefamily::Error>(())
    /// ```
    pub fn diagonals_mut(&mut self) -> [&mut [T]; 3] {
        [&mut self.lower, &mut self.diagonal, &mut self.upper]
    }
}

fn require_length<T>(entries: &[T], needed: usize) -> Result<()> {
    let found = entries.len();
    if found == needed { Ok(()) } else { Err(Error::BufferLength { needed, found }) }
}
