//! Patterns that are known at generation time.

use crate::bench::Bench;
use crate::klu::Columns;
use crate::matrices;
use crate::run_time::job;
use gefamily_bench_timing::program::Result;
use gefamily_bench_timing::race::race;
use gefamily_bench_timing::report::{duration, verdict};

#[allow(missing_docs, unused, reason = "only the solves are called")]
mod kernels {
    include!(concat!(env!("OUT_DIR"), "/kernels.rs"));
}

use kernels::raw;

type Batch = unsafe fn(usize, *const f64, *mut f64, *mut i32) -> i32;

/// A matrix, the file that its kernels were made from, and those kernels.
struct Case(&'static str, &'static [u8], unsafe fn(*const f64, *mut f64) -> i32, [Batch; 2]);

macro_rules! case {
    ($name:literal, $single:ident, $batch:ident, $interleaved:ident) => {
        Case(
            $name,
            include_bytes!(concat!(env!("OUT_DIR"), "/", $name, ".mtx")),
            raw::$single,
            [raw::$batch, raw::$interleaved],
        )
    };
}

const CASES: [Case; 2] = [
    case!("west0067", west0067_single, west0067_batch, west0067_interleaved),
    case!("impcol_a", impcol_a_single, impcol_a_batch, impcol_a_interleaved),
];

const COUNT: usize = 1000;

/// `COUNT` multiples of an array, one after another or interleaved. Each has the same solution.
fn multiples(array: &[f64], interleaved: bool) -> Vec<f64> {
    let element = |at: usize| {
        let (k, e) = if interleaved {
            (at % COUNT, at / COUNT)
        } else {
            (at / array.len(), at % array.len())
        };
        array[e] * (1.0 + k as f64 / COUNT as f64)
    };
    (0..COUNT * array.len()).map(element).collect()
}

pub fn measure(bench: &mut Bench) -> Result<()> {
    let Bench { report, length, klu, folder } = bench;
    report.head(&["Matrix", "Work", "gefamily", "KLU", "Ratio", "Target", "Met"].map(String::from));
    for Case(name, built_from, single, batches) in CASES {
        let a = &matrices::read(folder, name)?;
        if std::fs::read(folder.join(name).with_extension("mtx"))? != built_from {
            return Err("the kernels were built for other matrices: use benches/run".into());
        }
        let values = Vec::from_iter(matrices::triplets(folder, name)?.2.into_iter().map(|it| it.2));
        let (columns, b) = (&Columns::of(a)?, &matrices::side(a));
        let (mut peer, mut y) = (klu.factor(columns)?, b.clone());
        let works = [
            ("one matrix", None, 4.0),
            ("batch", Some(batches[0]), 12.0),
            ("interleaved", Some(batches[1]), 12.0),
        ];
        for (work, batch, target) in works {
            let (count, interleaved) =
                (if batch.is_some() { COUNT } else { 1 }, work == "interleaved");
            let [values, sides] = [&values, b]
                .map(|array| batch.map_or(array.clone(), |_| multiples(array, interleaved)));
            let (mut x, mut statuses) = (sides.clone(), vec![0; count]);
            let own = || {
                x.copy_from_slice(&sides);
                // SAFETY: the kernels are this pattern's, and each array has a part for each matrix.
                unsafe {
                    match batch {
                        Some(batch) => {
                            batch(count, values.as_ptr(), x.as_mut_ptr(), statuses.as_mut_ptr())
                        }
                        None => single(values.as_ptr(), x.as_mut_ptr()),
                    }
                }
            };
            let theirs = || {
                (0..count).all(|_| {
                    y.copy_from_slice(b);
                    peer.refactor_and_solve(&mut y)
                })
            };
            let times = race(&mut [job(own), job(theirs)], *length);
            for k in 0..count {
                let entry = |e| x[if interleaved { e * count + k } else { k * b.len() + e }];
                matrices::check("gefamily", a, &Vec::from_iter((0..b.len()).map(entry)))?;
            }
            matrices::check("KLU", a, &y)?;
            let mut cells = vec![name.into(), work.into()];
            cells.extend(times.iter().map(|times| duration(times.median() / count as f64)));
            cells.extend(verdict(times[0].speed_over(&times[1]), Some(target)));
            report.row(&cells);
        }
    }
    Ok(())
}
