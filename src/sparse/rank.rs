//! The rank modulo a prime.

use super::factors::{Factors, Work};
use super::{Forecast, SparseMatrix};
use crate::kernels::raw::rank_mod_col_sparse;
use crate::lists::room;
use crate::{Modulus, Result};
use gefamily_ordering::for_rank;

impl SparseMatrix<u64> {
    /// The rank modulo a prime, for any shape and pattern. Entries need not be reduced.
    pub fn rank_mod(&self, p: Modulus) -> Result<usize> {
        let a = self.essence(p)?;
        let (starts, rows) = (&a.pattern.starts, &a.pattern.rows);
        let (row_order, columns, forecast) = for_rank(a.rows(), starts, rows);
        let mut rank = 0;
        // SAFETY: the pattern is sound, both orders are permutations, and `Work` has the room.
        let kernel = |to: &mut Factors<u64>, work: &mut Work<u64, ()>| unsafe {
            rank_mod_col_sparse(
                a.rows(),
                a.cols(),
                rows.len(),
                starts.as_ptr(),
                rows.as_ptr(),
                a.values.as_ptr(),
                columns.as_ptr(),
                to.row_order.as_mut_ptr(),
                to.room(),
                to.starts.as_mut_ptr(),
                to.diagonals.as_mut_ptr(),
                to.rows.as_mut_ptr(),
                to.values.as_mut_ptr(),
                work.progress.as_mut_ptr(),
                work.lists.as_mut_ptr(),
                work.column.as_mut_ptr(),
                &raw mut rank,
                p.get(),
            )
        };
        // SAFETY: the generated kernel does so.
        unsafe { Factors::grown(row_order, forecast.entries / 2, kernel) }?;
        Ok(rank)
    }

    /// About what [`rank_mod`](Self::rank_mod) will take.
    pub fn rank_forecast(&self, p: Modulus) -> Result<Forecast> {
        let a = self.essence(p)?;
        Ok(for_rank(a.rows(), &a.pattern.starts, &a.pattern.rows).2)
    }

    /// The matrix without its zeros and empty lines, and transposed if it is tall: a row that gives
    /// no pivot fills L, but such a column leaves nothing behind.
    fn essence(&self, p: Modulus) -> Result<Self> {
        let mut triplets = room(self.values.len())?;
        let reduced = self.entries().map(|(row, col, value)| (row, col, value % p.get()));
        triplets.extend(reduced.filter(|entry| entry.2 != 0));
        let cols = renumber(triplets.iter_mut().map(|entry| &mut entry.1));
        triplets.sort_unstable_by_key(|entry| entry.0);
        let rows = renumber(triplets.iter_mut().map(|entry| &mut entry.0));
        if rows > cols {
            triplets.iter_mut().for_each(|(row, col, _)| std::mem::swap(row, col));
        }
        SparseMatrix::from_triplets(rows.min(cols), rows.max(cols), &triplets)
    }
}

/// Closes the gaps between sorted indices, and counts the different ones.
fn renumber<'a>(indices: impl Iterator<Item = &'a mut usize>) -> usize {
    let (mut last, mut count) = (None, 0);
    for index in indices {
        count += usize::from(last.replace(*index) != Some(*index));
        *index = count - 1;
    }
    count
}
