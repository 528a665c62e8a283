//! The kernels of checked integers and of residues.

use super::{Kernels, Swaps};
use crate::storage::{Layout, Raw};
use crate::{Error, Pivot, Result};

impl Kernels for i64 {
    type Context = ();
    type Product = i64;
    const PIVOT: Pivot = Pivot::First;

    unsafe fn lu(a: Raw<i64>, (): &(), pivot: Pivot, swaps: &mut Swaps) -> Result<()> {
        let (m, n, rows) = (a.rows, a.cols, swaps.rows.as_mut_ptr());
        match (pivot, &mut swaps.cols) {
            (Pivot::First, _) => run!(lu "i64" [] (m, n) a(rows)),
            (Pivot::None, _) => run!(lu "i64" nopivot ["no-pivot"] (m, n) a(rows)),
            (Pivot::Full, Some(cols)) => {
                run!(lu "i64" full ["full-pivot"] (m, n) a(rows, cols.as_mut_ptr()))
            }
            _ => Err(Error::PivotRule(pivot)),
        }
    }

    unsafe fn det(a: Raw<i64>, (): &()) -> Result<i64> {
        let mut det = 0;
        run!(det "i64" [] (a.rows) a(&raw mut det))?;
        Ok(det)
    }

    unsafe fn rank(a: Raw<i64>, (): &()) -> Result<usize> {
        let mut rank = 0;
        run!(rank "i64" [] (a.rows, a.cols) a(&raw mut rank))?;
        Ok(rank)
    }

    unsafe fn solve(a: Raw<i64>, b: Raw<i64>, (): &()) -> Result<i64> {
        let mut denominator = 1;
        run!(solve "i64" [] (a.rows, b.cols) a() b(&raw mut denominator))?;
        Ok(denominator)
    }

    unsafe fn lu_solve(a: Raw<i64>, swaps: &Swaps, b: Raw<i64>, (): &()) -> Result<i64> {
        let (n, rows, mut denominator) = (a.rows, swaps.rows.as_ptr(), 1);
        match &swaps.cols {
            None => run!(lu_solve "i64" [] (n, b.cols) a(rows) b(&raw mut denominator))?,
            Some(cols) => run!(lu_solve "i64" full ["full-pivot"]
                (n, b.cols) a(rows, cols.as_ptr()) b(&raw mut denominator))?,
        }
        Ok(denominator)
    }

    /// Each fraction-free pivot is a leading minor, so the last is the determinant.
    fn det_of_diagonal(diagonal: impl Iterator<Item = i64>, negate: bool, (): &()) -> Result<i64> {
        let last = diagonal.last().unwrap_or(1);
        if negate { last.checked_neg().ok_or(Error::Overflow) } else { Ok(last) }
    }

    fn diagonal_of_l(mut row_of_u: impl Iterator<Item = i64>) -> i64 {
        row_of_u.find(|&entry| entry != 0).unwrap_or(1)
    }
}

impl Kernels for u64 {
    /// The prime.
    type Context = u64;
    type Product = u64;
    const PIVOT: Pivot = Pivot::First;

    unsafe fn lu(a: Raw<u64>, &p: &u64, pivot: Pivot, swaps: &mut Swaps) -> Result<()> {
        let (m, n, rows) = (a.rows, a.cols, swaps.rows.as_mut_ptr());
        match pivot {
            Pivot::First => run!(lu "mod" [] (m, n) a(p, rows)),
            Pivot::None => run!(lu "mod" nopivot ["no-pivot"] (m, n) a(p, rows)),
            _ => Err(Error::PivotRule(pivot)),
        }
    }

    unsafe fn det(a: Raw<u64>, &p: &u64) -> Result<u64> {
        let mut det = 0;
        run!(det "mod" [] (a.rows) a(p, &raw mut det))?;
        Ok(det)
    }

    unsafe fn rank(a: Raw<u64>, &p: &u64) -> Result<usize> {
        let mut rank = 0;
        run!(rank "mod" [] (a.rows, a.cols) a(p, &raw mut rank))?;
        Ok(rank)
    }

    unsafe fn solve(a: Raw<u64>, b: Raw<u64>, &p: &u64) -> Result<u64> {
        run!(solve "mod" [] (a.rows, b.cols) a() b(p)).map(|()| 1)
    }

    unsafe fn lu_solve(a: Raw<u64>, swaps: &Swaps, b: Raw<u64>, &p: &u64) -> Result<u64> {
        run!(lu_solve "mod" [] (a.rows, b.cols) a(swaps.rows.as_ptr()) b(p)).map(|()| 1)
    }

    fn det_of_diagonal(diagonal: impl Iterator<Item = u64>, negate: bool, &p: &u64) -> Result<u64> {
        let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(p)) as u64;
        Ok(diagonal.fold(if negate { p - 1 } else { 1 }, times))
    }
}
