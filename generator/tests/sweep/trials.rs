//! Accepted combinations, run on small matrices of every kind.

use crate::numbers::{Approximate, Concrete, Either, Floats, Rationals, Residues};
use crate::space::{self, ACCEPTED, PRIME, Point};
use gefamily_algebra::Ring;
use gefamily_generator::backend::interpreter::{Inputs, Interpreter, Matrix, Number};
use gefamily_generator::ir::{Isa, Program, Scalar};
use gefamily_generator::manifest::refusals;
use gefamily_generator::prove::{Case, Judge, check_each};
use gefamily_generator::spec::{Batch, Choice, Operation, Size, Spec, Transpose};
use gefamily_generator::{tuning::Tunings, weave};

/// Dependent rows are equal, or a power of two apart, so that floats cancel them exactly.
const MATRICES: [(usize, usize, &[i64]); 17] = [
    (4, 4, &[1, 2, -1, 3, 3, 1, 2, 0, -2, 4, 1, 1, 2, -1, 5, 2]),
    (3, 3, &[0, 2, 1, 3, 0, -1, 1, 4, 2]),
    (3, 3, &[2, 0, 0, 0, 3, 0, 0, 0, 5]),
    (3, 3, &[1, 2, 3, 2, 4, 6, 1, 2, 4]),
    (3, 3, &[0, 1, 2, 0, 4, 1, 0, 2, 3]),
    (2, 4, &[1, 2, 3, -1, 2, 4, 1, 3]),
    (4, 2, &[1, 2, -3, 1, 2, 5, 4, 1]),
    (3, 2, &[1, 2, 4, 8, 2, 4]),
    (2, 2, &[0; 4]),
    (2, 2, &[1, 2, 4, 3]),
    (1, 1, &[3]),
    (1, 1, &[0]),
    (4, 4, &[1, 2, -1, 3, 4, 1, 2, 0, 2, 4, -2, 6, 0, -1, 5, 2]),
    (5, 5, &[1, 0, 2, 0, 1, 2, 1, 0, -1, 0, 0, 1, 1, 2, 0, -1, 2, 0, 1, 1, 0, -1, 1, 0, 2]),
    (0, 0, &[]),
    (0, 2, &[]),
    (2, 0, &[]),
];

/// A regular and a rank-deficient matrix, by their places in `MATRICES`.
const FEW: [usize; 2] = [1, 4];

/// A program, one of its kernels, a number that varies the trial, and whether `FEW` will do.
type Trial<'a> = (&'a Program, &'a Spec, usize, bool);

/// `entry` makes a number from an integer and its column.
fn run<J: Judge<Number = Either>>(
    (program, spec, turn, is_brief): Trial,
    judge: &J,
    entry: impl Fn(i64, usize) -> J::Value,
) -> Result<(), String> {
    let (rows, columns) = spec.shape();
    let fits = |&(number, (m, n, _)): &(usize, (usize, usize, _))| match spec.size {
        Some(size) => size == Size { rows: m, columns: n },
        None if is_brief => FEW.contains(&number),
        None => (m == n || rows != columns) && m < 5,
    };
    let case = |(number, (m, n, entries)): (usize, (usize, usize, &[i64]))| {
        let sides = match spec.op {
            Operation::TriangleProduct => n,
            _ if spec.size.is_some() => 1,
            _ => 1 + (number + turn) % 2,
        };
        // The first side is a column of A, so that some systems are consistent.
        let side = |i, j| if j == 0 && n > 0 { entries[i * n + n - 1] } else { (i * i + j) as i64 };
        Case {
            a: Matrix::from_fn(m, n, |i, j| entry(entries[i * n + j], j)),
            b: Matrix::from_fn(m, sides, |i, j| entry(side(i, j), j + 1)),
            swaps: [vec![n.saturating_sub(1); n], (0..n).map(|k| (k + 1).min(n - 1)).collect()],
        }
    };
    let cases = MATRICES.into_iter().enumerate().filter(fits).map(case);
    let calls: Vec<Vec<_>> = match spec.batch {
        Batch::None => cases.map(|case| vec![case]).collect(),
        _ => [0, 1, 5].map(|count| cases.clone().cycle().take(count).collect()).into(),
    };
    let is_single = spec.domain.element().size_type() == Scalar::F32;
    let tolerance = if is_single { Number::F32(1e-5) } else { Number::F64(1e-5) };
    let common = Inputs::default()
        .number("p", Either::Machine(Number::U64(PRIME)))
        .number("tolerance", Either::Machine(tolerance));
    for (number, cases) in calls.iter().enumerate() {
        let members: Vec<_> = cases.iter().map(|case| case.inputs(spec, judge)).collect();
        let isa = Isa::ALL[(number + turn) % Isa::ALL.len()];
        let mut interpreter = Interpreter::new(program, isa, Concrete::default());
        interpreter.environment.threads = 1 + turn / Isa::ALL.len() % 3;
        (interpreter.call_on_each(spec, &common, &members).map_err(|it| it.to_string()))
            .and_then(|all| check_each(spec, judge, cases, &all, &interpreter.semantics.log))
            .map_err(|claim| format!("{}: {claim}: call {number} on {isa:?}", spec.name))?;
    }
    Ok(())
}

