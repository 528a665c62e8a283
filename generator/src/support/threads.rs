//! Threads, when they are asked for. They live for one step of a kernel and no longer, so there is
//! no pool for `fork` to leave behind.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::vec::Vec;

/// More than any machine gains from.
const MOST: usize = 1024;

/// The number for the whole process, or 0 before the first call.
static FOR_PROCESS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// The number for calls from this thread, or 0 if it has none of its own.
    static FOR_THREAD: Cell<usize> = const { Cell::new(0) };
}

fn settled(count: usize) -> usize {
    if count == 0 { super::workers::cores() } else { count }.min(MOST)
}

/// How many threads a kernel that is called from here may use, the calling one included.
#[inline]
pub fn threads() -> usize {
    match (FOR_THREAD.get(), FOR_PROCESS.load(Relaxed)) {
        (0, 0) => first_use(),
        (0, count) | (count, _) => count,
    }
}

#[cold]
fn first_use() -> usize {
    let asked = std::env::var("GEFAMILY_THREADS").ok().and_then(|count| count.trim_ascii().parse().ok());
    let _ = FOR_PROCESS.compare_exchange(0, asked.map_or(1, settled), Relaxed, Relaxed);
    FOR_PROCESS.load(Relaxed)
}

/// Sets the number of threads for the whole process; 0 means one for each core.
/// Until then it is `GEFAMILY_THREADS`, or 1.
pub fn set_threads(count: usize) {
    FOR_PROCESS.store(settled(count), Relaxed);
}

/// Runs `work` with a number of threads of its own; 0 means one for each core.
pub fn with_threads<R>(count: usize, work: impl FnOnce() -> R) -> R {
    struct Restore(usize);
    impl Drop for Restore {
        fn drop(&mut self) {
            FOR_THREAD.set(self.0);
        }
    }
    let _outer = Restore(FOR_THREAD.replace(settled(count)));
    work()
}

/// Runs the tasks on up to so many threads. The calling one uses the scratch memory that is given.
/// A thread that cannot start, or cannot get its own, leaves its share to the others.
///
/// # Safety
///
/// No task may touch what another writes, but for its scratch memory.
pub unsafe fn share_out<T>(tasks: usize, threads: usize, scratch: (*mut T, usize), task: &dyn Fn(usize, *mut T)) {
    if threads.min(tasks) <= 1 {
        return (0..tasks).for_each(|number| task(number, scratch.0));
    }
    struct Shared<'a>(&'a dyn Fn(*mut u8));
    // SAFETY: the caller vouches that tasks may run side by side.
    unsafe impl Sync for Shared<'_> {}

    fn run(helpers: usize, (given, bytes): (*mut u8, usize), work: &Shared) {
        let help = move || {
            let work: &Shared = work;
            let mut own = Vec::<u8>::new();
            if own.try_reserve_exact(bytes + 64).is_ok() {
                let start = own.as_mut_ptr();
                with_threads(1, || work.0(start.wrapping_add(start.addr().wrapping_neg() % 64)));
            }
        };
        super::workers::side_by_side(helpers, &help, &|| with_threads(1, || work.0(given)));
    }

    let next = AtomicUsize::new(0);
    let work = |scratch: *mut u8| {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        numbers.take_while(|number| *number < tasks).for_each(|number| task(number, scratch.cast()));
    };
    run(threads.min(tasks) - 1, (scratch.0.cast(), scratch.1 * size_of::<T>()), &Shared(&work));
}
