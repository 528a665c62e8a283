//! Independent tasks, on the threads that were asked for.

use crate::{Result, progress, threads, with_threads};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

/// The results of the tasks `0..count`, in order, on at most `most_threads` threads.
///
/// The calling thread reports progress before each of its own. An error, or a cancel, stops all.
pub fn map<T: Send>(
    stage: &'static str,
    count: usize,
    most_threads: usize,
    task: &(dyn Fn(usize) -> Result<T> + Sync),
) -> Result<Vec<T>> {
    let workers = threads().min(most_threads).min(count);
    let reported = |number| progress::report(stage, number, count).and_then(|()| task(number));
    if workers <= 1 {
        return (0..count).map(reported).collect();
    }
    let (next, share) = (AtomicUsize::new(0), threads() / workers);
    let work = || {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        let results = numbers.take_while(|&number| number < count).map(|k| Ok((k, reported(k)?)));
        with_threads(share, || results.collect::<Result<Vec<_>>>())
            .inspect_err(|_| next.store(count, Relaxed))
    };
    let mut results = thread::scope(|scope| -> Result<_> {
        // A thread that cannot start leaves its share to the others.
        let start = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
        let others: Vec<_> = (1..workers).filter_map(start).collect();
        let mut results = work()?;
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?);
        }
        Ok(results)
    })?;
    results.sort_unstable_by_key(|(number, _)| *number);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}
