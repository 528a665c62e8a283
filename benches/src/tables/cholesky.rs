//! Cholesky's factor against OpenBLAS's `dpotrf`, in each triangle.

use super::Options;
use crate::pool::random_numbers;
use crate::race::{Job, race};
use crate::report::{Report, duration, verdict};
use gefamily_bench_kernels::raw;
use gefamily_peers::{Aligned, Library, Peer};
use std::hint::black_box;

const SIZES: [usize; 12] = [16, 17, 31, 32, 47, 64, 100, 128, 255, 256, 333, 512];
const TARGET: f64 = 1.3;
/// The threshold of LAPACK's own tests.
const THRESHOLD: f64 = 30.0;

pub(super) fn measure(options: &Options, report: &mut Report) -> Result<(), String> {
    let library = options.peers.contains(&Peer::OpenBlas).then(|| Library::of(Peer::OpenBlas));
    let library = library.transpose()?;
    let titles = ["n", "Triangle", "gefamily", "OpenBLAS", "Ratio", "Target", "Met"];
    report.head(&titles.map(String::from)[..if library.is_some() { titles.len() } else { 3 }]);
    for (n, upper) in options.sizes_or(SIZES).flat_map(|n| [(n, false), (n, true)]) {
        let a = definite(n);
        let kernel = if upper { raw::lu_f64_row_cholesky } else { raw::lu_f64_col_cholesky };
        let own = move |a: &mut [f64]| {
            // SAFETY: the matrix has n * n elements.
            unsafe { kernel(n, a.as_mut_ptr(), n) };
        };
        let mut jobs = vec![job("gefamily", (n, upper), &a, own)?];
        if let Some(library) = library {
            jobs.push(job("OpenBLAS", (n, upper), &a, library.potrf(n, upper)?)?);
        }
        let times = race(&mut jobs, options.length);
        let mut cells = vec![n.to_string(), if upper { "upper" } else { "lower" }.into()];
        cells.extend(times.iter().map(|times| duration(times.median())));
        if let Some(peer) = times.get(1) {
            cells.extend(verdict(times[0].speed_over(peer), Some(TARGET)));
        }
        report.row(&cells);
    }
    Ok(())
}

/// Symmetric, with a diagonal that dominates.
fn definite(n: usize) -> Aligned<f64> {
    let mut a = Aligned::zeros(n * n);
    let places = (0..n).flat_map(|i| (0..=i).map(move |j| (i, j)));
    for ((i, j), random) in places.zip(random_numbers(1)) {
        let entry = if i == j { n as f64 } else { random.re };
        (a[i * n + j], a[j * n + i]) = (entry, entry);
    }
    a
}

/// Copies the matrix and factors it, once the factor has been multiplied back.
fn job<'a>(
    name: &str,
    (n, upper): (usize, bool),
    a: &'a [f64],
    factor: impl Fn(&mut [f64]) + 'a,
) -> Result<Job<'a>, String> {
    let mut copy = Aligned::zeros(n * n);
    let run = move |copy: &mut [f64]| {
        copy.copy_from_slice(black_box(a));
        factor(copy);
    };
    run(&mut copy);
    let l = |i: usize, j: usize| copy[if upper { i * n + j } else { j * n + i }];
    let error = |i, j| ((0..=j).map(|k| l(i, k) * l(j, k)).sum::<f64>() - a[i * n + j]).abs();
    // No entry is above n, and each is a sum of up to n products.
    let bound = THRESHOLD * (n as f64).powf(1.5) * f64::EPSILON;
    if !(0..n).all(|i| (0..=i).all(|j| error(i, j) < bound)) {
        return Err(format!("{name}'s factor of order {n} is wrong"));
    }
    Ok(Box::new(move |count| (0..count).for_each(|_| run(&mut copy))))
}
