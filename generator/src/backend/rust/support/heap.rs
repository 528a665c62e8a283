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

/// Room on the stack for the workspace of a small matrix, for which `malloc` would be slow.
pub type SmallWorkspace = core::mem::MaybeUninit<[u64; 2048]>;

/// Room for `words`, on the stack if they fit, and what keeps it alive if not.
#[inline]
pub fn workspace(stack: &mut SmallWorkspace, words: usize) -> Option<(*mut u64, Vec<u64>)> {
    if words <= size_of::<SmallWorkspace>() / 8 {
        return Some((stack.as_mut_ptr().cast(), Vec::new()));
    }
    reserve(words).map(|mut heap| (heap.as_mut_ptr(), heap))
}
