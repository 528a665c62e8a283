//! Races gefamily against the peers, a row at a time.

use super::Options;
use crate::contestants::jobs;
use crate::own::{Domain, Entry};
use crate::pool::{POOL_BYTES, Pool};
use crate::race::{Length, Times, race};
use crate::report::{Report, duration, verdict};
use crate::setting::Setting;
use gefamily_peers::{Peer, Task};
use std::time::Duration;

/// nalgebra's LU has no blocks: above this order it is far behind, and would double a run's time.
const LARGEST_FOR_NALGEBRA: usize = 1024;
/// Long enough for the last contestant's idle threads to stop spinning.
const REST_AFTER_THREADS: Duration = Duration::from_millis(120);

/// One comparison.
pub(super) struct Row {
    pub label: String,
    pub task: Task,
    pub entry: Entry,
    /// The least speed wanted, as a multiple of the fastest peer's.
    pub target: Option<f64>,
    pub pool_bytes: usize,
}

impl Row {
    pub fn new(task: Task, target: Option<f64>) -> Row {
        Row {
            label: task.n.to_string(),
            task,
            entry: Entry::Kernel,
            target,
            pool_bytes: POOL_BYTES,
        }
    }
}

pub(super) fn compare<T: Domain>(
    rows: impl IntoIterator<Item = Row>,
    setting: Setting,
    options: &Options,
    report: &mut Report,
) -> Result<(), String> {
    let rows: Vec<_> = rows.into_iter().collect();
    let judged = options.peers.iter().any(|&peer| setting.binds(peer));
    let has_targets = rows.iter().any(|row| row.target.is_some());
    let mut titles = vec![if has_targets { "n" } else { "Work" }.to_owned(), "gefamily".into()];
    for &peer in &options.peers {
        titles.push(format!(
            "{}{}",
            peer.name(),
            if setting.binds(peer) { "" } else { " (not held)" }
        ));
    }
    titles.extend(judged.then(|| "Ratio".into()));
    if judged && has_targets {
        titles.extend(["Target".into(), "Met".into()]);
    }
    report.head(&titles);
    for row in rows {
        let mut cells = measure::<T>(&row, setting, options)?;
        cells.resize(titles.len(), String::new());
        report.row(&cells);
    }
    Ok(())
}

fn measure<T: Domain>(
    row: &Row,
    setting: Setting,
    options: &Options,
) -> Result<Vec<String>, String> {
    let task = row.task;
    let mut peers = options.peers.clone();
    peers.retain(|&peer| peer != Peer::Nalgebra || task.m.min(task.n) <= LARGEST_FOR_NALGEBRA);
    // Eigen's blocked LU gives wrong factors for a wide matrix, which it does not claim to take.
    peers.retain(|&peer| peer != Peer::Eigen || task.m >= task.n);
    let pool = Pool::<T>::new(task.input_length(), row.pool_bytes);
    let rest = if task.threads > 1 { REST_AFTER_THREADS } else { Duration::ZERO };
    let times = race(&mut jobs(task, row.entry, &peers, &pool)?, Length { rest, ..options.length });
    let (own, others) = (&times[0], peers.iter().zip(&times[1..]));
    let each = |times: &Times| duration(times.median() / task.count as f64);
    let mut cells = vec![row.label.clone(), each(own)];
    for column in &options.peers {
        let found = others.clone().find(|(peer, _)| *peer == column);
        cells.push(found.map(|(_, times)| each(times)).unwrap_or_default());
    }
    let rivals = others.filter(|(peer, _)| setting.binds(**peer));
    if let Some(ratio) = rivals.map(|(_, times)| own.speed_over(times)).min_by(f64::total_cmp) {
        cells.extend(verdict(ratio, row.target));
    }
    Ok(cells)
}
