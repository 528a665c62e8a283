//! Calls the compiled kernels by name, and holds what they do against the interpreter's result.

use crate::cases::{Case, named};
use gefamily::kernels::raw;
use gefamily_generator::backend::interpreter::{Lane, Matrix, Number, Outputs};
use gefamily_generator::backend::rust::Complex;
use gefamily_generator::ir::Scalar;
use gefamily_generator::spec::{Access, Extent, Layout, Param, Passing, Signature};

/// Fills memory that a kernel should leave alone.
const UNTOUCHED: u8 = 0xA5;

/// A parameter type, made from the bits that stand for any argument.
trait FromBits {
    fn from_bits(bits: u64) -> Self;
}

macro_rules! from_bits {
    ($($(@$generic:ident)? $type:ty: $convert:expr;)+) => {$(
        impl$(<$generic>)? FromBits for $type {
            fn from_bits(bits: u64) -> Self {
                $convert(bits)
            }
        }
    )+};
}

from_bits! {
    u64: |bits| bits;
    usize: |bits| bits as usize;
    f32: |bits| f32::from_bits(bits as u32);
    f64: f64::from_bits;
    @T *const T: |bits| std::ptr::with_exposed_provenance(bits as usize);
    @T *mut T: |bits| std::ptr::with_exposed_provenance_mut(bits as usize);
}

type Entry = unsafe fn(&[u64]) -> i32;

macro_rules! entry_points {
    ($($name:ident($($param:ident),*);)*) => {
        &[$((stringify!($name), |arguments| {
            let &[$($param),*] = arguments else { panic!("the signature has changed") };
            // SAFETY: whoever calls an `Entry` keeps to its signature.
            unsafe { raw::$name($(FromBits::from_bits($param)),*) }
        })),*]
    };
}

/// Every function in `raw`.
pub const ENTRIES: &[(&str, Entry)] = include!(concat!(env!("OUT_DIR"), "/entry_points.rs"));

fn encode(lane: Lane<Number>) -> Vec<u8> {
    match lane {
        Lane::Index(index) => index.to_ne_bytes().into(),
        Lane::Number(Number::F32(it)) => it.to_ne_bytes().into(),
        Lane::Number(Number::F64(it)) => it.to_ne_bytes().into(),
        Lane::Number(Number::C32(it)) => [it.re, it.im].map(f32::to_ne_bytes).concat(),
        Lane::Number(Number::C64(it)) => [it.re, it.im].map(f64::to_ne_bytes).concat(),
        Lane::Number(Number::I64(it)) => it.to_ne_bytes().into(),
        Lane::Number(Number::U64(it)) => it.to_ne_bytes().into(),
        _ => panic!("{lane:?} is never in memory"),
    }
}

fn decode(bytes: &[u8], scalar: Scalar) -> Lane<Number> {
    let single = |part: usize| f32::from_ne_bytes(bytes.as_chunks().0[part]);
    let word = |part: usize| u64::from_ne_bytes(bytes.as_chunks().0[part]);
    let double = |part| f64::from_bits(word(part));
    Lane::Number(match scalar {
        Scalar::Index => return Lane::Index(usize::from_ne_bytes(bytes.as_chunks().0[0])),
        Scalar::F32 => Number::F32(single(0)),
        Scalar::F64 => Number::F64(double(0)),
        Scalar::C32 => Number::C32(Complex { re: single(0), im: single(1) }),
        Scalar::C64 => Number::C64(Complex { re: double(0), im: double(1) }),
        Scalar::I64 => Number::I64(word(0) as i64),
        _ => Number::U64(word(0)),
    })
}

/// The memory behind one pointer argument.
struct Buffer {
    storage: Vec<u8>,
    /// The bytes in an element, and from one row and one column to the next.
    size: usize,
    down: usize,
    across: usize,
    /// Where each row starts. This is the argument itself, for an array of rows.
    rows: Vec<usize>,
}

impl Buffer {
    fn new(
        scalar: Scalar,
        (rows, columns): (usize, usize),
        (down, across): (usize, usize),
    ) -> Buffer {
        let size = if scalar == Scalar::Index { size_of::<usize>() } else { scalar.bytes() };
        let (down, across) = (down * size, across * size);
        let storage = vec![UNTOUCHED; rows * down + columns * across + size_of::<u64>()];
        let mut buffer = Buffer { storage, size, down, across, rows: Vec::new() };
        buffer.rows = (0..rows).map(|row| buffer.start() + row * buffer.down).collect();
        buffer
    }

