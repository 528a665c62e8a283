//! Reads and writes matrix files: Matrix Market, SMS, NumPy, rows of text (CSV, TSV or spaces) and
//! rows in brackets, packed by gzip or not.
//!
//! A [`TextMatrix`] knows its shape and where each entry is written. The entries stay text, so
//! that a number domain chosen later can parse them, and a sparse file stays sparse.
//!
//! ```
//! use gefamily_formats::{TextMatrix, Value};
//!
//! let matrix = TextMatrix::parse("pasted", b"1, 1/2\nx^2-1, 4".to_vec())?;
//! assert_eq!((matrix.rows(), matrix.columns()), (2, 2));
//! let entry = matrix.entries().nth(2).unwrap();
//! assert_eq!((entry.row, entry.column, entry.value), (1, 0, Value::Text("x^2-1")));
//! assert_eq!(matrix.error_at(&entry, "no symbols").to_string(), "pasted:2:1: no symbols");
//! # Ok::<(), gefamily_formats::Error>(())
//! ```

mod brackets;
mod contents;
mod decimal;
mod decode;
mod dialect;
mod doubts;
mod edges;
mod entry;
mod error;
mod gzip;
mod kind;
mod lookalike;
mod market;
mod matrix;
mod npy;
mod number;
mod options;
mod printout;
mod quotes;
mod read;
mod rows;
mod separator;
mod sms;
mod source;
mod write;

pub use decode::{read_source, tidy};
pub use entry::{Entry, Field, Sign, Value};
pub use error::{Error, Place, excerpt};
pub use matrix::TextMatrix;
pub use number::{Decimal, Number, Real};
pub use options::{DecimalMark, Options};
pub use write::Spelled;
