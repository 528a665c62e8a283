//! What programs print around a matrix: prompts, captions, indices and comments. It is written over
//! with spaces, so that nothing moves.

use crate::Error;
use crate::decimal::is_numeral;
use crate::error::excerpt;
use crate::source::{Source, Span};

const IN_BLOCKS: &str = "the matrix is printed in blocks of columns; save it to a file instead";

/// Clears what is no part of the matrix, and gives notes of it.
pub fn clear(source: &mut Source) -> Result<Vec<Error>, Error> {
    check_octave(source)?;
    let mut notes = Vec::new();
    if let Some(span) = first_line(source).and_then(caption).map(|it| source.span(it)) {
        source.blank(span);
    }
    if let Some(first) = first_line(source).filter(|it| it.trim_start().starts_with("[,1]")) {
        notes.push(source.error(first, format!("skipped the header {}", excerpt(first.trim()))));
        source.blank(source.span(first));
        blank_in_lines(source, row_index);
    }
    blank_in_lines(source, comment_after_numbers);
    match source.data_lines().find_map(|line| Some((line, obstacle(line.trim())?))) {
        Some((line, cause)) => Err(source.error(line, cause)),
        None => Ok(notes),
    }
}

fn first_line(source: &Source) -> Option<&str> {
    source.data_lines().next()
}

fn blank_in_lines(source: &mut Source, find: fn(&str) -> Option<&str>) {
    let mut from = 0;
    while let Some(line) = source.text[from..].split_inclusive('\n').next() {
        from += line.len();
        let found: Option<Span> = find(line.trim_end()).map(|piece| source.span(piece));
        found.into_iter().for_each(|span| source.blank(span));
    }
}

/// MATLAB's `A =`, a notebook's `Out[1]=`, or Julia's `2×2 Matrix{Float64}:`.
fn caption(line: &str) -> Option<&str> {
    let line = line.trim();
    if line.starts_with("Out[") {
        return line.find(['=', ':']).map(|end| &line[..=end]);
    }
    let is_name = |name: &str| name.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_type = line.ends_with("}:") && line.starts_with(|c: char| c.is_ascii_digit());
    (is_type || line.strip_suffix('=').is_some_and(|it| is_name(it.trim()))).then_some(line)
}

/// R's `[1,]`.
fn row_index(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let (number, _) = line.strip_prefix('[')?.split_once(",]")?;
    number.parse::<usize>().is_ok().then(|| &line[..number.len() + 3])
}

fn comment_after_numbers(line: &str) -> Option<&str> {
    let (row, comment) = line.split_at(line.find('#')?);
    let mut cells = row.split([' ', '\t', ',', ';']).filter(|cell| !cell.is_empty()).peekable();
    let is_comment = row.ends_with(' ') && comment.starts_with("# ");
    (is_comment && cells.peek().is_some() && cells.all(is_numeral)).then_some(comment)
}

/// Why a display with this line does not hold the matrix row by row.
fn obstacle(line: &str) -> Option<&'static str> {
    let is_range = |rest: &str| matches!(rest.split(' ').nth(1), Some("through" | "and"));
    if line.starts_with("[,") || line.strip_prefix("Columns ").is_some_and(is_range) {
        return Some(IN_BLOCKS);
    }
    let is_scale = line.strip_suffix(" *").is_some_and(|factor| is_numeral(factor.trim()));
    is_scale.then_some("this display is scaled and rounded; save the matrix to a file instead")
}

/// Octave's own format looks like rows under comments, also where it holds something else.
fn check_octave(source: &Source) -> Result<(), Error> {
    const ROWS: [&str; 4] = ["matrix", "complex matrix", "scalar", "complex scalar"];
    if !source.text.starts_with("# Created by Octave") {
        return Ok(());
    }
    let values = |key| source.text.lines().filter_map(move |line| line.strip_prefix(key));
    if let Some(second) = values("# name: ").nth(1) {
        return Err(source.error(second, "this is a second variable; save one matrix in each file"));
    }
    let is_rows = |kind: &&str| ROWS.contains(&kind.trim().trim_start_matches("float "));
    match values("# type: ").find(|kind| !is_rows(kind)).or_else(|| values("# ndims: ").next()) {
        Some(kind) => Err(source.error(
            kind,
            "Octave does not write this type row by row; use dlmwrite(FILE, full(A))",
        )),
        None => Ok(()),
    }
}
