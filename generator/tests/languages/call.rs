//! One call of any function, made from its signature alone: interpreted, and then compiled.

use fastrand::Rng;
use gefamily_generator::backend::interpreter::{
    Cause, Inputs, Interpreter, Lane, Machine, Matrix, Number, Operation, Outputs, Semantics,
};
use gefamily_generator::backend::rust::Complex;
use gefamily_generator::ir::{Isa, Literal, Program, Scalar};
use gefamily_generator::spec::{self, Access, Extent, Layout, Param, Passing, Signature, Spec};
use libloading::Library;

/// Fills the memory that a kernel has not written.
const BLANK: u8 = 0xA5;
const PRIME: u64 = (1 << 63) - 25;
const TOLERANCE: f64 = 1.0 / 64.0;

/// What is special about the entries.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Entries {
    Regular,
    /// Every third column is zero, and the rest are small integers that tie and cancel.
    Singular,
    /// Subnormal floats, and integers whose products need 128 bits.
    Extreme,
    NotFinite,
    /// The diagonal is positive and dominates.
    Definite,
}

type Log = Vec<(i32, [usize; 3])>;

/// Machine arithmetic that keeps the log.
struct Listening(Log);

impl Semantics for Listening {
    type Number = Number;

    fn constant(&mut self, literal: Literal, scalar: Scalar) -> Result<Number, Cause> {
        Machine.constant(literal, scalar)
    }

    fn compute(&mut self, operation: Operation, operands: &[&Number]) -> Result<Number, Cause> {
        Machine.compute(operation, operands)
    }

    fn decide(&mut self, operation: Operation, operands: &[&Number]) -> Result<bool, Cause> {
        Machine.decide(operation, operands)
    }

    fn notify(&mut self, event: i32, place: [usize; 3]) {
        self.0.push((event, place));
    }
}

extern "C" fn listen(log: &mut Log, event: i32, step: usize, row: usize, column: usize) {
    log.push((event, [step, row, column]));
}

fn entry(random: &mut Rng, scalar: Scalar, entries: Entries, at: (usize, usize)) -> Number {
    let tiny = if scalar.size_type() == Scalar::F32 { 1e-39 } else { 1e-309 };
    let [re, im] = [(); 2].map(|()| 4.0 * random.f64() - 2.0).map(|part| match entries {
        Entries::Singular if at.1 % 3 == 1 => 0.0,
        Entries::Singular => part.trunc(),
        Entries::Extreme => part * tiny,
        Entries::NotFinite if at == (1, 0) => f64::INFINITY,
        Entries::NotFinite if at == (2, 1) => f64::NAN,
        _ => part,
    });
    match (scalar, entries) {
        (Scalar::F32, _) => Number::F32(re as f32),
        (Scalar::F64, _) => Number::F64(re),
        (Scalar::C32, _) => Number::C32(Complex { re: re as f32, im: im as f32 }),
        (Scalar::C64, _) => Number::C64(Complex { re, im }),
        (Scalar::I64, Entries::Extreme) => Number::I64(random.i64(..) >> 43),
        (Scalar::I64, _) => Number::I64(re.round() as i64),
        (_, Entries::Singular) => Number::U64(re.abs() as u64),
        _ => Number::U64(random.u64(..)),
    }
}

/// A value as memory holds it.
fn bytes(lane: Lane<Number>) -> Vec<u8> {
    match lane {
        Lane::Index(index) => index.to_ne_bytes().into(),
        Lane::Status(status) => status.to_ne_bytes().into(),
        Lane::Number(Number::F32(x)) => x.to_ne_bytes().into(),
        Lane::Number(Number::F64(x)) => x.to_ne_bytes().into(),
        Lane::Number(Number::C32(z)) => [z.re.to_ne_bytes(), z.im.to_ne_bytes()].concat(),
        Lane::Number(Number::C64(z)) => [z.re.to_ne_bytes(), z.im.to_ne_bytes()].concat(),
        Lane::Number(Number::I64(k)) => k.to_ne_bytes().into(),
        Lane::Number(Number::U64(k)) => k.to_ne_bytes().into(),
        _ => panic!("{lane:?} is never in memory"),
    }
}

/// Whether two entries have the same bits, or NaNs in the same parts.
fn same(scalar: Scalar, a: &[u8], b: &[u8]) -> bool {
    let is_nan = |part: &[u8]| match scalar.size_type() {
        Scalar::F32 => f32::from_ne_bytes(part.try_into().unwrap()).is_nan(),
        Scalar::F64 => f64::from_ne_bytes(part.try_into().unwrap()).is_nan(),
        _ => false,
    };
    let size = scalar.size_type().bytes();
    a.chunks(size).zip(b.chunks(size)).all(|(a, b)| a == b || is_nan(a) && is_nan(b))
}

