//! What is wrong with a file, and where.

use std::fmt;

/// A position in a text. Both numbers count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// The line.
    pub line: usize,
    /// The character in that line.
    pub column: usize,
}

impl Place {
    /// The position just after `text`.
    pub(crate) fn after(text: &str) -> Place {
        // A carriage return is left only for a line end within a quoted cell.
        let ends = text.bytes().filter(|byte| b"\n\r".contains(byte)).count();
        let last_line = text.rsplit(['\n', '\r']).next().unwrap_or_default();
        Place { line: ends + 1, column: last_line.chars().count() + 1 }
    }
}

/// A fault in a file. It prints as `file:line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The file's name.
    pub file: String,
    /// Where the fault is, unless it concerns the whole file.
    pub place: Option<Place>,
    /// What is wrong.
    pub cause: String,
}

impl Error {
    pub(crate) fn whole_file(file: &str, cause: impl Into<String>) -> Error {
        Error { file: file.into(), place: None, cause: cause.into() }
    }

    pub(crate) fn no_memory(file: &str) -> Error {
        Error::whole_file(file, "there is no memory for more entries")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Some(Place { line, column }) => write!(f, "{}:{line}:{column}", self.file)?,
            None => write!(f, "{}", self.file)?,
        }
        write!(f, ": {}", self.cause)
    }
}

impl std::error::Error for Error {}

/// Quotes a file's text for a message: cut short, and with control characters escaped.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut shown = String::new();
    for character in text.chars().take(LONGEST) {
        match character {
            '"' | '\'' | '\\' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    let cut = if text.chars().nth(LONGEST).is_some() { "..." } else { "" };
    format!("`{shown}{cut}`")
}
