//! Each matrix of a batch gets the answer that it would get alone.

use crate::for_each_kernel;
use crate::harness::{Kernel, Placement, Problem};
use crate::kernels::{status, support::with_threads};
use gefamily_generator::spec::{Batch, Operation};
use num_complex::Complex64;

/// Every seventh matrix has a zero first column, and every eleventh an entry that is not finite.
fn mixed(kernel: &Kernel, shape: (usize, usize), number: usize) -> Problem {
    let mut problem = kernel.random(shape, 1, number);
    if number % 7 == 3 {
        problem.a.iter_mut().for_each(|row| row[0] = Complex64::ZERO);
    } else if number % 11 == 5 {
        problem.a[number % shape.0][0].re = [f64::NAN, f64::INFINITY][number % 2];
    }
    problem
}

#[test]
fn at_every_count_a_bad_matrix_spoils_no_other() {
    for_each_kernel(|kernel, shape| {
        if kernel.spec.batch == Batch::None {
            return;
        }
        let problems: Vec<_> = (0..60).map(|number| mixed(kernel, shape, number)).collect();
        let alone: Vec<_> = problems.iter().map(|problem| kernel.answer(problem)).collect();
        for (number, answer) in alone.iter().enumerate() {
            if number % 7 == 3 {
                let is_det = kernel.spec.op == Operation::Det;
                let expected = if is_det { status::OK } else { status::SINGULAR };
                assert_eq!(answer.status, expected, "{}", kernel.label());
            } else if number % 11 != 5 {
                kernel.check(&problems[number], answer);
            }
        }
        for count in 0..=50 {
            for (first, placement) in Placement::ALL.into_iter().enumerate() {
                let case = format!("{}, {count} from {first}", kernel.label());
                let run = kernel.run(&problems[first..first + count], placement);
                assert!(run.allocated == 0 || !kernel.spec.is_small(), "{case} allocates");
                for (found, expected) in run.answers.iter().zip(&alone[first..]) {
                    // As text, since the sign and payload of a NaN mean nothing.
                    let same = found.bits() == expected.bits()
                        || format!("{found:?}") == format!("{expected:?}");
                    assert!(same, "{case}: {found:?} is not {expected:?}");
                }
            }
        }
    });
}

#[test]
fn threads_change_no_bit_of_a_large_batch() {
    for_each_kernel(|kernel, (m, n)| {
        if !["solve5_f32_batch", "lu4_f64_interleaved", "lu17_f64_batch"]
            .contains(&&*kernel.spec.name)
        {
            return;
        }
        let count = 600_000 / (m * n) + 1;
        let problems: Vec<_> = (0..count).map(|number| mixed(kernel, (m, n), number)).collect();
        let [one, three] =
            [1, 3].map(|threads| with_threads(threads, || kernel.run(&problems, Placement::TIGHT)));
        let same = one.answers.iter().zip(&three.answers).all(|(a, b)| a.bits() == b.bits());
        assert!(same, "{}", kernel.label());
        // A small kernel allocates only to start a thread.
        assert!(!kernel.spec.is_small() || (one.allocated == 0 && three.allocated > 0));
    });
}