/// The arguments of a call, and what the interpreter makes of them.
pub struct Call {
    signature: Signature,
    layout: Layout,
    indices: Vec<(&'static str, usize)>,
    /// For each parameter, what it points to at first, if that is read.
    contents: Vec<Option<Matrix<Lane<Number>>>>,
    pub expected: Outputs<Number>,
    log: Log,
}

fn extent(of: &Extent, indices: &[(&str, usize)]) -> usize {
    let value = |inner| extent(inner, indices);
    match of {
        Extent::Fixed(count) => *count,
        Extent::Param(name) => indices.iter().rfind(|it| it.0 == *name).unwrap().1,
        Extent::Min(a, b) => value(a).min(value(b)),
        Extent::Sum(a, b) => value(a) + value(b),
        Extent::Less(count, fewer) => value(count).saturating_sub(*fewer),
        Extent::Product(a, b) => value(a) * value(b),
        Extent::BelowDiagonal(m, k) => (1..=value(k)).map(|column| value(m) - column).sum(),
        Extent::Packed(bits) => value(bits).div_ceil(64),
        Extent::Excess(..) | Extent::Queried(..) => unreachable!("no kernel has this extent"),
        Extent::Words(bytes) => extent(&Extent::Param(bytes), indices) / 8,
    }
}

/// The access to what a parameter points to, and its rows and columns.
fn region(param: &Param, layout: Layout, indices: &[(&str, usize)]) -> (Access, usize, usize) {
    let value = |of| extent(of, indices);
    match &param.passing {
        Passing::Strided { access, lines, length, .. } if layout == Layout::ColMajor => {
            (*access, value(length), value(lines))
        }
        Passing::Strided { access, lines: rows, length, .. }
        | Passing::Rows { access, rows, length, .. } => (*access, value(rows), value(length)),
        Passing::Array(access, count) => (*access, 1, value(count)),
        Passing::Value | Passing::Result => (Access::Out, 1, 1),
    }
}

fn is_band(spec: &Spec) -> bool {
    matches!(spec.structure, spec::Structure::Tridiagonal | spec::Structure::Banded)
}

/// For an element of a list of exchanges, its own step's row or the next.
fn exchange_in_band(random: &mut Rng, spec: &Spec, indices: &[(&str, usize)], at: usize) -> usize {
    let order = extent(&spec.shape().1, indices);
    let step = match spec.batch {
        spec::Batch::Interleaved => at / extent(&Extent::Param("count"), indices),
        _ => at % order,
    };
    random.usize(step..order.min(step + 2))
}

impl Call {
    /// `indices` has the dimensions and the size of the workspace.
    pub fn new(
        program: &Program,
        (spec, signature): (&Spec, Signature),
        mut indices: Vec<(&'static str, usize)>,
        entries: Entries,
    ) -> Call {
        let tolerance = match spec.domain.element().size_type() {
            Scalar::F32 => Number::F32(TOLERANCE as f32),
            _ => Number::F64(TOLERANCE),
        };
        let mut inputs =
            Inputs::default().number("p", Number::U64(PRIME)).number("tolerance", tolerance);
        let (mut random, mut contents) = (Rng::with_seed(1), Vec::new());
        for param in &signature.params {
            if let Passing::Strided { length, stride, .. } = &param.passing {
                indices.push((stride, extent(length, &indices) + 1));
            }
            let (access, rows, columns) = region(param, spec.layout, &indices);
            // A plain array holds lines of this length, one after another.
            let line = spec.size.filter(|_| rows == 1).map_or(columns, |size| size.rows).max(1);
            let is_diagonal = |i: usize, j: usize| match spec.batch {
                spec::Batch::Interleaved => {
                    (j / extent(&Extent::Param("count"), &indices)).is_multiple_of(line + 1)
                }
                _ => (i + j / line) % line == j % line,
            };
            contents.push((access != Access::Out).then(|| {
                Matrix::from_fn(rows, columns, |i, j| {
                    match (param.scalar, i + j / line, j % line) {
                        (Scalar::Index, ..) if is_band(spec) => {
                            Lane::Index(exchange_in_band(&mut random, spec, &indices, j))
                        }
                        (Scalar::Index, _, j) => Lane::Index(random.usize(j..line)),
                        // Any integers are factors if the pivots are 1.
                        (Scalar::I64, i, j)
                            if spec.op == spec::Operation::LuSolve && i % line == j =>
                        {
                            Lane::Number(Number::I64(1))
                        }
                        (scalar, ..) if entries == Entries::Definite && is_diagonal(i, j) => {
                            let size = Literal::Int(random.i64(40..4000));
                            Lane::Number(Machine.constant(size, scalar).unwrap())
                        }
                        (scalar, i, j) => Lane::Number(entry(&mut random, scalar, entries, (i, j))),
                    }
                })
            }));
        }
        for (param, lanes) in signature.params.iter().zip(&contents) {
            let Some(lanes) = lanes else { continue };
            let number = |lane: &_| if let Lane::Number(it) = *lane { it } else { unreachable!() };
            let index = |lane: &_| if let Lane::Index(it) = *lane { it } else { unreachable!() };
            inputs = match param.passing {
                _ if param.scalar == Scalar::Index => {
                    inputs.indices(param.name, lanes.map(index).entries())
                }
                Passing::Array(..) => inputs.numbers(param.name, lanes.map(number).entries()),
                _ => inputs.matrix(param.name, lanes.map(number)),
            };
        }
        inputs = indices.iter().fold(inputs, |inputs, (name, index)| inputs.index(name, *index));
        let mut interpreter = Interpreter::new(program, Isa::Portable, Listening(Log::new()));
        let expected = (interpreter.call_signature(&signature, spec.layout, &inputs))
            .unwrap_or_else(|fault| panic!("{spec:?} with {indices:?}, {entries:?}: {fault}"));
        let (layout, log) = (spec.layout, interpreter.semantics.0);
        Call { signature, layout, indices, contents, expected, log }
    }

    /// Makes the call in a library, and names the first difference from the interpreter.
    pub fn repeat_in(&self, library: &Library) -> Result<(), String> {
        let (mut log, mut memories) = (Log::new(), Vec::new());
        let mut arguments = Vec::new();
        for (param, contents) in self.signature.params.iter().zip(&self.contents) {
            arguments.push(match param.name {
                "p" => PRIME,
                "tolerance" => TOLERANCE.to_bits(),
                "log" => (listen as *const ()).expose_provenance() as u64,
                "context" => (&raw mut log).expose_provenance() as u64,
                name if param.passing == Passing::Value => self.index(name) as u64,
                _ => {
                    let mut memory = Memory::new(self, param, contents.as_ref());
                    let address = memory.address(param);
                    memories.push((param, memory));
                    address as u64
                }
            });
        }
        let name = format!("call_{}", self.signature.name);
        // SAFETY: every adapter has this type, and the arguments are as the signature has them.
        let status = unsafe {
            let adapter = library.get::<unsafe extern "C" fn(*const u64) -> i32>(name.as_str());
            adapter.unwrap()(arguments.as_ptr())
        };
        if (status, &log) != (self.expected.status, &self.log) {
            let expected = (self.expected.status, &self.log);
            return Err(format!("the status and log are {:?}, not {expected:?}", (status, log)));
        }
        memories.into_iter().try_for_each(|(param, memory)| memory.check(param, &self.expected))
    }

    fn index(&self, name: &'static str) -> usize {
        extent(&Extent::Param(name), &self.indices)
    }
}

/// What a pointer argument points to, with a margin after it.
struct Memory {
    bytes: Vec<u8>,
    /// The address of each row, and the bytes from one column to the next.
    rows: Vec<usize>,
    across: usize,
    start: usize,
}

impl Memory {
    fn new(call: &Call, param: &Param, contents: Option<&Matrix<Lane<Number>>>) -> Memory {
        let ((_, rows, columns), size) =
            (region(param, call.layout, &call.indices), param.scalar.bytes());
        let (down, across) = match call.layout {
            Layout::ColMajor if matches!(param.passing, Passing::Strided { .. }) => {
                (size, (rows + 1) * size)
            }
            _ => ((columns + 1) * size, size),
        };
        let mut bytes = vec![BLANK; (rows + 1) * (columns + 1) * size + 64];
        let start = bytes.as_mut_ptr().expose_provenance().next_multiple_of(8);
        let rows = (0..rows).map(|row| start + row * down).collect();
        let mut memory = Memory { bytes, rows, across, start };
        for (at, lane) in contents.iter().flat_map(|it| it.entries()).enumerate() {
            memory.entry(at / columns, at % columns, size).copy_from_slice(&self::bytes(*lane));
        }
        memory
    }

