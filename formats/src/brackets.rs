//! Matrices pasted from a program: `[[1, 2], [3, 4]]`, `A = [1 2; 3 4];` and their kin.

use crate::contents::Contents;
use crate::quotes::unquoted;
use crate::source::{Source, Span};
use crate::{Error, excerpt};

const OPEN: [char; 2] = ['[', '{'];
const CLOSE: [char; 2] = [']', '}'];
const BRACKETS: [char; 4] = ['[', '{', ']', '}'];

/// Where the first bracket is, if nothing but a title, an assignment or a call comes before it.
pub fn find_start(source: &Source) -> Option<usize> {
    let mut lines = source.data_lines().skip(title(source).iter().count());
    let first = lines.next()?;
    let line = if first.trim_end().ends_with(['=', '(']) { lines.next()? } else { first };
    let (before, rest) = line.split_at(line.find(OPEN)?);
    let is_lead = before.trim().is_empty() || before.trim_end().ends_with(['=', '(']);
    // A title or a header may have units in brackets, but then no later line has any.
    let is_label = rest.matches(OPEN).count() == rest.matches(CLOSE).count()
        && rest.contains(char::is_alphabetic)
        && lines.clone().next().is_some()
        && !lines.any(|line| line.contains(BRACKETS));
    (is_lead && !is_label).then(|| source.span(rest).range().start)
}

fn title(source: &Source) -> Option<&str> {
    source.data_lines().next().map(str::trim).filter(|line| {
        let has_word = line.chars().take_while(|c| c.is_alphabetic()).count() > 2;
        (has_word || line.ends_with(':')) && !line.contains(BRACKETS) && !line.ends_with(['=', '('])
    })
}

pub fn read(source: &mut Source, start: usize) -> Result<Contents, Error> {
    blank_comments(source, start);
    let mut reader = Reader { source, contents: Contents::default(), rows: 0 };
    let text = &source.text[start..];
    let is_nested = text[1..].trim_start().starts_with(OPEN);
    let mut rest = if is_nested { text[1..].trim_start() } else { text };
    while rest.starts_with(OPEN) {
        let end = rest[1..].find(BRACKETS).ok_or_else(|| unclosed(source, rest))? + 1;
        if rest[end..].starts_with(OPEN) {
            return Err(source.error(&rest[end..], "a row cannot hold another list"));
        }
        let inside = &rest[1..end];
        if is_nested {
            reader.row(inside, true)?
        } else {
            reader.lines(inside)?
        }
        rest =
            rest[end + 1..].trim_start_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
    }
    if is_nested {
        rest = rest.strip_prefix(CLOSE).ok_or_else(|| match rest {
            "" => unclosed(source, text),
            _ => source.error(rest, format!("expected a row in brackets, found {}", excerpt(rest))),
        })?;
    }
    let rest = rest.trim_start_matches(|c: char| c.is_whitespace() || ",;:)`".contains(c));
    let is_type = rest.starts_with("dtype") && rest.trim_end().lines().count() == 1;
    if !rest.is_empty() && !is_type {
        let cause = format!("{} follows the matrix", excerpt(rest.trim_end()));
        return Err(source.error(rest, cause));
    }
    let mut contents = reader.contents;
    let note = |line| source.error(line, format!("skipped the title {}", excerpt(line)));
    contents.notes.extend(title(source).map(note));
    contents.measure(source)?;
    Ok(contents)
}

fn unclosed(source: &Source, bracket: &str) -> Error {
    source.error(bracket, "this bracket is never closed")
}

/// Writes spaces over each comment that follows a space, a bracket or a separator.
fn blank_comments(source: &mut Source, mut from: usize) {
    while let Some(start) = source.text[from..].find(['%', '#']).map(|at| from + at) {
        let rest = &source.text[start..];
        let is_entry =
            rest.starts_with('%') && source.text[..start].ends_with(|c: char| c.is_ascii_digit());
        let length = if is_entry { 1 } else { rest.find('\n').unwrap_or(rest.len()) };
        from = start + length;
        if !is_entry {
            source.blank(Span::new(start, length));
        }
    }
}

struct Reader<'a> {
    source: &'a Source,
    contents: Contents,
    rows: usize,
}

impl Reader<'_> {
    /// Rows as MATLAB has them: a semicolon ends one, and so does a line without `...`.
    fn lines(&mut self, text: &str) -> Result<(), Error> {
        let mut start = 0;
        for (end, mark) in text.match_indices([';', '\n']).chain([(text.len(), ";")]) {
            let row = &text[start..end];
            if mark == "\n" && row.trim_end_matches([' ', '\t']).ends_with("...") {
                continue;
            }
            if !matches!(row.trim(), "" | "...") {
                self.row(row, false)?;
            }
            start = end + 1;
        }
        Ok(())
    }

    fn row(&mut self, text: &str, is_list: bool) -> Result<(), Error> {
        let source = self.source;
        if let Some(at) = text.find("...").filter(|&at| is_list || !text[at..].contains('\n')) {
            let cause = "entries are left out here; print the whole matrix, or save it to a file";
            return Err(source.error(&text[at..], cause));
        }
        let (row, mut column) = (self.rows, 0);
        self.rows += 1;
        let mut add = |cell: &str| {
            column += 1;
            self.contents.push(source, (row, column - 1), unquoted(cell))
        };
        if text.trim().is_empty() {
            return add(text);
        }
        for part in text.split("...").map(str::trim).filter(|part| !part.is_empty()) {
            if part.contains(',') {
                part.strip_suffix(',').unwrap_or(part).split(',').try_for_each(&mut add)?;
                continue;
            }
            let mut words = part.split_ascii_whitespace().peekable();
            while let Some(first) = words.next() {
                let (mut last, mut depth) = (first, nesting(first));
                while let Some(next) = words.next_if(|next| depth > 0 || joins(last, next, is_list))
                {
                    (last, depth) = (next, depth + nesting(next));
                }
                add(source.slice(source.span(first).to(source.span(last))))?;
            }
        }
        Ok(())
    }
}

fn nesting(word: &str) -> isize {
    word.matches('(').count() as isize - word.matches(')').count() as isize
}

/// Whether the space between two words lies within an entry, as in `x - 1` but not `x -1`.
fn joins(word: &str, next: &str, is_list: bool) -> bool {
    // NumPy lines up complex numbers as `1. +2.j`.
    let is_imaginary = next.starts_with(['+', '-']) && next.ends_with('j') && next.contains('.');
    word.ends_with(['+', '-', '*', '/', '^'])
        || matches!(next, "+" | "-")
        || next.starts_with(['*', '/', '^'])
        || is_list && is_imaginary && word.contains('.') && !word.ends_with('j')
}
