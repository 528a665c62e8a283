//! Pointers, sizes and room on the stack.

/// Whether a pointer is null or not aligned for its type.
#[inline]
pub fn is_invalid<T>(pointer: *const T) -> bool {
    pointer.is_null() || !pointer.is_aligned()
}

/// Whether sizes in bytes can be worked out from the product without overflow.
#[inline]
pub fn product_fits(a: usize, b: usize) -> bool {
    a.checked_mul(b).is_some_and(|product| product <= usize::MAX / 64)
}

/// The words from a pointer to the next cache line.
#[inline]
pub fn alignment_gap<T>(words: *const T) -> usize {
    words.addr().wrapping_neg() % 64 / 8
}

/// Exchanges two values, which may be the same one.
///
/// # Safety
///
/// Both pointers must be valid for reading and writing.
#[inline(always)]
pub unsafe fn exchange<T>(first: *mut T, second: *mut T) {
    // SAFETY: the caller vouches for the pointers, and each value is written back exactly once.
    unsafe {
        let values = (first.read(), second.read());
        first.write(values.1);
        second.write(values.0);
    }
}

/// An array that starts on a cache line.
#[repr(align(64))]
pub struct Aligned<T, const COUNT: usize>([T; COUNT]);

/// Room on the stack for values that have not been written yet.
pub type OnStack<T, const COUNT: usize> = core::mem::MaybeUninit<Aligned<T, COUNT>>;

/// The callback of a logging kernel whose context is a closure.
///
/// # Safety
///
/// The context must point to a live `F` that nothing else is using.
pub unsafe extern "C" fn call_closure<F: FnMut(i32, usize, usize, usize)>(
    context: *mut core::ffi::c_void,
    event: i32,
    step: usize,
    row: usize,
    column: usize,
) {
    // SAFETY: the caller vouches for the context.
    unsafe { (*context.cast::<F>())(event, step, row, column) }
}
