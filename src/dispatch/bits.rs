//! GF(2), whose entries are packed into words for the kernels over bits.

use super::{Family, Fields, Log, Swaps};
use crate::algebra::Gf2;
use crate::storage::{Layout, Raw};
use crate::{BitMatrix, Error, Pivot, Result};

/// The family of `Gf2`. Logs, and solves with given factors, are left to [`Fields`].
pub struct PackedBits;

const ONE: Gf2 = Gf2(true);

/// A matrix by rows that is valid for as long as this lives.
struct Entries(Raw<Gf2>);

impl Entries {
    fn get(&self, i: usize, j: usize) -> bool {
        // SAFETY: by the contract of `Family` the entries are live, and callers stay among them.
        unsafe { self.0.start.add(i * self.0.leading + j).read().0 }
    }

    fn fill(&self, entry: impl Fn(usize, usize) -> bool) {
        let Raw { rows, cols, start, leading, .. } = self.0;
        for i in 0..rows {
            // SAFETY: as above, and only results are filled, which the contract lets be written.
            (0..cols).for_each(|j| unsafe { start.add(i * leading + j).write(Gf2(entry(i, j))) });
        }
    }

    fn packed(&self) -> Result<BitMatrix> {
        BitMatrix::from_fn(self.0.rows, self.0.cols, |i, j| self.get(i, j))
    }

    /// Writes the solution whose free unknowns are zero, and fails with `none` if there is none or,
    /// when that is `Singular`, if there are several. The right-hand sides are read first.
    fn solve(&self, sides: impl Fn(usize, usize) -> bool, x: &Entries, none: Error) -> Result<Gf2> {
        let (m, n) = (self.0.rows, self.0.cols);
        let entry = |i, j| if j < n { self.get(i, j) } else { sides(i, j - n) };
        let mut both = BitMatrix::from_fn(m, n.saturating_add(x.0.cols), entry)?;
        let pivots = both.reduce()?;
        let rank = pivots.partition_point(|&column| column < n);
        if rank < pivots.len() || none == Error::Singular && rank < n {
            return Err(none);
        }
        let rows = pivot_rows(&pivots, n);
        x.fill(|i, j| rows[i].is_some_and(|row| both.get(row, n + j)));
        Ok(ONE)
    }
}

/// For each column, the row of its pivot.
fn pivot_rows(pivots: &[usize], columns: usize) -> Vec<Option<usize>> {
    let mut rows = vec![None; columns];
    pivots.iter().enumerate().for_each(|(row, &column)| rows[column] = Some(row));
    rows
}

impl Family<Gf2> for PackedBits {
    const PIVOT: Pivot = Pivot::First;
    const RULES: &[Pivot] = &[Pivot::First];
    const HAS_SIZE: bool = false;
    const LAYOUT: Option<Layout> = Some(Layout::RowMajor);

    fn zero() -> Gf2 {
        Gf2(false)
    }

    fn one() -> Gf2 {
        ONE
    }

    hand_on! { Fields:
        lu_logged(a: Raw<Gf2>, context: &(), pivot: Pivot, swaps: &mut Swaps, log: Log) -> ();
        lu_solve(a: Raw<Gf2>, swaps: &Swaps, b: Raw<Gf2>, context: &()) -> Gf2;
        lu_solve_transposed(a: Raw<Gf2>, swaps: &Swaps, b: Raw<Gf2>, context: &()) -> ();
    }

    unsafe fn lu(a: Raw<Gf2>, (): &(), _first: Pivot, swaps: &mut Swaps) -> Result<()> {
        let a = Entries(a);
        let mut factors = a.packed()?;
        let rank = factors.eliminate(Some(&mut swaps.rows))?.len();
        a.fill(|i, j| factors.get(i, j));
        if rank < a.0.rows.min(a.0.cols) { Err(Error::Singular) } else { Ok(()) }
    }

    unsafe fn det(a: Raw<Gf2>, (): &()) -> Result<Gf2> {
        let order = a.rows;
        Ok(Gf2(Entries(a).packed()?.rank()? == order))
    }

    unsafe fn rank(a: Raw<Gf2>, (): &()) -> Result<usize> {
        Entries(a).packed()?.rank()
    }

    unsafe fn solve(a: Raw<Gf2>, b: Raw<Gf2>, (): &()) -> Result<Gf2> {
        let b = Entries(b);
        Entries(a).solve(|i, j| b.get(i, j), &b, Error::Singular)
    }

    unsafe fn inverse(a: Raw<Gf2>, x: Raw<Gf2>, (): &()) -> Result<Gf2> {
        Entries(a).solve(|i, j| i == j, &Entries(x), Error::Singular)
    }

    unsafe fn rref(a: Raw<Gf2>, columns: &mut Vec<usize>, (): &()) -> Result<Gf2> {
        let a = Entries(a);
        let mut reduced = a.packed()?;
        *columns = reduced.reduce()?;
        a.fill(|i, j| reduced.get(i, j));
        Ok(ONE)
    }

    unsafe fn nullspace(a: Raw<Gf2>, x: Raw<Gf2>, (): &()) -> Result<usize> {
        let mut reduced = Entries(a).packed()?;
        let rows = pivot_rows(&reduced.reduce()?, reduced.cols());
        let free = Vec::from_iter((0..rows.len()).filter(|&column| rows[column].is_none()));
        let entry = |i: usize, column| rows[i].map_or(i == column, |row| reduced.get(row, column));
        Entries(x).fill(|i, j| free.get(j).is_some_and(|&column| entry(i, column)));
        Ok(free.len())
    }

    unsafe fn particular(a: Raw<Gf2>, b: Raw<Gf2>, x: Raw<Gf2>, (): &()) -> Result<Gf2> {
        let b = Entries(b);
        Entries(a).solve(|i, j| b.get(i, j), &Entries(x), Error::Inconsistent)
    }

    fn det_of_diagonal(mut diagonal: impl Iterator<Item = Gf2>, _: bool, (): &()) -> Result<Gf2> {
        Ok(Gf2(diagonal.all(|pivot| pivot.0)))
    }
}