fn check(trial @ (_, spec, ..): Trial) -> Result<(), String> {
    let element = spec.domain.element();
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

fn sweep(points: &[Point], is_brief: bool) {
    let mut failures = Vec::new();
    // Kernels that are woven together share their helpers.
    for batch in points.chunks(512) {
        let specs: Vec<_> = batch.iter().map(space::spec).collect();
        let program = weave(&specs, &Tunings::shrunk());
        let checked =
            specs.iter().enumerate().map(|(turn, spec)| check((&program, spec, turn, is_brief)));
        failures.extend(checked.filter_map(Result::err));
    }
    println!("{} combinations were run", points.len());
    let shown: Vec<_> = failures.iter().step_by(failures.len() / 25 + 1).collect();
    assert!(failures.is_empty(), "{} fail, such as {shown:#?}", failures.len());
}

#[test]
fn a_pairwise_covering_sample_gives_right_answers() {
    println!("{} combinations are accepted", ACCEPTED.len());
    sweep(&space::pairwise(&ACCEPTED), false);
}

#[test]
fn a_pairwise_covering_sample_of_fixed_sizes_and_batches_gives_right_answers() {
    sweep(&space::pairwise(&space::fixed(&ACCEPTED)), false);
}

#[test]
fn choices_that_auto_would_make_change_no_code() {
    let code = |spec: Spec| {
        let program = weave(&[Spec { name: "same".into(), ..spec }], &Tunings::shrunk());
        Vec::from_iter(program.functions.into_iter().map(|it| (it.name, it.body)))
    };
    for point in space::pairwise(&ACCEPTED) {
        let Some(auto) = space::with_auto(&point) else { continue };
        let spec = space::spec(&point);
        assert!(refusals(&auto).is_empty() && code(auto) == code(spec.clone()), "{}", spec.name);
    }
}

/// The different programs among the any-size combinations, either of `lu` or of all else.
fn programs(of_lu: bool) -> Vec<Point> {
    let is_wanted =
        |point: &Point| (Operation::ALL[usize::from(point[0])] == Operation::Lu) == of_lu;
    let is_distinct = |point: &Point| space::with_auto(point).is_none();
    let points: Vec<_> = ACCEPTED.iter().copied().filter(is_wanted).filter(is_distinct).collect();
    println!("{} programs differ", points.len());
    points
}

#[test]
#[ignore = "runs thousands of kernels"]
fn every_combination_but_lu_gives_right_answers() {
    sweep(&programs(false), false);
}

#[test]
#[ignore = "runs hundreds of thousands of kernels"]
fn every_combination_of_lu_gives_right_answers() {
    sweep(&programs(true), true);
}
