//! Residuals, pivots and allocation, a matrix at a time.

use crate::for_each_kernel;
use crate::harness::oracle::{from_fn, textbook};
use crate::harness::{Placement, Problem};
use crate::kernels::status;
use gefamily_generator::spec::{Operation, Pivot};
use num_complex::Complex64;

#[test]
fn residuals_are_small_and_nothing_is_allocated() {
    for_each_kernel(|kernel, shape| {
        for (seed, placement) in Placement::ALL.into_iter().cycle().take(30).enumerate() {
            let problems = [kernel.random(shape, 1, seed)];
            let run = kernel.run(&problems, placement);
            kernel.check(&problems[0], &run.answers[0]);
            assert!(run.allocated == 0 || !kernel.spec.is_small(), "{} allocates", kernel.label());
            if kernel.spec.op == Operation::Lu {
                let (_, swaps, _) = textbook(problems[0].a.clone());
                assert_eq!(run.answers[0].swaps(), swaps, "{}", kernel.label());
            }
        }
    });
}

/// Each row is a run of ones, times a unit. Every minor of such a matrix is zero or a unit, so
/// elimination is exact and every choice of a pivot is a tie.
fn full_of_ties((m, n): (usize, usize), is_complex: bool, seed: u64) -> Problem {
    let mut rng = fastrand::Rng::with_seed(seed);
    let units = [Complex64::ONE, Complex64::from(-1.0), Complex64::I, -Complex64::I];
    // Runs whose ends form a tree are independent. Odd seeds take any runs.
    let mut ends: Vec<_> = (0..=n).collect();
    rng.shuffle(&mut ends);
    let mut row = |i: usize| {
        let last = if seed.is_multiple_of(2) { i % n + 1 } else { rng.usize(1..=n) };
        let (one, other) = (ends[last], ends[rng.usize(..last)]);
        (one.min(other)..one.max(other), units[rng.usize(..if is_complex { 4 } else { 2 })])
    };
    let rows: Vec<_> = (0..m).map(&mut row).collect();
    let a = from_fn(m, n, |i, j| if rows[i].0.contains(&j) { rows[i].1 } else { Complex64::ZERO });
    Problem { a, b: from_fn(m, 1, |i, _| (i as f64 + 1.0).into()) }
}

#[test]
fn ties_go_to_the_first_row_as_in_lapack() {
    for_each_kernel(|kernel, shape| {
        for seed in (0..60).filter(|_| kernel.spec.pivot == Pivot::Partial) {
            let problem = full_of_ties(shape, kernel.spec.domain.element().is_complex(), seed);
            let (packed, swaps, det) = textbook(problem.a.clone());
            let (answer, case) = (kernel.answer(&problem), format!("{}, {seed}", kernel.label()));
            match kernel.spec.op {
                Operation::Lu => {
                    assert_eq!((answer.swaps(), answer.result()), (swaps, &packed), "{case}");
                }
                Operation::Det => assert_eq!(answer.result()[0][0], det, "{case}"),
                _ if det != Complex64::ZERO => kernel.check(&problem, &answer),
                _ => {}
            }
            let fails = det == Complex64::ZERO && kernel.spec.op != Operation::Det;
            assert_eq!(answer.status, if fails { status::SINGULAR } else { status::OK }, "{case}");
        }
    });
}
