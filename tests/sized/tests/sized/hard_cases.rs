//! Inputs that have broken other libraries. Each is a block, tried at both ends of an identity.

use crate::for_each_kernel;
use crate::harness::oracle::{Matrix, from_fn, identity};
use crate::harness::{Answer, Kernel, Problem};
use crate::kernels::status;
use gefamily_generator::spec::{Operation, Pivot, Storage};
use num_complex::Complex64;

fn real<const N: usize>(rows: [[f64; N]; N]) -> Matrix {
    from_fn(N, N, |i, j| rows[i][j].into())
}

fn diagonal(entries: &[f64]) -> Matrix {
    let n = entries.len();
    from_fn(n, n, |i, j| if i == j { entries[i] } else { 0.0 }.into())
}

/// Two to the power that suits the kernel's precision.
fn power(kernel: &Kernel, single: f64, double: f64) -> f64 {
    if kernel.is_single_precision() { single } else { double }.exp2()
}

/// Calls `check` with each problem that holds the block, its answer, and where the block starts.
/// The right-hand side is `A (1, 2, 3, ...)`.
fn embedded(kernel: &Kernel, block: &Matrix, check: impl Fn(&Problem, &Answer, usize)) {
    let size = kernel.spec.size.unwrap();
    let n = size.rows;
    if n != size.columns || n < block.len() {
        return;
    }
    for start in [0, n - block.len()] {
        let mut a = identity(n);
        for (row, part) in a[start..].iter_mut().zip(block) {
            row[start..start + block.len()].copy_from_slice(part);
        }
        let b = from_fn(n, 1, |i, _| (0..n).map(|j| a[i][j] * (j + 1) as f64).sum());
        let problem = Problem { a, b };
        // Shown only if the test fails.
        println!("{}, block at {start}", kernel.label());
        check(&problem, &kernel.answer(&problem), start);
    }
}

/// For a block whose determinant, if one is given, and solution are exact in floating point.
fn is_exact(kernel: &Kernel, block: &Matrix, det: Option<f64>) {
    embedded(kernel, block, |problem, answer, _| match (kernel.spec.op, det) {
        (Operation::Det, None) => {}
        (Operation::Det, Some(det)) => {
            assert_eq!((answer.status, answer.result()[0][0]), (status::OK, det.into()));
        }
        (Operation::Solve, _) => {
            let x = from_fn(problem.a.len(), 1, |i, _| (i as f64 + 1.0).into());
            assert_eq!((answer.status, answer.result()), (status::OK, &x));
        }
        _ => {
            assert!(answer.result().iter().flatten().all(|entry| entry.is_finite()));
            kernel.check(problem, answer);
        }
    });
}

fn is_singular(kernel: &Kernel, block: &Matrix) {
    embedded(kernel, block, |problem, answer, _| {
        let (op, result) = (kernel.spec.op, answer.result());
        assert_eq!(answer.status, if op == Operation::Det { status::OK } else { status::SINGULAR });
        match op {
            Operation::Det => assert_eq!(result[0][0], Complex64::ZERO),
            Operation::Lu => assert!(result.iter().flatten().all(|entry| entry.is_finite())),
            Operation::Solve => assert_eq!(*result, problem.b),
            _ => assert!(kernel.spec.storage == Storage::Preserved || *result == problem.a),
        }
    });
}

#[test]
fn the_product_of_the_pivots_may_leave_the_range_on_the_way() {
    for_each_kernel(|kernel, _| {
        let large = power(kernel, 100.0, 600.0);
        for s in [large, 1.0 / large] {
            is_exact(kernel, &diagonal(&[s, s, 1.0 / s, 1.0 / s]), Some(1.0));
        }
    });
}

#[test]
fn a_determinant_is_not_taken_through_logarithms() {
    for_each_kernel(|kernel, _| is_exact(kernel, &diagonal(&[3.0, 5.0, 7.0]), Some(105.0)));
}

