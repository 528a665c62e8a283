//! Lists that report a lack of memory, where `Vec` would end the process.

use crate::{Error, Result};

/// An empty list with room for this many values.
pub fn room<T>(count: usize) -> Result<Vec<T>> {
    let mut list = Vec::new();
    list.try_reserve_exact(count).map_err(|_| Error::NoMemory)?;
    Ok(list)
}

pub fn filled<T: Clone>(count: usize, value: T) -> Result<Vec<T>> {
    let mut list = room(count)?;
    list.resize(count, value);
    Ok(list)
}

pub fn copied<T: Clone>(values: &[T]) -> Result<Vec<T>> {
    let mut list = room(values.len())?;
    list.extend_from_slice(values);
    Ok(list)
}
