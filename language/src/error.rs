//! What is wrong with a procedure, and where.

use std::fmt;

/// Why a procedure cannot be read, run, specialised or compiled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The name of the file.
    pub file: String,
    /// The line, from 1; 0 if no line is to blame.
    pub line: u32,
    /// The cause.
    pub message: String,
    /// Whether the procedure is sound but has no answer: it divides by zero, meets a singular
    /// matrix or reaches an `error` statement.
    pub is_mathematical: bool,
}

impl Error {
    /// A fault of the procedure itself.
    pub fn new(file: &str, line: u32, message: impl Into<String>) -> Error {
        Error { file: file.into(), line, message: message.into(), is_mathematical: false }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            0 => write!(f, "{}: {}", self.file, self.message),
            line => write!(f, "{}:{line}: {}", self.file, self.message),
        }
    }
}

impl std::error::Error for Error {}
