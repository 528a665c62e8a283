//! Tridiagonal and band solves beside OpenBLAS's `dgtsv` and `dgbsv`.

use super::Options;
use crate::pool::random_numbers;
use crate::race::{Job, race};
use crate::report::{Report, duration, verdict};
use gefamily_bench_kernels as kernels;
use gefamily_peers::{band_solver, tridiagonal_solver};
use std::hint::black_box;

/// The rows of all the systems of a tridiagonal race: too many for a branch predictor to learn.
const ROWS: usize = 1 << 16;
const ORDERS: [usize; 5] = [8, 32, 128, 1000, 4000];
/// The order, and the diagonals on each side.
const BANDS: [(usize, usize); 8] = [
    (100, 5),
    (10_000, 2),
    (10_000, 4),
    (10_000, 16),
    (2000, 48),
    (2000, 100),
    (2000, 256),
    (2000, 500),
];

/// Whether the diagonal is large enough that no rows are exchanged, and the word for it.
const KINDS: [(bool, &str); 2] = [(false, "random"), (true, "dominant")];

/// Fills a vector with the solutions.
type Solver<'a> = Box<dyn FnMut(&mut [f64]) + 'a>;

fn head(report: &mut Report, first: [&str; 3]) {
    let titles = first.into_iter().chain(["gefamily", "OpenBLAS", "Ratio", "Target", "Met"]);
    report.head(&Vec::from_iter(titles.map(String::from)));
}

fn random(length: usize, seed: u64) -> Vec<f64> {
    random_numbers(seed).take(length).map(|number| number.re).collect()
}

/// Races gefamily and then OpenBLAS on so many systems, once `is_right` accepts each one's answers.
fn contest(
    mut solvers: [Solver; 2],
    (count, n): (usize, usize),
    is_right: impl Fn(usize, &[f64]) -> bool,
    (target, options): (f64, &Options),
) -> Result<Vec<String>, String> {
    for (who, solver) in solvers.iter_mut().enumerate() {
        let mut x = vec![0.0; count * n];
        solver(&mut x);
        if !is_right(who, &x) {
            return Err(format!("{} is wrong at n = {n}", ["gefamily", "OpenBLAS"][who]));
        }
    }
    let mut jobs = solvers.map(|mut solver| -> Job {
        let mut x = vec![0.0; count * n];
        Box::new(move |repeats| (0..repeats).for_each(|_| solver(black_box(&mut x))))
    });
    let times = race(&mut jobs, options.length);
    let each = times.iter().map(|times| duration(times.median() / count as f64));
    Ok(each.chain(verdict(times[0].speed_over(&times[1]), Some(target))).collect())
}

