//! A file's text, and pieces of it that remember where they are.

use crate::{Error, Place, excerpt};

/// The most rows or columns that a file may declare.
pub const MAX_SIDE: usize = i32::MAX as usize;

/// The longest text that a `Span` can address.
pub const MAX_BYTES: usize = u32::MAX as usize;

/// Stands for a line end within a quoted cell. Decoding leaves no other carriage return.
pub const FOLD: &str = "\r";

/// A range of bytes in a `Source`. Lines are counted only when a message needs them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The span of this many bytes from `start`.
    pub fn new(start: usize, length: usize) -> Span {
        Span { start: start as u32, end: (start + length) as u32 }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of a later one.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

/// Decoded text of at most `MAX_BYTES`, with the name of its file.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// Where `piece`, a slice of this text, lies.
    pub fn span(&self, piece: &str) -> Span {
        let start = piece.as_ptr().addr() - self.text.as_ptr().addr();
        Span { start: start as u32, end: (start + piece.len()) as u32 }
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// Writes a text that is no longer over a span, padded so that nothing moves, and gives its span.
    pub fn rewrite(&mut self, span: Span, text: &str) -> Span {
        let range = span.range();
        let padding = " ".repeat(range.len() - text.len());
        self.text.replace_range(range.clone(), &[text, &padding].concat());
        Span::new(range.start, text.len())
    }

    pub fn blank(&mut self, span: Span) {
        self.rewrite(span, "");
    }

    pub fn place(&self, piece: &str) -> Place {
        Place::after(&self.text[..self.span(piece).start as usize])
    }

    /// An error at the start of `piece`.
    pub fn error(&self, piece: &str, cause: impl Into<String>) -> Error {
        Error { file: self.name.clone(), place: Some(self.place(piece)), cause: cause.into() }
    }

    /// The value of `word`, a slice of this text, which `what` names if it is out of range.
    pub fn whole_number(
        &self,
        word: &str,
        what: &str,
        low: usize,
        high: usize,
    ) -> Result<usize, Error> {
        word.parse().ok().filter(|number| (low..=high).contains(number)).ok_or_else(|| {
            let found = excerpt(word);
            let cause = format!("{what} must be a whole number from {low} to {high}, not {found}");
            self.error(word, cause)
        })
    }

    /// The lines that are neither blank nor comments.
    pub fn data_lines(&self) -> impl Iterator<Item = &str> + Clone {
        self.text.lines().filter(|line| !holds_no_data(line))
    }
}

pub fn holds_no_data(line: &str) -> bool {
    let line = line.trim_start();
    line.is_empty()
        || line.starts_with("```")
        || line.starts_with('%')
        || line.starts_with('#') && !begins_with_cell(line)
}

/// Whether the `#` at the start is a spreadsheet's: an error value in any language, or the name of
/// a column of row numbers. Such a row must not vanish as a comment.
fn begins_with_cell(line: &str) -> bool {
    const FAILED_CELLS: [&str; 8] =
        ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!", "#SPILL!"];
    let (cell, rest) = line.split_at(line.find([',', ';', '\t', ' ']).unwrap_or(line.len()));
    let is_failed =
        cell == "#NV" || cell.ends_with(['!', '?']) && !cell.contains(char::is_lowercase);
    FAILED_CELLS.iter().any(|failed| line.starts_with(failed))
        || rest.starts_with([',', ';']) && (is_failed || cell.bytes().all(|byte| byte == b'#'))
}
