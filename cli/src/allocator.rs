//! Ends the command with an error, and not a crash, when memory runs out in the middle of work.
//!
//! An allocator cannot tell whether its caller can do without the memory, as `try_reserve` can. So a
//! failure only sets a handler for the abort that follows if the caller cannot.

#![cfg(unix)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::{c_int, c_void};
use std::panic;

/// The same on every Unix.
const SIGABRT: c_int = 6;
const STANDARD_ERROR: c_int = 2;
const BAD_INPUT: c_int = 2;

unsafe extern "C" {
    fn signal(number: c_int, handler: extern "C" fn(c_int)) -> usize;
    fn write(descriptor: c_int, bytes: *const c_void, count: usize) -> isize;
    safe fn _exit(status: c_int) -> !;
}

extern "C" fn out_of_memory(_: c_int) {
    let message = b"error: out of memory: this needs more than the system, or its limit, allows\n";
    // SAFETY: the pointer and the count are those of one array.
    unsafe { write(STANDARD_ERROR, message.as_ptr().cast(), message.len()) };
    _exit(BAD_INPUT)
}

/// The crate behind big integers panics where others abort.
pub fn report_exhausted_integers() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| match info.payload().downcast_ref::<&str>() {
        Some(&"out of memory") => out_of_memory(SIGABRT),
        _ => usual(info),
    }));
}

fn watched(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        // SAFETY: the handler calls only `write` and `_exit`, which are safe in a signal handler.
        unsafe { signal(SIGABRT, out_of_memory) };
    }
    block
}

struct Watched;

#[global_allocator]
static ALLOCATOR: Watched = Watched;

// SAFETY: every call goes to `System` unchanged, and gives what that gives.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps this same contract.
        watched(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps this same contract.
        watched(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps this same contract, and the block came from `System`.
        watched(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps this same contract, and the block came from `System`.
        unsafe { System.dealloc(block, layout) }
    }
}
