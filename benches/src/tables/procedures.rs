//! A Kalman update with static sizes, against the same procedure calling OpenBLAS.

use super::Options;
use crate::cblas;
use crate::pool::random_numbers;
use crate::race::{Job, race};
use crate::report::{Report, duration, verdict};
use gefamily_bench_kernels::raw;
use gefamily_peers::Peer;
use std::array::from_fn;
use std::hint::black_box;

/// The measurements and the states, as in `kernels/kernels.toml`.
const M: usize = 3;
const N: usize = 6;
const TARGET: f64 = 3.0;
const TOLERANCE: f64 = 1e-12;

/// The state and its covariance.
type Estimate = ([f64; N], [f64; N * N]);

/// Matrices are by columns. The noise `r` is diagonal.
struct Update {
    before: Estimate,
    h: [f64; M * N],
    r: [f64; M * M],
    z: [f64; M],
}

pub(super) fn measure(options: &Options, report: &mut Report) -> Result<(), String> {
    let update = Update::random();
    let (h, r, z) = (update.h.as_ptr(), update.r.as_ptr(), update.z.as_ptr());
    let mut sizes = [0; 2];
    // SAFETY: each query writes one number.
    unsafe {
        raw::kalman_static_workspace(&raw mut sizes[0]);
        raw::kalman_blas_workspace(M, N, &raw mut sizes[1]);
    }
    // SAFETY: the arrays have the sizes that the procedure declares, and `work` what it asks for.
    let fixed = move |x, p, work| unsafe { raw::kalman_static(x, p, h, r, z, work) };
    let mut jobs = vec![update.job("static sizes", sizes[0], fixed)?];
    if options.peers.contains(&Peer::OpenBlas) {
        cblas::load()?;
        // SAFETY: as above.
        let calling = move |x, p, work| unsafe { raw::kalman_blas(M, N, x, p, h, r, z, work) };
        jobs.push(update.job("OpenBLAS", sizes[1], calling)?);
    }
    let times = race(&mut jobs, options.length);
    let titles = ["States", "Static sizes", "Calling OpenBLAS", "Ratio", "Target", "Met"];
    let mut cells = vec![N.to_string()];
    cells.extend(times.iter().map(|times| duration(times.median())));
    if let Some(calling) = times.get(1) {
        cells.extend(verdict(times[0].speed_over(calling), Some(TARGET)));
    }
    report.head(&titles.map(String::from)[..cells.len()]);
    report.row(&cells);
    Ok(())
}

impl Update {
    fn random() -> Update {
        let mut numbers = random_numbers(1).map(|number| number.re);
        let mut next = |_: usize| numbers.next().unwrap_or_default();
        let root: [f64; N * N] = from_fn(&mut next);
        let p = from_fn(|at| (0..N).map(|k| root[at % N + k * N] * root[at / N + k * N]).sum());
        let r = from_fn(|at| if at % M == at / M { 0.5 } else { 0.0 });
        Update { before: (from_fn(&mut next), p), h: from_fn(&mut next), r, z: from_fn(&mut next) }
    }

    /// Independent measurements can be taken one at a time, which needs no solve.
    fn expected(&self) -> Estimate {
        (0..M).fold(self.before, |(x, p), k| {
            let measured = |v: &[f64]| (0..N).map(|j| self.h[k + j * M] * v[j]).sum::<f64>();
            let hp: [f64; N] = from_fn(|j| measured(&p[j * N..]));
            let (variance, surprise) =
                (measured(&hp) + self.r[k + k * M], self.z[k] - measured(&x));
            let x = from_fn(|i| x[i] + hp[i] * surprise / variance);
            (x, from_fn(|at| p[at] - hp[at % N] * hp[at / N] / variance))
        })
    }

    /// Copies the estimate and updates it, once the result has been checked.
    fn job<'a>(
        &'a self,
        name: &str,
        bytes: usize,
        procedure: impl Fn(*mut f64, *mut f64, *mut f64) -> i32 + 'a,
    ) -> Result<Job<'a>, String> {
        let (mut work, mut estimate) = (vec![0.0; bytes / 8], self.before);
        let mut run = move |estimate: &mut Estimate| {
            *estimate = *black_box(&self.before);
            let (x, p) = black_box(estimate);
            procedure(x.as_mut_ptr(), p.as_mut_ptr(), work.as_mut_ptr())
        };
        let (status, (x, p)) = (run(&mut estimate), self.expected());
        let mut pairs = x.iter().chain(&p).zip(estimate.0.iter().chain(&estimate.1));
        if status != 0 || !pairs.all(|(expected, found)| (expected - found).abs() < TOLERANCE) {
            return Err(format!("the update with {name} is wrong"));
        }
        Ok(Box::new(move |count| (0..count).for_each(|_| _ = run(&mut estimate))))
    }
}
