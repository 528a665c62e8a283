//! The rows of each comparison, with their targets.

use super::Options;
use super::compare::{Row, compare};
use crate::own::{Domain, Entry};
use crate::report::Report;
use crate::setting::Setting;
use gefamily_peers::{Task, Work};

type Done = Result<(), String>;

const SMALL: [usize; 14] = [8, 11, 15, 16, 17, 24, 31, 32, 47, 64, 65, 100, 127, 128];
const LARGE: [usize; 2] = [2048, 4096];
const SPREAD: [usize; 7] = [16, 32, 64, 128, 256, 512, 1024];
const BATCH_COUNT: usize = 1000;
/// Small matrices are copied in groups of this many entries, which the first-level cache holds.
/// No contestant then waits for the stores of a copy that has only just been made.
const GROUP_ENTRIES: usize = 1024;

fn grouped(work: Work, n: usize) -> Task {
    Task { count: (GROUP_ENTRIES / (n * n)).max(1), ..Task::square(work, n) }
}

/// An f64 LU with partial pivoting.
fn lu(n: usize) -> Row {
    let target = match n {
        ..8 => 1.2,
        8..16 => 1.5,
        16..=128 => 2.0,
        129..=1024 => 1.4,
        _ => 1.1,
    };
    Row::new(grouped(Work::Lu, n), Some(target))
}

fn fixed_lu(n: usize) -> Row {
    let row = lu(n);
    Row { task: Task { fixed: true, ..row.task }, ..row }
}

fn native(rows: impl IntoIterator<Item = Row>, options: &Options, report: &mut Report) -> Done {
    compare::<f64>(rows, Setting::Native, options, report)
}

pub(super) fn fixed(options: &Options, report: &mut Report) -> Done {
    native(options.sizes_or(2..=16).map(fixed_lu), options, report)
}

pub(super) fn small(options: &Options, report: &mut Report) -> Done {
    native(options.sizes_or(SMALL).map(lu), options, report)
}

pub(super) fn lapack(options: &Options, report: &mut Report) -> Done {
    let sizes = options.sizes_or([16, 17, 32, 47, 64, 100, 128]);
    native(sizes.map(|n| Row { entry: Entry::Lapack, ..lu(n) }), options, report)
}

pub(super) fn medium(options: &Options, report: &mut Report) -> Done {
    native(options.sizes_or([256, 333, 512, 777, 1024]).map(lu), options, report)
}

pub(super) fn large(options: &Options, report: &mut Report) -> Done {
    native(options.sizes_or(LARGE).map(lu), options, report)
}

pub(super) fn threads(options: &Options, report: &mut Report) -> Done {
    let rows = options.sizes_or(LARGE).map(lu);
    let rows = rows.map(|row| Row { task: Task { threads: 2, ..row.task }, ..row });
    compare::<f64>(rows, Setting::Threads, options, report)
}

fn batches(entry: Entry, target: f64, options: &Options) -> impl Iterator<Item = Row> {
    options.sizes_or(3..=8).map(move |n| {
        let task = Task { count: BATCH_COUNT, fixed: true, ..Task::square(Work::Solve(1), n) };
        Row { entry, ..Row::new(task, Some(target)) }
    })
}

pub(super) fn contiguous(options: &Options, report: &mut Report) -> Done {
    native(batches(Entry::Contiguous, 3.0, options), options, report)
}

pub(super) fn interleaved(options: &Options, report: &mut Report) -> Done {
    native(batches(Entry::Interleaved, 5.0, options), options, report)
}

pub(super) fn full(options: &Options, report: &mut Report) -> Done {
    let row = |n| Row::new(grouped(Work::FullLu, n), Some(1.3));
    native(options.sizes_or([256, 1024]).map(row), options, report)
}

fn spread<T: Domain>(setting: Setting, options: &Options, report: &mut Report) -> Done {
    let rows = options.sizes_or(SPREAD).map(|n| Row { target: Some(1.2), ..lu(n) });
    compare::<T>(rows, setting, options, report)
}

#[cfg(feature = "all-domains")]
pub(super) fn domain<T: Domain>(options: &Options, report: &mut Report) -> Done {
    spread::<T>(Setting::Native, options, report)
}

pub(super) fn avx2(options: &Options, report: &mut Report) -> Done {
    spread::<f64>(Setting::Avx2, options, report)
}

pub(super) fn shapes(options: &Options, report: &mut Report) -> Done {
    let tall_and_wide = [(1000, 16), (2000, 200), (16, 1000), (200, 2000)].map(|(m, n)| (m, n, m));
    let padded = [(64, 64, 67), (100, 100, 512), (500, 500, 1024), (512, 512, 513)];
    let shapes = tall_and_wide.into_iter().chain(padded).map(|(m, n, lda)| {
        let padding = if lda == m { String::new() } else { format!(", lda {lda}") };
        let task = Task { m, lda, ..Task::square(Work::Lu, n) };
        Row { label: format!("{m} x {n}{padding}"), ..Row::new(task, None) }
    });
    let row_major = options.sizes_or([16, 64, 256, 1024]).map(|n| Row {
        label: format!("{n} x {n}, row-major"),
        entry: Entry::RowMajor,
        target: None,
        ..lu(n)
    });
    native(shapes.chain(row_major), options, report)
}

pub(super) fn solve(options: &Options, report: &mut Report) -> Done {
    let rows = options.sizes_or([16, 100, 500]).flat_map(|n| {
        [(Work::Solve(1), "one side"), (Work::Solve(n), "n sides"), (Work::Inverse, "inverse")].map(
            |(work, name)| Row {
                label: format!("n = {n}, {name}"),
                ..Row::new(grouped(work, n), None)
            },
        )
    });
    native(rows, options, report)
}

/// The experiment behind [`crate::pool::POOL_BYTES`].
pub(super) fn pool(options: &Options, report: &mut Report) -> Done {
    let rows = options.sizes_or([3, 8]).flat_map(|n| {
        [64 << 10, 512 << 10, 4 << 20, 16 << 20, 64 << 20].map(|pool_bytes: usize| {
            let count = pool_bytes / (n * n * size_of::<f64>());
            let label = format!("n = {n}, {count} in {} KiB", pool_bytes >> 10);
            Row { label, target: None, pool_bytes, ..fixed_lu(n) }
        })
    });
    native(rows, options, report)
}
