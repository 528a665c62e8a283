//! The storage of factors, which grows while a kernel fills it.

use crate::kernels::status;
use crate::lists::{filled, room};
use crate::{Error, Result};

/// The indices and the real numbers that the kernels work in, for each row.
const LISTS: usize = 7;
pub const NORMS: usize = 3;

/// Column `k` of P A Q is, from `starts[k]`, the entries above its block; from `uppers[k]`, U; at
/// `diagonals[k]`, the pivot; and then L.
#[derive(Clone, Debug)]
pub struct Factors<T> {
    /// The row of A at each step.
    pub row_order: Vec<usize>,
    pub starts: Vec<usize>,
    pub uppers: Vec<usize>,
    pub diagonals: Vec<usize>,
    pub rows: Vec<usize>,
    pub values: Vec<T>,
}

/// What a factorisation keeps from one call of its kernel to the next. The lists are only room.
pub struct Work<T, Size> {
    pub progress: [usize; 2],
    pub lists: Vec<usize>,
    pub column: Vec<T>,
    pub norms: Vec<Size>,
}

impl<T> Factors<T> {
    /// Calls a kernel that factors until it has had enough room.
    ///
    /// # Safety
    /// On success or `NO_MEMORY`, the kernel must have written the entries before
    /// `starts[progress[1]]`.
    pub unsafe fn grown<Size>(
        row_order: Vec<usize>,
        expected: usize,
        mut kernel: impl FnMut(&mut Self, &mut Work<T, Size>) -> i32,
    ) -> Result<Self> {
        let height = row_order.len();
        let mut work = Work {
            progress: [0; 2],
            lists: room(LISTS * height)?,
            column: room(height)?,
            norms: room(NORMS * height)?,
        };
        let (starts, uppers, diagonals) =
            (filled(height + 1, 0)?, filled(height, 0)?, filled(height, 0)?);
        let (rows, values) = (Vec::new(), Vec::new());
        let mut factors = Factors { row_order, starts, uppers, diagonals, rows, values };
        // A forecast can be far too high, so memory that is refused at first may not be needed.
        factors.reserve(expected.saturating_add(height)).or_else(|_| factors.reserve(height))?;
        loop {
            let code = kernel(&mut factors, &mut work);
            if code != status::NO_MEMORY {
                Error::check(code)?;
            }
            let written = factors.starts[work.progress[1]];
            // SAFETY: the kernel has written these, within the room that it was told of.
            unsafe {
                factors.rows.set_len(written);
                factors.values.set_len(written);
            }
            if code == status::OK {
                return Ok(factors);
            }
            factors.reserve(written + 2 * height)?;
        }
    }

    fn reserve(&mut self, more: usize) -> Result<()> {
        let rows = self.rows.try_reserve_exact(more);
        rows.and_then(|()| self.values.try_reserve_exact(more)).map_err(|_| Error::NoMemory)
    }

    /// The entries that there is room for.
    pub fn room(&self) -> usize {
        self.rows.capacity().min(self.values.capacity())
    }
}
