//! The kernels of checked integers and of residues.

use super::{Family, Kernels, Log, Machine, Swaps, settle};
use crate::storage::{Layout, Raw};
use crate::{Error, Pivot, Result};

impl Kernels for i64 {
    type Context = ();
    type Product = i64;
    type Family = Machine;
}

impl Family<i64> for Machine {
    const RULES: &[Pivot] = &[Pivot::First, Pivot::None, Pivot::Full];

    fn zero() -> i64 {
        0
    }

    fn one() -> i64 {
        1
    }

    factor_members!(i64, "i64", "i64", (), []);
    logged_members!(i64, "i64" [], "i64" [partial], (), []);
    common_members!(i64, "i64", "i64", (), [], [mut]);
    exact_members!(i64, "i64", (), [], [mut]);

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
    type Family = Machine;
}

impl Family<u64> for Machine {
    const RULES: &[Pivot] = &[Pivot::First, Pivot::None];

    fn zero() -> u64 {
        0
    }

    fn one() -> u64 {
        1
    }

    factor_members!(u64, "mod", _, p, [p]);
    logged_members!(u64, "mod" [], _ [], p, [p]);
    common_members!(u64, "mod", _, p, [p], []);
    exact_members!(u64, "mod", p, [p], []);
    transposed_member!(lu_solve_transposed trans, u64, "mod", _, p, [p]);

    fn det_of_diagonal(diagonal: impl Iterator<Item = u64>, negate: bool, &p: &u64) -> Result<u64> {
        let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(p)) as u64;
        Ok(diagonal.fold(if negate { p - 1 } else { 1 }, times))
    }
}
