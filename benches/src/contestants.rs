//! gefamily and the peers, checked and turned into jobs for a race.

use crate::check::{Layout, check};
use crate::own::{Domain, Entry};
use crate::pool::Pool;
use crate::race::Job;
use gefamily_peers::{Peer, Task};
use std::hint::black_box;

/// gefamily's job and then each peer's. One repetition does the task on the pool's next input.
pub fn jobs<'a, T: Domain>(
    task: Task,
    entry: Entry,
    peers: &[Peer],
    pool: &'a Pool<T>,
) -> Result<Vec<Job<'a>>, String> {
    let layout = match entry {
        Entry::RowMajor => Layout::RowMajor,
        Entry::Interleaved => Layout::Interleaved,
        _ => Layout::ColMajor,
    };
    let own = [("gefamily", T::own(entry, task), layout)].into_iter();
    let others = peers.iter().map(|&peer| (peer.name(), T::routine(peer, task), Layout::ColMajor));
    own.chain(others)
        .map(|(name, routine, layout)| -> Result<Job, String> {
            let mut routine = routine.map_err(|why| format!("{name}: {why}"))?;
            routine.run(pool.first());
            check(task, pool.first(), &routine.answer(), layout)
                .map_err(|why| format!("{name} is wrong in {} on {task:?}: {why}", T::DOMAIN))?;
            let mut inputs = pool.inputs().cycle();
            Ok(Box::new(move |count| {
                (0..count).zip(&mut inputs).for_each(|(_, input)| routine.run(black_box(input)));
            }))
        })
        .collect()
}
