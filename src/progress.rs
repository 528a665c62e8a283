//! Reports from long exact work, which can cancel it.

use crate::{Error, Result};
use std::cell::Cell;
use std::ops::ControlFlow;

/// How far one stage of an operation has come. An operation may have several, or repeat one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// A word for the work, such as `lifting` or `primes`.
    pub stage: &'static str,
    /// The steps that are done.
    pub done: usize,
    /// The most steps that the stage can take. It may end sooner.
    pub total: usize,
}

type Callback<'a> = dyn FnMut(Progress) -> ControlFlow<()> + 'a;

thread_local! {
    static CALLBACK: Cell<Option<*mut Callback<'static>>> = const { Cell::new(None) };
}

/// Puts a callback back, even after a panic.
struct Restore(Option<*mut Callback<'static>>);

impl Drop for Restore {
    fn drop(&mut self) {
        CALLBACK.set(self.0);
    }
}

/// Runs `work`, and shows `callback` the progress of the multimodular operations that it calls on
/// this thread. If the callback breaks, the operation gives [`Error::Cancelled`].
///
/// The callback runs on this thread alone, and often, so it should be quick.
///
/// ```
/// use gefamily::{Error, Matrix, algebra::Integer, with_progress};
/// use std::ops::ControlFlow;
///
/// let a = Matrix::from_fn(60, 60, |i, j| Integer::from(1 + (i * i + 1) * (j + 7) % 101));
/// assert_eq!(with_progress(|_| ControlFlow::Break(()), || a.det()), Err(Error::Cancelled));
/// ```
pub fn with_progress<R>(
    mut callback: impl FnMut(Progress) -> ControlFlow<()>,
    work: impl FnOnce() -> R,
) -> R {
    let borrowed: *mut Callback<'_> = &raw mut callback;
    // SAFETY: only the lifetime changes, and `_outer` removes the pointer before `callback` dies.
    let stored =
        unsafe { std::mem::transmute::<*mut Callback<'_>, *mut Callback<'static>>(borrowed) };
    let _outer = Restore(CALLBACK.replace(Some(stored)));
    work()
}

/// Tells this thread's callback, if there is one.
pub(crate) fn report(stage: &'static str, done: usize, total: usize) -> Result<()> {
    let taken = Restore(CALLBACK.take());
    // SAFETY: `with_progress` keeps it alive. It is out of the cell, so it cannot be entered twice.
    match taken.0.map(|callback| unsafe { (*callback)(Progress { stage, done, total }) }) {
        Some(ControlFlow::Break(())) => Err(Error::Cancelled),
        _ => Ok(()),
    }
}
