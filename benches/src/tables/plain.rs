//! What generating costs: plain loops beside the same by hand, and beside one generic routine.

use super::Options;
use crate::plain::{DET, LU, PRIME};
use crate::pool::{POOL_BYTES, Pool};
use crate::race::{Job, race};
use crate::report::{Report, duration};
use std::hint::black_box;

const SIZES: [usize; 4] = [8, 32, 100, 300];

pub(super) fn measure(options: &Options, report: &mut Report) -> Result<(), String> {
    report.head(&["Work", "n", "Generated", "By hand", "Decided at run time"].map(String::from));
    for n in options.sizes_or(SIZES) {
        let ways = LU.map(|lu| {
            move |a: &mut [f64], swaps: &mut [usize]| {
                lu(a, swaps);
                a[a.len() - 1]
            }
        });
        report.row(&row("f64 LU", n, |entry| entry, ways, options)?);
    }
    for n in options.sizes_or(SIZES) {
        let ways = DET.map(|det| move |a: &mut [u64], _: &mut [usize]| det(a, n));
        let residue = |entry: f64| entry.to_bits() % PRIME;
        report.row(&row("det mod 2^31 - 1", n, residue, ways, options)?);
    }
    Ok(())
}

/// Each way gives one number that depends on the whole elimination, and they must agree on it.
fn row<T: Copy + PartialEq>(
    work: &str,
    n: usize,
    entry: fn(f64) -> T,
    ways: [impl Fn(&mut [T], &mut [usize]) -> T; 3],
    options: &Options,
) -> Result<Vec<String>, String> {
    let pool = Pool::<f64>::new(n * n, POOL_BYTES);
    let inputs: Vec<Vec<T>> =
        pool.inputs().map(|matrix| matrix.iter().copied().map(entry).collect()).collect();
    let answers = ways.each_ref().map(|way| way(&mut inputs[0].clone(), &mut vec![0; n]));
    if answers.iter().any(|answer| *answer != answers[0]) {
        return Err(format!("the three ways disagree on {work} at n = {n}"));
    }
    // One matrix serves all, so that its alignment favours none.
    let memory = &std::cell::RefCell::new((inputs[0].clone(), vec![0; n]));
    let mut jobs = ways.map(|way| -> Job {
        let mut inputs = inputs.iter().cycle();
        Box::new(move |count| {
            let (a, swaps) = &mut *memory.borrow_mut();
            for (_, input) in (0..count).zip(&mut inputs) {
                a.copy_from_slice(input);
                black_box(way(black_box(a), swaps));
            }
        })
    });
    let times = race(&mut jobs, options.length);
    let mut cells = vec![work.into(), n.to_string(), duration(times[0].median())];
    for other in &times[1..] {
        cells.push(format!("{} ({:.2}x)", duration(other.median()), times[0].speed_over(other)));
    }
    Ok(cells)
}
