//! What separates the cells of a row. One separator serves a file; `None` is a run of spaces.

use crate::decimal::is_numeral;
use crate::{DecimalMark, Options};

/// The separator in Excel's first line `sep=;`.
pub fn declared(line: &str) -> Option<char> {
    let (key, value) = line.trim_matches(['"', ' ']).split_once('=')?;
    let separator = value.chars().next().filter(|c| ",;\t|:".contains(*c))?;
    key.eq_ignore_ascii_case("sep").then_some(separator)
}

/// The comma comes last, since it may be a decimal mark.
pub fn find<'a>(lines: impl Iterator<Item = &'a str> + Clone, options: Options) -> Option<char> {
    // A title's punctuation says nothing about the rows.
    let begins_with_number = |line| words(line).next().is_some_and(is_numeral);
    let titles = lines.clone().position(begins_with_number);
    let titles = titles.or_else(|| lines.clone().position(|line| !is_mostly_words(line)));
    let last = || lines.clone().count().saturating_sub(1).min(1);
    let lines = lines.clone().skip(titles.unwrap_or_else(last));
    let any = |mark| lines.clone().any(|line| has_outside_quotes(line, mark));
    let tabbed = |line: &str| line.trim().contains('\t') && !line.contains(",\t");
    let spaced = |line: &str| {
        let mut words = line.split_whitespace();
        let is_number = |word: &str| is_numeral(word) && word.matches(',').count() < 2;
        (options.expects_decimal_commas && !line.contains('.') || words.clone().nth(1).is_some())
            && words.all(is_number)
    };
    if any(';') {
        Some(';')
    } else if lines.clone().filter(|line| !line.trim().is_empty()).all(tabbed) {
        Some('\t')
    } else if !any(',') || lines.clone().all(spaced) {
        None
    } else {
        (options.decimal != Some(DecimalMark::Comma) || any('"')).then_some(',')
    }
}

fn has_outside_quotes(line: &str, mark: char) -> bool {
    line.contains(mark) && (mark == '"' || line.split('"').step_by(2).any(|it| it.contains(mark)))
}

fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split([' ', '\t', ',', ';', '"']).filter(|word| !word.is_empty())
}

fn is_mostly_words(line: &str) -> bool {
    let numbers = words(line).filter(|word| is_numeral(word)).count();
    !words(line).next().is_some_and(is_numeral) && 2 * numbers <= words(line).count()
}