/// Whether `A x = b` but for rounding, where A has `width` diagonals on each side.
fn solves(
    a: impl Fn(usize, usize) -> f64,
    width: usize,
    x: impl Fn(usize) -> f64,
    b: &[f64],
) -> bool {
    let largest = (0..b.len()).map(|i| x(i).abs()).fold(1.0, f64::max);
    (0..b.len()).all(|i| {
        let columns = i.saturating_sub(width)..b.len().min(i + width + 1);
        let residual = columns.map(|j| a(i, j) * x(j)).sum::<f64>() - b[i];
        residual.abs() <= 1e-12 * (width + 1) as f64 * largest
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Single,
    Contiguous,
    Interleaved,
}

pub(super) fn tridiagonal(options: &Options, report: &mut Report) -> Result<(), String> {
    head(report, ["Work", "Matrix", "n"]);
    let ways = [
        (Way::Single, "one by one", 1.0),
        (Way::Contiguous, "batch", 4.0),
        (Way::Interleaved, "interleaved", 4.0),
    ];
    for (way, work, target) in ways {
        for (is_dominant, kind) in KINDS {
            for n in options.sizes_or(ORDERS) {
                let cells = tridiagonal_row(way, is_dominant, n, (target, options))?;
                report.row(&[vec![work.into(), kind.into(), n.to_string()], cells].concat());
            }
        }
    }
    Ok(())
}

fn tridiagonal_row(
    way: Way,
    is_dominant: bool,
    n: usize,
    race: (f64, &Options),
) -> Result<Vec<String>, String> {
    let (count, lengths) = (ROWS.div_ceil(n), [n - 1, n, n - 1, n]);
    let mut given = [0, 1, 2, 3].map(|array| random(count * lengths[array], array as u64));
    given[1].iter_mut().for_each(|entry| *entry += if is_dominant { 4.0 } else { 0.0 });
    let part =
        |array: usize, system: usize| &given[array][system * lengths[array]..][..lengths[array]];
    let mut own = given.clone();
    if way == Way::Interleaved {
        for (array, entries) in own.iter_mut().enumerate() {
            for (at, entry) in entries.iter_mut().enumerate() {
                *entry = part(array, at % count)[at / count];
            }
        }
    }
    let mut status = vec![0; count];
    let ours = |x: &mut [f64]| {
        let [dl, d, du, b] = &own;
        x.copy_from_slice(b);
        match way {
            Way::Contiguous => _ = kernels::tridiagonal_batch(n, dl, d, du, x, &mut status),
            Way::Interleaved => _ = kernels::tridiagonal_interleaved(n, dl, d, du, x, &mut status),
            Way::Single => {
                for (k, x) in x.chunks_exact_mut(n).enumerate() {
                    _ = kernels::tridiagonal_single(n, 1, part(0, k), part(1, k), part(2, k), x, n);
                }
            }
        }
    };
    let (gtsv, mut copies) =
        (tridiagonal_solver(n)?, [0, 1, 2].map(|array| vec![0.0; lengths[array]]));
    let theirs = |x: &mut [f64]| {
        x.copy_from_slice(&given[3]);
        for (system, x) in x.chunks_exact_mut(n).enumerate() {
            for (array, copy) in copies.iter_mut().enumerate() {
                copy.copy_from_slice(part(array, system));
            }
            let [dl, d, du] = &mut copies;
            gtsv([dl, d, du, x]);
        }
    };
    let is_right = |who, x: &[f64]| {
        let is_turned = who == 0 && way == Way::Interleaved;
        (0..count).all(|system| {
            let at = |i| if is_turned { i * count + system } else { system * n + i };
            solves(|i, j| part(j + 1 - i, system)[i.min(j)], 1, |i| x[at(i)], part(3, system))
        })
    };
    contest([Box::new(ours), Box::new(theirs)], (count, n), is_right, race)
}

pub(super) fn banded(options: &Options, report: &mut Report) -> Result<(), String> {
    head(report, ["Matrix", "n", "kl = ku"]);
    let chosen = options.sizes.iter().flat_map(|&n| [2, 16, 100].map(|width| (n, width)));
    let bands: Vec<_> = if options.sizes.is_empty() { BANDS.into() } else { chosen.collect() };
    for (is_dominant, kind) in KINDS {
        for &(n, width) in &bands {
            let cells = banded_row(is_dominant, (n, width), options)?;
            report.row(&[vec![kind.into(), n.to_string(), width.to_string()], cells].concat());
        }
    }
    Ok(())
}

fn banded_row(
    is_dominant: bool,
    (n, width): (usize, usize),
    options: &Options,
) -> Result<Vec<String>, String> {
    let ldab = 3 * width + 1;
    let (mut ab, b) = (random(ldab * n, 1), random(n, 2));
    for column in ab.chunks_exact_mut(ldab).filter(|_| is_dominant) {
        column[2 * width] += 2.0 * (width + 1) as f64;
    }
    let (mut gbsv, [mut own, mut other]) = (band_solver(n, width)?, [ab.clone(), ab.clone()]);
    let ours = |x: &mut [f64]| {
        own.copy_from_slice(&ab);
        x.copy_from_slice(&b);
        _ = kernels::banded(n, width, width, 1, &mut own, ldab, x, n);
    };
    let theirs = |x: &mut [f64]| {
        other.copy_from_slice(&ab);
        x.copy_from_slice(&b);
        gbsv(&mut other, x);
    };
    let entry = |i: usize, j: usize| ab[j * ldab + 2 * width + i - j];
    let is_right = |_, x: &[f64]| solves(entry, width, |i| x[i], &b);
    contest([Box::new(ours), Box::new(theirs)], (1, n), is_right, (1.0, options))
}
