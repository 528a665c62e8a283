//! Storage that gives no contestant a luckier address than another.

use std::ops::{Deref, DerefMut};

const PAGE_BYTES: usize = 4096;

/// Elements that start on a page boundary.
pub struct Aligned<T> {
    storage: Vec<T>,
    start: usize,
}

impl<T: Copy + Default> Aligned<T> {
    /// This many zeros.
    pub fn zeros(length: usize) -> Self {
        let mut storage = vec![T::default(); length + PAGE_BYTES / size_of::<T>()];
        let gap = storage.as_ptr().addr().wrapping_neg() % PAGE_BYTES;
        let start = gap / size_of::<T>();
        storage.truncate(start + length);
        Aligned { storage, start }
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.storage[self.start..]
    }
}

impl<T> DerefMut for Aligned<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.storage[self.start..]
    }
}