#[test]
fn no_closed_form_overflows() {
    for_each_kernel(|kernel, (n, _)| {
        is_exact(kernel, &diagonal(&vec![power(kernel, 70.0, 600.0); n.min(3)]), None);
    });
}

#[test]
fn nothing_is_multiplied_by_a_reciprocal() {
    for_each_kernel(|kernel, _| {
        // 49 times its reciprocal is not 1 in double precision, nor 41 in single.
        for entry in [49.0, 41.0] {
            is_singular(kernel, &real([[entry; 2]; 2]));
            is_exact(kernel, &real([[entry]]), Some(entry));
        }
    });
}

#[test]
fn a_missing_pivot_leaves_finite_factors_and_the_input_of_a_solve_or_inverse() {
    for_each_kernel(|kernel, _| {
        is_singular(kernel, &real([[0.0]]));
        is_singular(kernel, &real([[1.0, 1.0, 0.0], [1.0, 1.0, 1.0], [1.0, 1.0, 2.0]]));
        is_singular(kernel, &diagonal(&[1.0, 2.0, 3.0, 0.0]));
    });
}

#[test]
fn a_subnormal_pivot_is_a_pivot() {
    for_each_kernel(|kernel, _| {
        let t = power(kernel, -135.0, -1030.0);
        embedded(kernel, &real([[t, 0.0], [t / 2.0, 1.0]]), |problem, answer, at| {
            assert_eq!(answer.status, status::OK);
            match kernel.spec.op {
                Operation::Lu => assert_eq!(answer.result()[at + 1][at], 0.5.into()),
                Operation::Det => assert_eq!(answer.result()[0][0], t.into()),
                Operation::Solve => kernel.check(problem, answer),
                // The inverse is out of range.
                _ => {}
            }
        });
    });
}

#[test]
fn nan_spreads_and_the_swaps_stay_in_range() {
    for_each_kernel(|kernel, (m, n)| {
        let a = from_fn(m, n, |_, _| f64::NAN.into());
        let answer = kernel.answer(&Problem { a, ..kernel.random((m, n), 1, 0) });
        assert!(answer.result()[0][0].is_nan(), "{}: {answer:?}", kernel.label());
        if kernel.spec.op == Operation::Lu {
            let in_range = |(k, other): (usize, &usize)| (k..m).contains(other);
            assert!(answer.swaps().iter().enumerate().all(in_range), "{}", kernel.label());
        }
    });
}

#[test]
fn complex_division_is_scaled() {
    for_each_kernel(|kernel, (n, _)| {
        let large = power(kernel, 100.0, 600.0);
        for s in [large, 1.0 / large] {
            if !kernel.spec.domain.element().is_complex() || kernel.spec.op == Operation::Det {
                return;
            }
            let mut problem = Problem { a: identity(n), b: from_fn(n, 1, |_, _| s.into()) };
            problem.a[n - 1][0] = s.into();
            problem.a[0][0] = Complex64::new(s, s);
            let answer = kernel.answer(&problem);
            let quotient = match kernel.spec.op {
                Operation::Lu => answer.result()[n - 1][0],
                Operation::Solve => answer.result()[0][0],
                _ => answer.result()[0][0] * s,
            };
            assert_eq!(quotient, Complex64::new(0.5, -0.5), "{}", kernel.label());
        }
    });
}

#[test]
fn p_is_not_its_transpose_and_no_pivoting_says_that_it_needs_some() {
    for_each_kernel(|kernel, _| {
        let cycle = real([[0.0, 2.0, 0.0], [0.0, 0.0, 3.0], [5.0, 0.0, 0.0]]);
        if kernel.spec.pivot == Pivot::None {
            embedded(kernel, &cycle, |_, answer, _| {
                assert_eq!(answer.status, status::NEEDS_PIVOTING)
            });
        } else {
            is_exact(kernel, &cycle, Some(30.0));
        }
    });
}
