//! Starts threads, and counts cores. Where there is glibc, it does both: `std`'s code would add
//! 60 KB to each C program, and would end the process if memory had run out.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
type ThreadStart = unsafe extern "C" fn(*mut core::ffi::c_void) -> *mut core::ffi::c_void;

#[cfg(all(target_os = "linux", target_env = "gnu"))]
unsafe extern "C" {
    fn pthread_create(
        thread: *mut core::ffi::c_ulong,
        attributes: *const core::ffi::c_void,
        start: ThreadStart,
        argument: *mut core::ffi::c_void,
    ) -> core::ffi::c_int;
    fn pthread_join(thread: core::ffi::c_ulong, result: *mut *mut core::ffi::c_void) -> core::ffi::c_int;
    fn sched_getaffinity(process: core::ffi::c_int, bytes: usize, mask: *mut core::ffi::c_void) -> core::ffi::c_int;
}

/// The cores that this thread may run on.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn cores() -> usize {
    let mut mask = [0_u64; 128];
    // SAFETY: the mask has the size that is given. A failure leaves it empty.
    unsafe { sched_getaffinity(0, size_of_val(&mask), mask.as_mut_ptr().cast()) };
    mask.iter().map(|word| word.count_ones() as usize).sum::<usize>().max(1)
}

/// The cores that this thread may run on.
#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Runs `own` here and `help` on up to so many new threads, and waits for them all.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn side_by_side(helpers: usize, help: &(dyn Fn() + Sync), own: &dyn Fn()) {
    use core::ffi::{c_ulong, c_void};
    use core::ptr::{null, null_mut};

    /// Waits for its threads even during a panic, since they borrow from the caller.
    struct Started(std::vec::Vec<c_ulong>);
    impl Drop for Started {
        fn drop(&mut self) {
            for &thread in &self.0 {
                // SAFETY: each was started here, and is joined once.
                unsafe { pthread_join(thread, null_mut()) };
            }
        }
    }

    /// Kernels do not panic. If one did here, the process would end.
    unsafe extern "C" fn start(help: *mut c_void) -> *mut c_void {
        // SAFETY: this is the address of `help`, which outlives `Started`.
        unsafe { (*help.cast::<&(dyn Fn() + Sync)>())() };
        null_mut()
    }

    let mut started = Started(std::vec::Vec::new());
    let has_room = started.0.try_reserve_exact(helpers).is_ok();
    for _ in 0..if has_room { helpers } else { 0 } {
        let mut thread = 0;
        // SAFETY: `help` may be shared between threads, and `start` takes it in this form.
        if unsafe { pthread_create(&mut thread, null(), start, (&raw const help).cast_mut().cast()) } == 0 {
            started.0.push(thread);
        }
    }
    own();
}

/// Runs `own` here and `help` on up to so many new threads, and waits for them all.
#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn side_by_side(helpers: usize, help: &(dyn Fn() + Sync), own: &dyn Fn()) {
    std::thread::scope(|scope| {
        for _ in 0..helpers {
            let _ = std::thread::Builder::new().spawn_scoped(scope, help);
        }
        own();
    });
}
