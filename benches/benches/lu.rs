//! f64 LU under criterion, which tracks a change from one run to the next.

use criterion::{BenchmarkId, Criterion, SamplingMode};
use gefamily_benches::contestants::jobs;
use gefamily_benches::own::Entry;
use gefamily_benches::pool::{POOL_BYTES, Pool};
use gefamily_peers::{Peer, Task, Work};
use std::time::Duration;

fn main() -> Result<(), String> {
    let mut peers = Peer::ALL.to_vec();
    peers.retain(|peer| {
        peer.describe().inspect_err(|why| eprintln!("skipping {}: {why}", peer.name())).is_ok()
    });
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();
    let mut group = criterion.benchmark_group("lu_f64");
    group.sampling_mode(SamplingMode::Flat);
    for n in [64, 256, 1024] {
        let pool = Pool::<f64>::new(n * n, POOL_BYTES);
        let names = ["gefamily"].into_iter().chain(peers.iter().map(|peer| peer.name()));
        for (name, mut job) in
            names.zip(jobs(Task::square(Work::Lu, n), Entry::Kernel, &peers, &pool)?)
        {
            group.bench_function(BenchmarkId::new(name, n), |bencher| {
                bencher.iter(|| job(1));
            });
        }
    }
    group.finish();
    criterion.final_summary();
    Ok(())
}
