//! Cells that would pass for arithmetic or symbols, but are something else.

use crate::contents::Contents;
use crate::dialect::truth;
use crate::error::excerpt;
use crate::source::Source;
use crate::{Error, Number, Real, Value};

const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec";

/// Refuses the first such cell.
pub fn check(source: &Source, contents: &Contents) -> Result<(), Error> {
    let texts = contents.cells.iter().map(|cell| source.slice(cell.span));
    let is_number = |text: &&str| Number::parse(Value::Text(text)).is_some();
    let mut others = texts.clone().filter(|text| !is_number(text));
    let Some(first) = others.clone().next() else { return Ok(()) };
    let found = if others.clone().all(|it| it == "n/a") && texts.clone().any(|it| is_number(&it)) {
        Some((first, "marks a missing value; for the quotient, write n/(a)"))
    } else {
        others.find_map(|text| Some((text, what_else(text)?)))
    };
    found.map_or(Ok(()), |(text, cause)| {
        Err(source.error(text, format!("{} {cause}", excerpt(text))))
    })
}

fn what_else(text: &str) -> Option<&'static str> {
    let is_float = |part: &str| part.contains('.') && Real::parse(part).is_some();
    let is_hexadecimal = |digits: &str| digits.starts_with(|c: char| c.is_ascii_hexdigit());
    if is_date(text) {
        return Some("looks like a date; if it is arithmetic, put it in brackets");
    } else if truth(text).is_some() {
        return Some("is a truth value among other entries; write 1 or 0");
    } else if text.trim_start_matches('-').strip_prefix("0x").is_some_and(is_hexadecimal) {
        return Some("is hexadecimal; write it in decimal");
    }
    let mut signs = text.match_indices(['+', '-']).map(|(at, _)| at);
    let joint = signs.find(|&at| at > 0 && !text[..at].ends_with(['e', 'E', 'd', 'D']))?;
    let (before, after) = (&text[..joint], &text[joint + 1..]);
    if text.contains(' ') || !is_float(before) {
        None
    } else if after.len() == 3 && after.bytes().all(|byte| byte.is_ascii_digit()) {
        Some("may have an exponent that Fortran wrote without its letter; put E before the sign")
    } else {
        let is_run = after.split('-').next().is_some_and(is_float)
            || after.len() > 1 && after.contains('.') && before.contains(['E', 'D']);
        is_run.then_some("may be numbers that have run together; put a separator between them")
    }
}

/// Whether it begins as `2024-01-31`, `31/1/24`, `2024-01`, `2023-24` or a spreadsheet's `1-Feb`.
pub fn is_date(text: &str) -> bool {
    let date = text.split([' ', 'T']).next().unwrap_or(text);
    let Some(mark) = date.chars().find(|c| "-/.".contains(*c)) else { return false };
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let within = |part: &str, low: u32, high: u32| {
        digits(part) && part.parse().is_ok_and(|number| (low..=high).contains(&number))
    };
    let (day, year) = (|part| within(part, 1, 31), |part| within(part, 1900, 2100));
    let any_year = |part| year(part) || str::len(part) == 2 && digits(part);
    let month = |part: &str| MONTHS.split(' ').any(|it| it.eq_ignore_ascii_case(part));
    let mut parts = date.split(mark);
    match [(); 4].map(|()| parts.next()) {
        [Some(a), Some(b), Some(c), None] => {
            (day(b) || month(b)) && (year(a) && day(c) || day(a) && any_year(c))
        }
        [Some(a), Some(b), None, _] if mark == '-' => {
            year(a) && any_year(b) || day(a) && month(b) || month(a) && any_year(b)
        }
        _ => false,
    }
}
