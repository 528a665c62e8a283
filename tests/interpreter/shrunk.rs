//! With tiny tiles, small matrices reach every branch of the blocked algorithms. The interpreter
//! finds any stray access there, and the answers are multiplied back.

use crate::cases::{self, Case, Kind, named};
use gefamily_generator::backend::interpreter::{Interpreter, Machine, Matrix, Number, Outputs};
use gefamily_generator::ir::{Isa, Scalar, Status};
use gefamily_generator::manifest::Features;
use gefamily_generator::spec::{Domain, Form, Lower, Operation, Pivot, Spec, Transpose};
use gefamily_generator::tuning::Tunings;
use num_complex::Complex64;

type Wide = Matrix<Complex64>;
type Check = fn(&Spec, &Case, &Outputs<Number>) -> Result<(), String>;

fn widen(number: &Number) -> Complex64 {
    match *number {
        Number::F32(it) => f64::from(it).into(),
        Number::F64(it) => it.into(),
        Number::C32(it) => Complex64::new(it.re.into(), it.im.into()),
        Number::C64(it) => Complex64::new(it.re, it.im),
        _ => panic!("{number:?} is no float"),
    }
}

fn written(outputs: &Outputs<Number>, name: &str) -> Result<Wide, String> {
    let matrix = outputs.matrix(name).ok_or(format!("{name} is not wholly written"))?;
    Ok(matrix.map(widen))
}

/// Holds `left * right` against `expected`, within what rounding can explain.
fn is_product(spec: &Spec, left: &Wide, right: &Wide, expected: &Wide) -> Result<(), String> {
    let single = spec.domain.element().size_type() == Scalar::F32;
    let epsilon = if single { f32::EPSILON.into() } else { f64::EPSILON };
    let largest = |matrix: &Wide| matrix.entries().iter().map(|it| it.norm()).fold(0.0, f64::max);
    let bound = 8.0 * left.columns() as f64 * epsilon * largest(left) * largest(right);
    for (i, j) in (0..expected.rows()).flat_map(|i| (0..expected.columns()).map(move |j| (i, j))) {
        let product: Complex64 = (0..left.columns()).map(|k| left[(i, k)] * right[(k, j)]).sum();
        let error = (product - expected[(i, j)]).norm();
        if !error.is_finite() || error > bound {
            return Err(format!("entry ({i}, {j}) of the product is off by {error:e}"));
        }
    }
    Ok(())
}

fn order_after(swaps: Option<Vec<usize>>, count: usize) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    swaps.into_iter().flatten().enumerate().for_each(|(step, other)| order.swap(step, other));
    order
}

fn factors_are_right(spec: &Spec, case: &Case, outputs: &Outputs<Number>) -> Result<(), String> {
    let (a, packed) = (case.original.map(widen), written(outputs, "a")?);
    let (m, n) = (a.rows(), a.columns());
    let steps = m.min(n);
    let unit_lower = |below: &mut dyn FnMut(usize, usize) -> Complex64| {
        Matrix::from_fn(m, steps, |i, j| if j < i { below(i, j) } else { f64::from(i == j).into() })
    };
    let l = match spec.lower {
        Lower::Separate => written(outputs, "l")?,
        Lower::Triangle => {
            let triangle = written(outputs, "l")?;
            let mut entries = triangle.entries().iter();
            unit_lower(&mut |_, _| *entries.next().unwrap())
        }
        _ => unit_lower(&mut |i, j| packed[(i, j)]),
    };
    if spec.pivot != Pivot::None && l.entries().iter().any(|entry| entry.norm() > 1.5) {
        return Err("a pivot was not the largest candidate".into());
    }
    let u = Matrix::from_fn(steps, n, |i, j| if j < i { 0.0.into() } else { packed[(i, j)] });
    let singular = (0..steps).any(|k| u[(k, k)] == 0.0.into());
    if outputs.status != if singular { Status::Singular } else { Status::Ok } as i32 {
        return Err(format!("the status is {}", outputs.status));
    }
    let rows = order_after(outputs.indices("swaps"), m);
    let columns = order_after(outputs.indices("column_swaps"), n);
    is_product(spec, &l, &u, &Matrix::from_fn(m, n, |i, j| a[(rows[i], columns[j])]))
}

fn solution_is_right(spec: &Spec, case: &Case, outputs: &Outputs<Number>) -> Result<(), String> {
    let mut a = case.original.map(widen);
    if spec.transpose == Transpose::Conjugate {
        a = a.map(Complex64::conj);
    }
    if spec.transpose != Transpose::None {
        a = Matrix::from_fn(a.rows(), a.rows(), |i, j| a[(j, i)]);
    }
    if outputs.status != Status::Ok as i32 {
        return Err(format!("the status is {}", outputs.status));
    }
    is_product(spec, &a, &written(outputs, "b")?, &named(&case.matrices, "b").unwrap().map(widen))
}

fn assert_at_every_shape(operations: &[Operation], kinds: &[Kind], check: Check) {
    let mut specs = Features::all().members();
    specs.retain(|spec| operations.contains(&spec.op) && spec.domain.element().is_float());
    specs.retain(|spec| {
        !spec.logging && spec.structure == gefamily_generator::spec::Structure::General
    });
    assert!(!specs.is_empty());
    let program = cases::program(&specs, &Tunings::shrunk());
    let mut failures = Vec::new();
    for (spec, isa) in specs.iter().flat_map(|spec| Isa::ALL.map(|isa| (spec, isa))) {
        // The other domains share f64's control flow.
        let largest = if spec.domain == Domain::Float(Scalar::F64) { 10 } else { 5 };
        let kinds = if spec.pivot == Pivot::None { &[Kind::Dominant] } else { kinds };
        let shapes = (0..=largest).flat_map(|m| (0..=largest).map(move |n| (m, n)));
        let mut trials = shapes.flat_map(|shape| kinds.iter().map(move |&kind| (shape, kind)));
        failures.extend(trials.find_map(|(shape, kind)| {
            let case = Case::new(&program, isa, spec, shape, kind);
            let mut interpreter = Interpreter::new(&program, isa, Machine);
            let outputs = interpreter.call(spec, Form::InWorkspace, &case.inputs());
            let outputs = outputs.map_err(|fault| fault.to_string());
            let why = outputs.and_then(|outputs| check(spec, &case, &outputs)).err()?;
            Some(format!("{} on {}, {shape:?}, {kind:?}: {why}", spec.name, isa.name()))
        }));
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn factors_multiply_back_at_every_small_shape() {
    assert_at_every_shape(&[Operation::Lu], &[Kind::Random, Kind::ZeroColumns], factors_are_right);
}

#[test]
fn solutions_multiply_back_at_every_small_shape() {
    let solves = [Operation::Solve, Operation::LuSolve];
    assert_at_every_shape(&solves, &[Kind::Random], solution_is_right);
}
