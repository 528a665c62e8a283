//! Temporary arrays.

extern crate alloc;

use alloc::vec::Vec;

/// Room for `count` values, none written yet, or `None` if memory has run out.
#[inline]
pub fn reserve<T>(count: usize) -> Option<Vec<T>> {
    let mut room = Vec::new();
    room.try_reserve_exact(count).ok().map(|()| room)
}

/// `count` copies of a value, or `None` if memory has run out.
pub fn filled<T: Clone>(count: usize, value: T) -> Option<Vec<T>> {
    let mut room = reserve(count)?;
    room.resize(count, value);
    Some(room)
}
