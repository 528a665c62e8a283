//! Right-hand sides, as the band kernels take them.

use crate::storage::{Layout, Raw};
use crate::{AsMatrixMut, Error, Float, Result};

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
