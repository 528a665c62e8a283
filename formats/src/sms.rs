//! SMS, the sparse format of LinBox: `rows columns M`, then `row column value` lines, then `0 0 0`.

use crate::contents::{Cell, Contents};
use crate::source::{MAX_SIDE, Source};
use crate::{Error, excerpt};

/// The letters that end a header. They hint at a domain, but the entries are a better guide.
const KINDS: [&str; 8] = ["M", "I", "R", "P", "m", "i", "r", "p"];

/// Whether these are the words of a header.
pub fn is_header(words: &[&str]) -> bool {
    matches!(words, [rows, columns, kind]
        if is_digits(rows) && is_digits(columns) && KINDS.contains(kind))
}

/// Whether the text is SMS, whole or cut short.
///
/// A header could also be a row of a matrix of symbols. `M` is what nearly every SMS file has, so
/// it needs less evidence from the other lines than the other letters do.
pub fn is_sms(source: &Source) -> bool {
    let mut lines = source.data_lines();
    let header = lines.next().map(words).unwrap_or_default();
    if !is_header(&header) {
        return false;
    }
    let is_index = |word: &str, side: &str| {
        word.parse::<u64>().is_ok_and(|index| (1..=side.parse().unwrap_or(0)).contains(&index))
    };
    let could_be_entry = |line: &str| match words(line)[..] {
        [row, column, _] => is_index(row, header[0]) && is_index(column, header[1]),
        _ => true,
    };
    let is_ended = lines.clone().any(is_end);
    let fits = lines.take_while(|line| !is_end(line)).all(could_be_entry);
    if header[2] == "M" { is_ended || fits } else { is_ended && fits }
}

pub fn read(source: &Source) -> Result<Contents, Error> {
    let mut lines = source.data_lines();
    let header = lines.next().unwrap_or(&source.text);
    let sizes = words(header);
    let rows = source.whole_number(sizes[0], "the number of rows", 0, MAX_SIDE)?;
    let columns = source.whole_number(sizes[1], "the number of columns", 0, MAX_SIDE)?;
    let Some(count) = lines.clone().position(is_end) else {
        let cause = "this SMS file is cut short: it does not end with `0 0 0`; \
                     if it is meant as rows of text, put commas between the entries";
        return Err(source.error(lines.last().unwrap_or(header), cause));
    };
    let mut contents = Contents { rows, columns, sparse: true, ..Contents::default() };
    if contents.cells.try_reserve_exact(count).is_err() {
        return Err(source.error(header, format!("there is no memory for {count} entries")));
    }
    for line in lines.by_ref().take(count) {
        let [row, column, value] = words(line)[..] else {
            let found = excerpt(line.trim());
            let cause = format!("expected a row, a column and a value, found {found}");
            return Err(source.error(line, cause));
        };
        let row = source.whole_number(row, "the row", 1, rows)? as u32 - 1;
        let column = source.whole_number(column, "the column", 1, columns)? as u32 - 1;
        contents.cells.push(Cell { row, column, span: source.span(value) });
    }
    match lines.nth(1) {
        Some(line) => {
            Err(source.error(line, "there is more after `0 0 0`, which ends an SMS file"))
        }
        None => Ok(contents),
    }
}

/// Enough of a line's words to tell whether it has three.
fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().take(4).collect()
}

fn is_digits(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_end(line: &str) -> bool {
    line.split_whitespace().eq(["0"; 3])
}
