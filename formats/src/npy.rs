//! NumPy's `.npy`. Each value is spelled as the shortest text that gives it back exactly.
//!
//! The crates for it, `npyz` and `ndarray-npy`, parse the header with a parser generator that adds
//! over 30 core-seconds to a clean build even unoptimised, and needs a C compiler.

use crate::contents::{Cell, Contents};
use crate::source::{MAX_BYTES, MAX_SIDE, Source, Span};
use crate::{Error, Field, TextMatrix, excerpt};
use std::fmt::Write;

pub const MAGIC: &[u8] = b"\x93NUMPY";

/// More than the text of any one value.
const LONGEST: usize = 64;

struct Header {
    /// NumPy's letter for the type.
    kind: char,
    size: usize,
    is_big_endian: bool,
    is_by_columns: bool,
    rows: usize,
    columns: usize,
}

pub fn read(name: &str, bytes: &[u8]) -> Result<TextMatrix, Error> {
    let fault = |cause: String| Error::whole_file(name, cause);
    let (header, data) = split(bytes).ok_or_else(|| fault(BROKEN.into()))?;
    let header = Header::parse(header).map_err(fault)?;
    let Header { rows, columns, size, .. } = header;
    let (wanted, found) = (rows as u128 * columns as u128 * size as u128, data.len());
    if wanted != found as u128 {
        return Err(fault(format!(
            "the header calls for {wanted} bytes of entries, but the file holds {found}"
        )));
    }
    let field = match header.kind {
        'f' => Field::Real,
        'c' => Field::Complex,
        _ => Field::Integer,
    };
    let mut contents =
        Contents { rows, columns, field: Some(field), binary: true, ..Contents::default() };
    contents.cells.try_reserve_exact(found / size).map_err(|_| Error::no_memory(name))?;
    let mut text = String::new();
    for (at, value) in data.chunks_exact(size).enumerate() {
        let (row, column) = if header.is_by_columns {
            (at % rows, at / rows)
        } else {
            (at / columns, at % columns)
        };
        let start = text.len();
        if start > MAX_BYTES - LONGEST || text.try_reserve(LONGEST).is_err() {
            return Err(Error::no_memory(name));
        }
        header.spell(value, &mut text).expect("a string takes any text");
        let span = Span::new(start, text.len() - start);
        contents.cells.push(Cell { row: row as u32, column: column as u32, span });
    }
    Ok(TextMatrix { source: Source { name: name.into(), text }, contents })
}

const BROKEN: &str = "the header of this NumPy file is cut short, broken or of an unknown version";

/// The header's text, and the entries.
fn split(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let (length, rest) = match *bytes.get(MAGIC.len()..)? {
        [1, _, a, b, ref rest @ ..] => (u32::from_le_bytes([a, b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]), rest),
        _ => return None,
    };
    let (header, data) = rest.split_at_checked(length as usize)?;
    Some((str::from_utf8(header).ok()?, data))
}

impl Header {
    fn parse(text: &str) -> Result<Header, String> {
        let after = |key| Some(text.split_once(key)?.1.split_once(':')?.1.trim_start());
        let descr = after("descr").ok_or(BROKEN)?;
        let code = descr.strip_prefix(['\'', '"']).and_then(|it| it.split(['\'', '"']).next());
        let code = code.unwrap_or_else(|| descr.split_inclusive(']').next().unwrap_or(descr));
        let mut letters = code.trim_start_matches(['<', '>', '|', '=']).chars();
        let (kind, size) = match (letters.next(), letters.as_str().parse()) {
            (Some(kind @ ('b' | 'i' | 'u')), Ok(size @ (1 | 2 | 4 | 8)))
            | (Some(kind @ 'f'), Ok(size @ (2 | 4 | 8)))
            | (Some(kind @ 'c'), Ok(size @ (8 | 16))) => (kind, size),
            _ => {
                let cause = "save integers, float64 or complex128, as with astype(float)";
                return Err(format!("NumPy's type {} is not supported; {cause}", excerpt(code)));
            }
        };
        let shape =
            after("shape").and_then(|it| it.strip_prefix('(')?.split_once(')')).ok_or(BROKEN)?.0;
        let sides = shape.split(',').map(str::trim).filter(|side| !side.is_empty());
        let side =
            |side: &str| side.trim_end_matches('L').parse().ok().filter(|&side| side <= MAX_SIDE);
        let (rows, columns) =
            match sides.take(3).map(side).collect::<Option<Vec<usize>>>().as_deref() {
                Some([]) => (1, 1),
                Some(&[rows]) => (rows, 1),
                Some(&[rows, columns]) => (rows, columns),
                _ => {
                    let shape = excerpt(shape);
                    return Err(format!(
                        "the shape is {shape}, but a matrix has two sides of at most {MAX_SIDE}"
                    ));
                }
            };
        let is_by_columns = after("fortran_order").ok_or(BROKEN)?.starts_with("True");
        Ok(Header {
            kind,
            size,
            is_big_endian: code.starts_with('>'),
            is_by_columns,
            rows,
            columns,
        })
    }

    fn spell(&self, value: &[u8], text: &mut String) -> std::fmt::Result {
        let spare = 64 - 8 * self.size.min(8);
        match self.kind {
            'f' => write!(text, "{:e}", self.float(value)),
            'c' => {
                let (real, imaginary) = value.split_at(self.size / 2);
                write!(text, "{:e} {:e}", self.float(real), self.float(imaginary))
            }
            'i' => write!(text, "{}", (self.bits(value) << spare).cast_signed() >> spare),
            _ => write!(text, "{}", self.bits(value)),
        }
    }

    fn bits(&self, bytes: &[u8]) -> u64 {
        let append = |bits: u64, &byte: &u8| (bits << 8) | u64::from(byte);
        if self.is_big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rev().fold(0, append)
        }
    }

    fn float(&self, bytes: &[u8]) -> f64 {
        let bits = self.bits(bytes);
        match bytes.len() {
            8 => f64::from_bits(bits),
            4 => f32::from_bits(bits as u32).into(),
            _ => {
                let (exponent, fraction) = ((bits >> 10) & 31, bits & 1023);
                let size = match exponent {
                    0 => fraction as f64,
                    31 if fraction == 0 => f64::INFINITY,
                    31 => f64::NAN,
                    _ => ((1024 + fraction) << (exponent - 1)) as f64,
                };
                size / f64::from(if bits >> 15 == 0 { 1 << 24 } else { -1 << 24 })
            }
        }
    }
}
