//! Rows of text: a row a line, with commas, semicolons, tabs or spaces between the entries.

use crate::matrix::{Cell, Contents};
use crate::source::{MAX_SIDE, Source};
use crate::{Error, Number, Value, sms};

/// Begins the comment that stands for a matrix without entries. Its shape follows.
pub const EMPTY_MARK: &str = "# empty matrix:";

pub fn read(source: &Source) -> Result<Contents, Error> {
    let separator = find_separator(source);
    let mut contents = Contents::default();
    let (mut first_row, mut empty_row, mut empty_end) = (None, None, None);
    let mut cells = Vec::new();
    for line in source.data_lines() {
        cells.clear();
        split(source, line, separator, &mut cells)?;
        // Spreadsheets pad rows with separators. A value missing there leaves a short row.
        let length = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        if length == 0 {
            empty_row.get_or_insert(line);
            continue;
        }
        empty_end = empty_end.or(cells.get(length).copied().filter(|_| separator.is_some()));
        if let Some(column) = cells[..length].iter().position(|cell| cell.is_empty()) {
            let cause = format!("cell {} is empty; write 0 for a zero", column + 1);
            return Err(source.error(cells[column], cause));
        }
        let (first_line, columns) = *first_row.get_or_insert((line, length));
        if length != columns {
            let first = source.place(first_line).line;
            let noun = if length == 1 { "entry" } else { "entries" };
            let titled = Number::parse(Value::Text(source.slice(contents.cells[0].span))).is_none();
            let hint = if titled { "; if that is a title, begin it with #" } else { "" };
            let cause =
                format!("this row has {length} {noun}, but line {first} has {columns}{hint}");
            return Err(source.error(line, cause));
        }
        if contents.cells.try_reserve(length).is_err() {
            return Err(source.error(line, "there is no memory for more entries"));
        }
        let row = contents.rows as u32;
        let cell = |(column, text): (u32, &&str)| Cell { row, column, span: source.span(text) };
        contents.cells.extend((0..).zip(&cells[..length]).map(cell));
        (contents.rows, contents.columns) = (contents.rows + 1, columns);
    }
    let Some((first_line, _)) = first_row else {
        let absent = || Error::whole_file(&source.name, "there is no matrix in it");
        return empty_matrix(&source.text).ok_or_else(absent);
    };
    let bannerless = looks_like_coordinates(source, &contents).then_some(first_line);
    let separated_sms = looks_like_sms(source, &contents).then_some(first_line);
    let doubts = [
        (empty_row, "skipped rows of empty cells"),
        (empty_end, "skipped empty cells at the ends of rows"),
        (bannerless, "read as rows of text, though it looks like Matrix Market without its banner"),
        (separated_sms, "read as rows of text, though it looks like SMS with separators"),
    ];
    let warning = |(place, cause): (Option<&str>, &str)| Some(source.error(place?, cause));
    contents.warnings = doubts.into_iter().filter_map(warning).collect();
    Ok(contents)
}

/// One separator serves the whole file; `None` stands for runs of spaces and tabs.
///
/// The comma comes last so that `1,5;2,5` is two doubtful entries, never three plausible ones.
fn find_separator(source: &Source) -> Option<char> {
    let tabbed = |line: &str| line.trim().contains('\t') && !line.contains(",\t");
    if source.data_lines().any(|line| line.contains(';')) {
        Some(';')
    } else if source.data_lines().all(tabbed) {
        Some('\t')
    } else {
        source.data_lines().any(|line| line.contains(',')).then_some(',')
    }
}

/// Adds the cells of a line, without the quotes and space around them.
fn split<'a>(
    source: &Source,
    line: &'a str,
    separator: Option<char>,
    cells: &mut Vec<&'a str>,
) -> Result<(), Error> {
    let separates = |c: char| separator.map_or(c == ' ' || c == '\t', |separator| c == separator);
    let pads = |c: char| c.is_whitespace() && Some(c) != separator;
    let mut rest = line;
    loop {
        rest = rest.trim_start_matches(pads);
        let mut skip = 0;
        if let Some(quoted) = rest.strip_prefix('"') {
            let unclosed = || source.error(rest, "this quotation mark is never closed");
            skip = quoted.find('"').ok_or_else(unclosed)? + 2;
        }
        let end = rest[skip..].find(separates).map_or(rest.len(), |length| skip + length);
        let cell = rest[..end].trim_end();
        let unquoted = cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"'));
        cells.push(unquoted.map_or(cell, str::trim));
        match rest.get(end + 1..) {
            Some(after) => rest = after,
            None => return Ok(()),
        }
    }
}

/// Whether the first row could count the others, and they could be its indices and values.
fn looks_like_coordinates(source: &Source, contents: &Contents) -> bool {
    if contents.columns != 3 || contents.rows <= 3 {
        return false;
    }
    let number = |at: usize| source.slice(contents.cells[at].span).parse::<usize>().unwrap_or(0);
    let is_index = |row, side| (1..=number(side)).contains(&number(3 * row + side));
    number(2) == contents.rows - 1
        && (1..contents.rows).all(|row| is_index(row, 0) && is_index(row, 1))
}

fn looks_like_sms(source: &Source, contents: &Contents) -> bool {
    let row = |row: usize| [0, 1, 2].map(|at| source.slice(contents.cells[3 * row + at].span));
    contents.columns == 3
        && row(0)[2] == "M"
        && sms::is_header(&row(0))
        && row(contents.rows - 1) == ["0"; 3]
}

fn empty_matrix(text: &str) -> Option<Contents> {
    let (rows, columns) = text.trim().strip_prefix(EMPTY_MARK)?.split_once('x')?;
    let side = |text: &str| text.trim().parse().ok().filter(|&side| side <= MAX_SIDE);
    let (rows, columns) = (side(rows)?, side(columns)?);
    (rows == 0 || columns == 0).then(|| Contents { rows, columns, ..Contents::default() })
}
