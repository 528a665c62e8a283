//! Watching a factorisation, through the logging aspect.

use crate::MatRef;
use crate::dispatch::Log;
use crate::storage::Raw;
use std::any::Any;
use std::ffi::c_void;
use std::panic::{self, AssertUnwindSafe};

/// What a factorisation has just done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// An exchange brought the pivot into place from this row and column.
    Swap,
    /// The rows below the pivot in this row and column were updated.
    Pivot,
    /// This column has no pivot, from this row down.
    NoPivot,
}

/// One moment of a factorisation.
///
/// ```
/// use gefamily::{Event, Matrix, Pivot};
///
/// let mut seen = Vec::new();
/// let a = Matrix::from([[1.0, 3.0], [2.0, 4.0]]);
/// a.lu_in_steps(Pivot::Partial, |step| seen.push((step.event, step.matrix[(1, 1)])))?;
/// assert_eq!(seen, [(Event::Swap, 3.0), (Event::Pivot, 1.0), (Event::Pivot, 1.0)]);
/// # Ok::<(), gefamily::Error>(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Step<'a, T> {
    /// What happened.
    pub event: Event,
    /// The row that is getting its pivot, counted from 0.
    pub index: usize,
    /// The row that the event names.
    pub row: usize,
    /// The column that the event names.
    pub col: usize,
    /// The matrix as it stands, with a column of `L` under each pivot so far.
    pub matrix: MatRef<'a, T>,
}

pub(crate) type Watcher<'a, T> = &'a mut dyn FnMut(Step<'_, T>);

struct Relay<'a, T> {
    watcher: Watcher<'a, T>,
    matrix: Raw<T>,
    /// A panic of the watcher, which cannot unwind through the kernel and so waits for its end.
    panic: Option<Box<dyn Any + Send>>,
}

/// Runs a kernel with a log that tells the watcher, if there is one.
///
/// # Safety
///
/// `a` is row-major and live, and `kernel` calls the log only before it returns, at moments when
/// it holds no reference into `a`.
pub(crate) unsafe fn watch<T, R>(
    a: Raw<T>,
    watcher: Option<Watcher<'_, T>>,
    kernel: impl FnOnce(Raw<T>, Log) -> R,
) -> R {
    let Some(watcher) = watcher else {
        return kernel(a, Log { callback: None, context: std::ptr::null_mut() });
    };
    let mut relay = Relay { watcher, matrix: Raw { ..a }, panic: None };
    let result = kernel(a, Log { callback: Some(tell::<T>), context: (&raw mut relay).cast() });
    relay.panic.map_or(result, |payload| panic::resume_unwind(payload))
}

unsafe extern "C" fn tell<T>(relay: *mut c_void, event: i32, index: usize, row: usize, col: usize) {
    // SAFETY: `watch` gave the kernel this relay, and does not touch it meanwhile.
    let relay = unsafe { &mut *relay.cast::<Relay<'_, T>>() };
    if relay.panic.is_some() {
        return;
    }

    // SAFETY: the matrix is row-major, and stands still until this function returns.
    let matrix = unsafe { relay.matrix.view() };
    let event = match event {
        0 => Event::Swap,
        1 => Event::Pivot,
        _ => Event::NoPivot,
    };
    let step = Step { event, index, row, col, matrix };
    relay.panic = panic::catch_unwind(AssertUnwindSafe(|| (relay.watcher)(step))).err();
}
