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

/// Room on the stack for an array of a small matrix, for which `malloc` would be slow.
pub type Nearby<const WORDS: usize> = core::mem::MaybeUninit<[u64; WORDS]>;

/// Room for `count` machine numbers, on the stack if they fit, and what keeps it alive if not.
#[inline]
pub fn room<T, const WORDS: usize>(stack: &mut Nearby<WORDS>, count: usize) -> Option<(*mut T, Vec<u64>)> {
    let words = count.checked_mul(size_of::<T>())?.div_ceil(8);
    if words <= WORDS {
        return Some((stack.as_mut_ptr().cast(), Vec::new()));
    }
    reserve::<u64>(words).map(|mut heap| (heap.as_mut_ptr().cast(), heap))
}
