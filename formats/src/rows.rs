//! Rows of text: a row a line, with commas, semicolons, tabs or spaces between the entries.

use crate::contents::Contents;
use crate::source::{MAX_SIDE, Source, holds_no_data};
use crate::{Error, Options, decimal, doubts, edges, quotes, separator};

/// Begins the comment that stands for a matrix without entries. Its shape follows.
pub const EMPTY_MARK: &str = "# empty matrix:";

pub fn read(source: &mut Source, options: Options) -> Result<Contents, Error> {
    let mut contents = Contents::default();
    quotes::fold_lines(source);
    let separator = gather(source, options, &mut contents)?;
    if contents.cells.is_empty() {
        let absent = || Error::whole_file(&source.name, "there is no matrix in it");
        return empty_matrix(&source.text).ok_or_else(absent);
    }
    skip_margin(source, &mut contents);
    contents.notes.extend(separator.and_then(|separator| commented_row(source, separator)));
    let settled = edges::strip(source, options, &mut contents)?;
    contents.measure(source)?;
    if contents.cells.is_empty() {
        return Err(Error::whole_file(&source.name, "there is no matrix in it, only labels"));
    }
    decimal::settle(source, options.decimal, separator, &mut contents)?;
    doubts::raise(source, settled, separator, &mut contents);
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
        let unclosed = || source.error(rest, "this quotation mark is never closed");
        let mut skip = quotes::length(rest).ok_or_else(unclosed)?;
        if separator.is_none() && skip == 0 {
            skip = spaced_complex(rest).unwrap_or(0);
        }
        let end = rest[skip..].find(separates).map_or(rest.len(), |length| skip + length);
        contents.push(source, (row, column), quotes::unquoted(&rest[..end]))?;
        match rest.get(end + 1..) {
            Some(after) => (rest, column) = (after, column + 1),
            None => return Ok(()),
        }
    }
}

/// The length of a number as MATLAB displays it, `1.5 - 2.0i`, if the text begins with one.
fn spaced_complex(text: &str) -> Option<usize> {
    let (real, rest) = text.split_once([' ', '\t'])?;
    let rest = rest.strip_prefix("+ ").or_else(|| rest.strip_prefix("- "))?.trim_start();
    let imaginary = rest.split([' ', '\t']).next()?;
    let is_number = decimal::is_numeral(real) && decimal::is_numeral(imaginary);
    (is_number && imaginary.ends_with(['i', 'j']))
        .then(|| text.len() - rest.len() + imaginary.len())
}

/// Drops the empty columns left of a table that does not begin in a sheet's first.
fn skip_margin(source: &Source, contents: &mut Contents) {
    let rows = contents.cells.chunk_by(|a, b| a.row == b.row);
    let margins =
        rows.clone().map(|row| row.iter().take_while(|it| it.span.range().is_empty()).count());
    let Some(margin @ 1..) = margins.min().filter(|_| rows.count() > 1) else { return };
    let first = source.slice(contents.cells[0].span);
    contents.warnings.push(source.error(first, "skipped empty cells at the starts of rows"));
    contents.cells.retain(|cell| cell.column as usize >= margin);
    contents.cells.iter_mut().for_each(|cell| cell.column -= margin as u32);
}

/// A note of the first comment that could be a row, as one with the label `% growth` is.
fn commented_row(source: &Source, separator: char) -> Option<Error> {
    let ends_in_number = |line: &str| {
        line.rsplit_once(separator)
            .is_some_and(|(_, last)| decimal::is_numeral(quotes::unquoted(last)))
    };
    let line = source.text.lines().find(|line| holds_no_data(line) && ends_in_number(line))?;
    Some(
        source
            .error(line, "skipped this line as a comment; if it is a row, put its label in quotes"),
    )
}

fn empty_matrix(text: &str) -> Option<Contents> {
    let (rows, columns) = text.trim().strip_prefix(EMPTY_MARK)?.split_once('x')?;
    let side = |text: &str| text.trim().parse().ok().filter(|&side| side <= MAX_SIDE);
    let (rows, columns) = (side(rows)?, side(columns)?);
    (rows == 0 || columns == 0).then(|| Contents { rows, columns, ..Contents::default() })
}