    fn start(&mut self) -> usize {
        self.storage.as_mut_ptr().expose_provenance().next_multiple_of(size_of::<u64>())
    }

    fn element(&mut self, row: usize, column: usize) -> &mut [u8] {
        let at = self.rows[row] + column * self.across - self.storage.as_ptr().addr();
        &mut self.storage[at..at + self.size]
    }

    /// Compares every element, and then the bytes around them.
    fn compare(
        mut self,
        param: &Param,
        expected: &Matrix<Option<Lane<Number>>>,
    ) -> Result<(), String> {
        for (position, &expected_lane) in expected.entries().iter().enumerate() {
            let (row, column) = (position / expected.columns(), position % expected.columns());
            let bytes = self.element(row, column);
            let written = bytes.iter().any(|&byte| byte != UNTOUCHED);
            let found = written.then(|| decode(bytes, param.scalar));
            bytes.fill(UNTOUCHED);
            let same = match (found, expected_lane) {
                (Some(Lane::Number(a)), Some(Lane::Number(b))) => a.is_identical(b),
                _ => found == expected_lane,
            };
            if !same {
                let place = format!("{}[{row}, {column}]", param.name);
                return Err(format!(
                    "{place} is {found:?} compiled, {expected_lane:?} interpreted"
                ));
            }
        }
        let intact = self.storage.iter().all(|&byte| byte == UNTOUCHED);
        if intact { Ok(()) } else { Err(format!("the padding of {} has changed", param.name)) }
    }
}

fn lay_out(param: &Param, layout: Layout, case: &Case, shape: (usize, usize)) -> Buffer {
    let index = |name| *named(&case.indices, name).unwrap();
    let (access, steps) = match param.passing {
        Passing::Strided { access, stride, .. } if layout == Layout::ColMajor => {
            (access, (1, index(stride)))
        }
        Passing::Strided { access, stride, .. } => (access, (index(stride), 1)),
        Passing::Rows { access, .. } => (access, (shape.1 + 1, 1)),
        Passing::Array(access, _) => (access, (0, 1)),
        _ => (Access::Out, (0, 1)),
    };
    let mut buffer = Buffer::new(param.scalar, shape, steps);
    if access != Access::Out {
        let contents = match named(&case.lists, param.name) {
            Some(list) => Matrix::from_fn(1, list.len(), |_, at| Lane::Index(list[at])),
            None => named(&case.matrices, param.name).unwrap().map(|&it| Lane::Number(it)),
        };
        for (at, &lane) in contents.entries().iter().enumerate() {
            buffer.element(at / shape.1, at % shape.1).copy_from_slice(&encode(lane));
        }
    }
    buffer
}

fn by_value(case: &Case, name: &str) -> u64 {
    match named(&case.numbers, name) {
        Some(Number::F32(number)) => number.to_bits().into(),
        Some(Number::F64(number)) => number.to_bits(),
        Some(Number::U64(number)) => *number,
        _ => *named(&case.indices, name).unwrap() as u64,
    }
}

/// Runs the compiled function, and names the first difference from what the interpreter gave.
pub fn compare(
    signature: &Signature,
    layout: Layout,
    case: &Case,
    interpreted: &Outputs<Number>,
) -> Result<(), String> {
    let work_bytes = named(&case.indices, "work_bytes").copied().unwrap_or(0);
    let mut workspace = vec![u64::MAX; work_bytes / size_of::<u64>()];
    let (mut arguments, mut buffers) = (Vec::new(), Vec::new());
    for param in &signature.params {
        arguments.push(match param.passing {
            Passing::Value => by_value(case, param.name),
            Passing::Array(_, Extent::Words(_)) => {
                workspace.as_mut_ptr().expose_provenance() as u64
            }
            _ => {
                let expected = interpreted.entries(param.name).unwrap();
                let mut buffer =
                    lay_out(param, layout, case, (expected.rows(), expected.columns()));
                let address = match param.passing {
                    Passing::Rows { .. } => buffer.rows.as_mut_ptr().expose_provenance(),
                    _ => buffer.start(),
                };
                buffers.push((param, buffer, expected));
                address as u64
            }
        });
    }
    // SAFETY: each argument was made as the signature describes it.
    let status = unsafe { named(ENTRIES, &signature.name).unwrap()(&arguments) };
    if status != interpreted.status {
        return Err(format!("the status is {status} compiled, {} interpreted", interpreted.status));
    }
    buffers.into_iter().try_for_each(|(param, buffer, expected)| buffer.compare(param, expected))
}
