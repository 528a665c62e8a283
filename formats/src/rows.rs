//! Rows of text: a row a line, with commas, semicolons, tabs or spaces between the entries.

use crate::matrix::Contents;
use crate::source::{MAX_SIDE, Source};
use crate::{Error, Options, decimal, edges, separator, sms};

/// Begins the comment that stands for a matrix without entries. Its shape follows.
pub const EMPTY_MARK: &str = "# empty matrix:";

pub fn read(source: &mut Source, options: Options) -> Result<Contents, Error> {
    let mut contents = Contents::default();
    let separator = gather(source, options, &mut contents)?;
    if contents.cells.is_empty() {
        let absent = || Error::whole_file(&source.name, "there is no matrix in it");
        return empty_matrix(&source.text).ok_or_else(absent);
    }
    edges::strip(source, options, &mut contents)?;
    contents.measure(source)?;
    let Some(first) = contents.cells.first().map(|cell| source.slice(cell.span)) else {
        return Err(Error::whole_file(&source.name, "there is no matrix in it, only labels"));
    };
    for (is_so, format) in [
        (looks_like_coordinates(source, &contents), "Matrix Market without its banner"),
        (looks_like_sms(source, &contents), "SMS with separators"),
    ] {
        let cause = format!("read as rows of text, though it looks like {format}");
        contents.warnings.extend(is_so.then(|| source.error(first, cause)));
    }
    decimal::settle(source, options.decimal, separator, &mut contents)?;
    Ok(contents)
}

/// Takes the cells of every line, labels and all, and gives what separates them.
fn gather(
    source: &Source,
    options: Options,
    contents: &mut Contents,
) -> Result<Option<char>, Error> {
    let mut lines = source.data_lines();
    let declared = lines.clone().next().and_then(separator::declared);
    if let Some(line) = declared.and_then(|_| lines.next()) {
        contents.notes.push(source.error(line, "skipped the line that names the separator"));
    }
    let separator = declared.or_else(|| separator::find(lines.clone(), options));
    let (mut empty_row, mut empty_end) = (None, None);
    for (row, line) in lines.enumerate() {
        let start = contents.cells.len();
        split(source, (row, line), separator, contents)?;
        // Spreadsheets pad rows with separators. A value missing there leaves a short row.
        let cells = &contents.cells[start..];
        let last = cells.iter().rposition(|cell| !cell.span.range().is_empty());
        let length = last.map_or(0, |last| last + 1);
        if length == 0 {
            empty_row.get_or_insert(line);
        } else if separator.is_some() && length > 1 {
            empty_end = empty_end.or(cells.get(length).map(|cell| source.slice(cell.span)));
        }
        contents.cells.truncate(start + length);
    }
    let doubts = [
        (empty_row, "skipped rows of empty cells"),
        (empty_end, "skipped empty cells at the ends of rows"),
    ];
    let warning = |(place, cause): (Option<&str>, &str)| Some(source.error(place?, cause));
    contents.warnings = doubts.into_iter().filter_map(warning).collect();
    Ok(separator)
}

/// Adds the cells of a line, without the quotes and space around them.
fn split(
    source: &Source,
    (row, line): (usize, &str),
    separator: Option<char>,
    contents: &mut Contents,
) -> Result<(), Error> {
    let separates = |c: char| separator.map_or(c == ' ' || c == '\t', |separator| c == separator);
    let pads = |c: char| c.is_whitespace() && Some(c) != separator;
    let (mut rest, mut column) = (line, 0);
    loop {
        rest = rest.trim_start_matches(pads);
        let mut skip = 0;
        // A doubled quotation mark closes and opens again.
        while let Some(quoted) = rest[skip..].strip_prefix('"') {
            let unclosed = || source.error(rest, "this quotation mark is never closed");
            skip += quoted.find('"').ok_or_else(unclosed)? + 2;
        }
        let end = rest[skip..].find(separates).map_or(rest.len(), |length| skip + length);
        contents.push(source, (row, column), separator::unquoted(&rest[..end]))?;
        match rest.get(end + 1..) {
            Some(after) => (rest, column) = (after, column + 1),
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
