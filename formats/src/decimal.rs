//! Decimal commas and grouped thousands, rewritten in place as plain numbers.

use crate::contents::Contents;
use crate::source::Source;
use crate::{DecimalMark, Error, excerpt};

const SPACES: [char; 3] = ['\u{a0}', '\u{202f}', '\u{2009}'];

/// Whether it is spelled as numbers are in some country, with a digit before and after any comma.
pub fn is_numeral(text: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let joins = |(at, _)| text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit);
    text.trim_start_matches(['+', '-', '.', '(']).starts_with(is_digit)
        && text.chars().all(|c| is_digit(c) || "+-.,/()eEdDij".contains(c) || SPACES.contains(&c))
        && text.match_indices(',').all(joins)
}

/// Whether it is a whole number with `mark` between its thousands.
fn is_grouped(text: &str, mark: char) -> bool {
    let mut groups =
        text.trim_start_matches(['+', '-']).split(|c| c == mark || SPACES.contains(&c));
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads =
        |group: &str| (1..=3).contains(&group.len()) && !group.starts_with('0') && digits(group);
    groups.next().is_some_and(leads)
        && groups.clone().next().is_some()
        && groups.all(|group| group.len() == 3 && digits(group))
}

/// The number with a decimal point and no groups, unless it is not written with this mark.
fn respelled(text: &str, mark: DecimalMark) -> Option<String> {
    let (decimal, group) = if mark == DecimalMark::Comma { (',', '.') } else { ('.', ',') };
    let (whole, fraction) = text.split_at(text.find(decimal).unwrap_or(text.len()));
    let groups = |c| c == group || SPACES.contains(&c);
    let most_marks = 1 + usize::from(text.contains(['/', 'i', 'j']));
    let valid = !fraction.contains(groups)
        && fraction.matches(decimal).count() <= most_marks
        && (!whole.contains(groups) || is_grouped(whole, group));
    valid.then(|| text.replace(groups, "").replace(decimal, "."))
}

pub fn settle(
    source: &mut Source,
    given: Option<DecimalMark>,
    separator: Option<char>,
    contents: &mut Contents,
) -> Result<(), Error> {
    let Some(mark) =
        given.map_or_else(|| find_mark(source, separator, contents), |it| Ok(Some(it)))?
    else {
        return Ok(());
    };
    contents.decimal_commas = mark == DecimalMark::Comma;
    for cell in &mut contents.cells {
        let text = source.slice(cell.span);
        if !is_numeral(text) {
            continue;
        }
        let Some(plain) = respelled(text, mark) else {
            let name = if mark == DecimalMark::Comma { "comma" } else { "point" };
            let cause = format!("{} is not a number with a decimal {name}", excerpt(text));
            return Err(source.error(text, cause));
        };
        cell.span = source.rewrite(cell.span, &plain);
    }
    Ok(())
}

/// The mark that the numbers show, if any of them must be rewritten.
fn find_mark(
    source: &Source,
    separator: Option<char>,
    contents: &mut Contents,
) -> Result<Option<DecimalMark>, Error> {
    let texts = contents.cells.iter().map(|cell| source.slice(cell.span));
    let with = |mark| texts.clone().filter(move |text| text.contains(mark) && is_numeral(text));
    let by_semicolons = separator == Some(';');
    let Some(first) = with(',').next() else {
        let may_group = by_semicolons && with('.').all(|text| is_grouped(text, '.'));
        if let Some(text) = may_group.then(|| with('.').next()).flatten() {
            let cause = "read the points as decimal points (--decimal point); if they group \
                         thousands, give --decimal comma";
            contents.warnings.push(source.error(text, cause));
        }
        return Ok(None);
    };
    let fits = |mark| with(',').chain(with('.')).all(|text| respelled(text, mark).is_some());
    let (mark, cause) = match (fits(DecimalMark::Comma), fits(DecimalMark::Point)) {
        (true, point) if !point || by_semicolons && with('.').next().is_none() => {
            let cause = match with('.').next() {
                None => "read the commas in numbers as decimal commas",
                Some(_) => {
                    "read the commas in numbers as decimal commas, and the points as grouping thousands"
                }
            };
            (DecimalMark::Comma, cause)
        }
        (false, true) => (DecimalMark::Point, "read the commas in numbers as grouping thousands"),
        (true, _) => {
            let cause = "may have a decimal comma, or a comma between thousands; give \
                         --decimal comma or --decimal point";
            return Err(source.error(first, format!("{} {cause}", excerpt(first))));
        }
        (false, false) => {
            let cause = "has a comma, but no one decimal mark fits all the numbers; use one \
                         mark and one separator throughout";
            return Err(source.error(first, format!("{} {cause}", excerpt(first))));
        }
    };
    contents.notes.push(source.error(first, cause));
    Ok(Some(mark))
}
