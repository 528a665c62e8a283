//! Whether a result rests on a probabilistic zero test.

use std::cell::Cell;

thread_local! {
    /// How many kernels on this thread have warned. A count lets assessments nest and unwind.
    static DOUBTS: Cell<u64> = const { Cell::new(0) };
}

/// A result, and whether it can be relied on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Assessed<R> {
    /// What the work returned.
    pub value: R,
    /// Whether it rests on an entry that a probabilistic test took for zero.
    pub uncertain: bool,
}

/// Runs some work, and says whether any operation that it called on this thread trusted a
/// [probabilistic](crate::algebra::ZeroTest::Probabilistic) zero test. No type of this crate has one.
///
/// ```
/// let rank = gefamily::assess(|| gefamily::Matrix::from([[1_i64, 2], [2, 4]]).rank());
/// assert_eq!((rank.value, rank.uncertain), (Ok(1), false));
/// ```
pub fn assess<R>(work: impl FnOnce() -> R) -> Assessed<R> {
    let before = DOUBTS.get();
    let value = work();
    Assessed { value, uncertain: DOUBTS.get() != before }
}

pub(crate) fn note_doubt() {
    DOUBTS.set(DOUBTS.get().wrapping_add(1));
}
