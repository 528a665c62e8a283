//! Without `std` there is one thread.

/// How many threads a kernel may use.
#[inline]
pub fn threads() -> usize {
    1
}

/// Accepts a number of threads, and stays on one.
pub fn set_threads(_: usize) {}

/// Runs the tasks in order.
///
/// # Safety
///
/// It asks nothing, but stands for a function that does.
pub unsafe fn share_out<T>(tasks: usize, _: usize, scratch: (*mut T, usize), task: &dyn Fn(usize, *mut T)) {
    (0..tasks).for_each(|number| task(number, scratch.0));
}
