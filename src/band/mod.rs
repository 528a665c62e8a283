//! Tridiagonal and band matrices of floats, whose time and memory follow the band.

mod banded;
mod factors;
mod tridiagonal;

pub use banded::Banded;
pub use factors::BandLu;
pub use tridiagonal::Tridiagonal;

use crate::storage::{Layout, Raw};
use crate::{AsMatrixMut, Error, Float, Matrix, Result, RightHandSide};

/// So many copies of a value, if there is memory for them.
fn filled<T: Clone>(length: usize, value: T) -> Result<Vec<T>> {
    let mut entries = Vec::new();
    entries.try_reserve_exact(length).map_err(|_| Error::NoMemory)?;
    entries.resize(length, value);
    Ok(entries)
}

fn copied<T: Float>(entries: &[T]) -> Result<Vec<T>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(entries.len()).map_err(|_| Error::NoMemory)?;
    copy.extend_from_slice(entries);
    Ok(copy)
}

fn require_length<T>(entries: &[T], needed: usize) -> Result<()> {
    let found = entries.len();
    if found == needed { Ok(()) } else { Err(Error::BufferLength { needed, found }) }
}

/// Lends a kernel the columns of `b`, if they have `order` rows.
fn with_sides<T: Float>(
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
fn solution<T: Float, B: RightHandSide<Entry = T>>(
    b: B,
    solve: impl FnOnce(&mut Matrix<T>) -> Result<()>,
) -> Result<B::Solution> {
    let mut x = b.operand().to_matrix(Layout::ColMajor)?;
    solve(&mut x)?;
    Ok(B::solution(x))
}
