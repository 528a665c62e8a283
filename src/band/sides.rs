//! Right-hand sides, as the band kernels take them.

use crate::storage::{Layout, Raw};
use crate::{AsMatrixMut, Error, Float, Matrix, Result, RightHandSide};

/// Lends a kernel the columns of `b`, if they have `order` rows.
pub fn with_sides<T: Float>(
    order: usize,
    mut b: impl AsMatrixMut<Entry = T>,
    kernel: impl FnOnce(Raw<T>) -> i32,
) -> Result<()> {
    let b = b.operand_mut();
    match b.shared().rows {
        found if found != order => Err(Error::RightHandSide { expected: order, found }),
        _ => b.write(Layout::ColMajor, |b| Error::check(kernel(b))),
    }
}

/// Runs a solve in place on a copy of `b`.
pub fn solution<T: Float, B: RightHandSide<Entry = T>>(
    b: B,
    solve: impl FnOnce(&mut Matrix<T>) -> Result<()>,
) -> Result<B::Solution> {
    let mut x = b.operand().to_matrix(Layout::ColMajor)?;
    solve(&mut x)?;
    Ok(B::solution(x))
}
