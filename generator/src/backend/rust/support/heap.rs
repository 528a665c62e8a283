//! Temporary arrays.

extern crate alloc;

use alloc::vec::Vec;

/// Room for `count` values, none written yet, or `None` if memory has run out.
#[inline]
pub fn reserve<T>(count: usize) -> Option<Vec<T>> {
    let mut room = Vec::new();
    room.try_reserve_exact(count).ok().map(|()| room)
}