    /// An array of nothing is null.
    fn address(&mut self, param: &Param) -> usize {
        match param.passing {
            Passing::Rows { .. } | Passing::Strided { .. } if self.rows.is_empty() => 0,
            Passing::Rows { .. } => self.rows.as_mut_ptr().expose_provenance(),
            _ => self.start,
        }
    }

    fn entry(&mut self, row: usize, column: usize, size: usize) -> &mut [u8] {
        let at = self.rows[row] - self.bytes.as_ptr().addr() + column * self.across;
        &mut self.bytes[at..at + size]
    }

    fn check(mut self, param: &Param, outputs: &Outputs<Number>) -> Result<(), String> {
        let (name, size) = (param.name, param.scalar.bytes());
        let Some(expected) = outputs.entries(name) else {
            let margin = &self.bytes[self.bytes.len() - 64..];
            return margin.iter().all(|byte| *byte == BLANK).then_some(()).ok_or("overrun".into());
        };
        for (at, lane) in expected.entries().iter().enumerate() {
            let (row, column) = (at / expected.columns(), at % expected.columns());
            let (found, wanted) =
                (self.entry(row, column, size), lane.map_or(vec![BLANK; size], bytes));
            if !same(param.scalar, found, &wanted) {
                return Err(format!("{name}[{row}, {column}] has bytes {found:x?}, not {lane:?}"));
            }
            found.fill(BLANK);
        }
        let is_intact = self.bytes.iter().all(|byte| *byte == BLANK);
        is_intact.then_some(()).ok_or(format!("the padding of {name} has changed"))
    }
}
