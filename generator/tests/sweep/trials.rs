//! Accepted combinations, run on small matrices of every kind.

use crate::numbers::{Approximate, Concrete, Either, Floats, Rationals, Residues};
use crate::space::{self, PRIME, Point};
use gefamily_algebra::Ring;
use gefamily_generator::backend::interpreter::{Interpreter, Matrix, Number};
use gefamily_generator::ir::{Isa, Program, Scalar};
use gefamily_generator::prove::{Answer, Case, Judge};
use gefamily_generator::spec::{Form, Operation, Spec, Transpose};
use gefamily_generator::{tuning::Tunings, weave};

/// Dependent rows are equal, or a power of two apart, so that floats cancel them exactly.
const MATRICES: [(usize, usize, &[i64]); 12] = [
    (4, 4, &[1, 2, -1, 3, 3, 1, 2, 0, -2, 4, 1, 1, 2, -1, 5, 2]),
    (3, 3, &[0, 2, 1, 3, 0, -1, 1, 4, 2]),
    (3, 3, &[2, 0, 0, 0, 3, 0, 0, 0, 5]),
    (3, 3, &[1, 2, 3, 2, 4, 6, 1, 2, 4]),
    (3, 3, &[0, 1, 2, 0, 4, 1, 0, 2, 3]),
    (2, 4, &[1, 2, 3, -1, 2, 4, 1, 3]),
    (4, 2, &[1, 2, -3, 1, 2, 5, 4, 1]),
    (3, 2, &[1, 2, 4, 8, 2, 4]),
    (2, 2, &[0; 4]),
    (0, 0, &[]),
    (0, 2, &[]),
    (2, 0, &[]),
];

/// `entry` makes a number from an integer and its column.
fn run<J: Judge<Number = Either>>(
    (program, spec, turn): (&Program, &Spec, usize),
    judge: &J,
    entry: impl Fn(i64, usize) -> J::Value,
) -> Result<(), String> {
    let (rows, columns) = spec.shape();
    let fitting = MATRICES.into_iter().filter(|(m, n, _)| m == n || rows != columns);
    for (number, (m, n, entries)) in fitting.enumerate() {
        let sides = if spec.op == Operation::TriangleProduct { n } else { 1 + (number + turn) % 2 };
        // The first side is a column of A, so that some systems are consistent.
        let side = |i, j| if j == 0 && n > 0 { entries[i * n + n - 1] } else { (i * i + j) as i64 };
        let case = Case {
            a: Matrix::from_fn(m, n, |i, j| entry(entries[i * n + j], j)),
            b: Matrix::from_fn(m, sides, |i, j| entry(side(i, j), j + 1)),
            swaps: [vec![n.saturating_sub(1); n], (0..n).map(|k| (k + 1).min(n - 1)).collect()],
        };
        let is_single = spec.domain.element().size_type() == Scalar::F32;
        let tolerance = if is_single { Number::F32(1e-5) } else { Number::F64(1e-5) };
        let inputs = (case.inputs(spec, judge))
            .number("p", Either::Machine(Number::U64(PRIME)))
            .number("tolerance", Either::Machine(tolerance));
        let isa = Isa::ALL[(number + turn) % Isa::ALL.len()];
        let mut interpreter = Interpreter::new(program, isa, Concrete::default());
        let outputs = interpreter.call(spec, Form::Main, &inputs).map_err(|it| it.to_string());
        let log = &interpreter.semantics.log;
        outputs
            .and_then(|outputs| Answer { spec, judge, case: &case, outputs: &outputs, log }.check())
            .map_err(|claim| format!("{}: {claim}: {m} x {n} {entries:?} on {isa:?}", spec.name))?;
    }
    Ok(())
}

fn check(program: &Program, spec: &Spec, turn: usize) -> Result<(), String> {
    let (trial, element) = ((program, spec, turn), spec.domain.element());
    match element {
        Scalar::U64 => run(trial, &Residues, |value, _| Ring::from_i64(value)),
        _ if element.is_float() => {
            let judge = Floats { element, conjugates: spec.transpose == Transpose::Conjugate };
            run(trial, &judge, |value, column| match element.is_complex() && column % 2 == 1 {
                true => Approximate(0.0, value as f64),
                false => Approximate(value as f64, 0.0),
            })
        }
        _ => run(trial, &Rationals(element), |value, _| value.into()),
    }
}

fn sweep(points: &[Point]) {
    let mut failures = Vec::new();
    // Kernels that are woven together share their helpers.
    for batch in points.chunks(512) {
        let specs: Vec<_> = batch.iter().map(space::spec).collect();
        let program = weave(&specs, &Tunings::shrunk());
        let checked = specs.iter().enumerate().map(|(turn, spec)| check(&program, spec, turn));
        failures.extend(checked.filter_map(Result::err));
    }
    println!("{} combinations were run", points.len());
    let shown: Vec<_> = failures.iter().step_by(failures.len() / 25 + 1).collect();
    assert!(failures.is_empty(), "{} fail, such as {shown:#?}", failures.len());
}

#[test]
fn a_pairwise_covering_sample_gives_right_answers() {
    let accepted = space::accepted();
    println!("{} combinations are accepted", accepted.len());
    sweep(&space::pairwise(&accepted));
}

#[test]
#[ignore = "runs nearly two million kernels"]
fn every_accepted_combination_gives_right_answers() {
    sweep(&space::accepted());
}
