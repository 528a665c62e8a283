//! Seeded inputs for any member of the family.

use fastrand::Rng;
use gefamily_generator::backend::interpreter::{Inputs, Interpreter, Machine, Matrix, Number};
use gefamily_generator::backend::rust::Complex;
use gefamily_generator::ir::{Isa, Program, Scalar};
use gefamily_generator::spec::{Form, Operation, Spec};
use gefamily_generator::{tuning::Tunings, weave};

const PRIME: u64 = (1 << 61) - 1;
const LEADING_DIMENSIONS: [&str; 5] = ["lda", "ldb", "ldu", "ldl", "ldx"];

/// What is special about a matrix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Random,
    /// Needs no pivoting.
    Dominant,
    /// Entries of -1, 0 and 1, so that pivots tie and entries cancel.
    Ties,
    /// Every third column is zero.
    ZeroColumns,
    /// Subnormal floats; integers that overflow; residues that are not reduced.
    Extreme,
    /// Floats with a NaN and an infinity among them.
    NotFinite,
}

fn entry(random: &mut Rng, scalar: Scalar, kind: Kind, (row, column): (usize, usize)) -> Number {
    let (re, im) = (2.0 * random.f64() - 1.0, 2.0 * random.f64() - 1.0);
    let tiny = if scalar.size_type() == Scalar::F32 { 1e-39 } else { 1e-309 };
    let (re, im) = match kind {
        Kind::Extreme if scalar == Scalar::I64 => return Number::I64(random.i64(..) >> 20),
        Kind::Random | Kind::Extreme if scalar == Scalar::U64 => {
            return Number::U64(random.u64(..));
        }
        Kind::Extreme => (re * tiny, im * tiny),
        Kind::Dominant if row == column => (re + 16.0, im),
        Kind::Ties => (re.round(), im.round()),
        Kind::ZeroColumns if column % 3 == 1 => (0.0, 0.0),
        Kind::NotFinite if (row, column) == (2, 1) => (f64::NAN, im),
        Kind::NotFinite if (row, column) == (1, 0) => (f64::INFINITY, im),
        _ => (re, im),
    };
    number(scalar, re, im)
}

fn number(scalar: Scalar, re: f64, im: f64) -> Number {
    match scalar {
        Scalar::F32 => Number::F32(re as f32),
        Scalar::F64 => Number::F64(re),
        Scalar::C32 => Number::C32(Complex { re: re as f32, im: im as f32 }),
        Scalar::C64 => Number::C64(Complex { re, im }),
        Scalar::I64 => Number::I64((re * 3.0) as i64),
        _ => Number::U64((re * 3.0).abs() as u64),
    }
}

/// The arguments of one call, by name.
#[derive(Clone)]
pub struct Case {
    /// The matrix A, even where the kernel is given its factors.
    pub original: Matrix<Number>,
    pub indices: Vec<(&'static str, usize)>,
    pub numbers: Vec<(&'static str, Number)>,
    pub lists: Vec<(&'static str, Vec<usize>)>,
    pub matrices: Vec<(&'static str, Matrix<Number>)>,
}

/// A program that holds these kernels, and the `lu` that goes with each `lu-solve`.
pub fn program(specs: &[Spec], tunings: &Tunings) -> Program {
    let factorings = specs.iter().filter(|spec| spec.op == Operation::LuSolve).map(factoring);
    weave(&specs.iter().cloned().chain(factorings).collect::<Vec<_>>(), tunings)
}

fn factoring(spec: &Spec) -> Spec {
    Spec {
        name: format!("{}_factors", spec.name),
        pivot: spec.pivot,
        update: spec.update,
        ..Spec::new(Operation::Lu, spec.domain.clone())
    }
}

impl Case {
    /// A has `m` rows, and `n` columns unless it must be square. B has `n` columns.
    pub fn new(
        program: &Program,
        isa: Isa,
        spec: &Spec,
        (m, n): (usize, usize),
        kind: Kind,
    ) -> Case {
        let scalar = spec.domain.element();
        let mut random = Rng::with_seed((m * 1000 + n) as u64);
        let mut matrix = |columns, kind| {
            Matrix::from_fn(m, columns, |i, j| entry(&mut random, scalar, kind, (i, j)))
        };
        let columns = if spec.shape().0 == spec.shape().1 { m } else { n };
        let (a, b) = (matrix(columns, kind), matrix(n, Kind::Random));
        let mut case = Case {
            original: a.clone(),
            indices: vec![("m", m), ("n", columns), ("nrhs", n)],
            numbers: vec![
                ("p", Number::U64(PRIME)),
                ("tolerance", number(scalar.size_type(), 0.01, 0.0)),
            ],
            lists: Vec::new(),
            matrices: vec![("a", a), ("b", b)],
        };
        case.indices.extend(LEADING_DIMENSIONS.map(|name| (name, m.max(n) + 1)));
        if spec.op == Operation::LuSolve {
            let mut interpreter = Interpreter::new(program, isa, Machine);
            let factors = interpreter.call(&factoring(spec), Form::Main, &case.inputs());
            let factors = factors.unwrap_or_else(|fault| panic!("{m} x {m}, {kind:?}: {fault}"));
            // Integers that overflowed leave no factors, so the identity stands in for them.
            let failed = scalar == Scalar::I64 && factors.status > 1;
            let identity = |i, j| Number::I64((i == j).into());
            case.matrices[0].1 =
                if failed { Matrix::from_fn(m, m, identity) } else { factors.matrix("a").unwrap() };
            for name in ["swaps", "column_swaps"] {
                case.lists.push((name, factors.indices(name).unwrap_or_else(|| (0..m).collect())));
            }
        }
        case
    }

    pub fn inputs(&self) -> Inputs<Number> {
        let mut inputs = Inputs::default();
        inputs = self.indices.iter().fold(inputs, |all, (name, it)| all.index(name, *it));
        inputs = self.numbers.iter().fold(inputs, |all, (name, it)| all.number(name, *it));
        inputs = self.lists.iter().fold(inputs, |all, (name, it)| all.indices(name, it));
        self.matrices.iter().fold(inputs, |all, (name, it)| all.matrix(name, it.clone()))
    }
}

pub fn named<'a, T>(all: &'a [(&'static str, T)], name: &str) -> Option<&'a T> {
    all.iter().find(|(other, _)| *other == name).map(|(_, item)| item)
}
