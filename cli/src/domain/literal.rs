//! The first step of reading an entry, shared by the domains whose entries are plain numbers.

use super::Refusal;
use gefamily_formats::{Number, Real, Value};

pub fn invalid(cause: impl Into<String>) -> Refusal {
    Refusal::Invalid(cause.into())
}

/// A number with no zero below a fraction's stroke.
pub fn number(value: Value<'_>) -> Result<Number<'_>, Refusal> {
    let number = Number::parse(value).ok_or_else(|| invalid(why_not_a_number(value)))?;
    let parts = std::iter::once(number.real).chain(number.imaginary);
    if parts.filter_map(|part| part.denominator).any(|below| below.is_zero()) {
        return Err(invalid("divides by zero"));
    }
    Ok(number)
}

/// The same, with no imaginary part but zero.
pub fn real(value: Value<'_>) -> Result<Real<'_>, Refusal> {
    let number = number(value)?;
    match number.imaginary {
        Some(part) if !part.is_zero() => Err(invalid("is complex; try --domain c64")),
        _ => Ok(number.real),
    }
}

fn why_not_a_number(value: Value<'_>) -> &'static str {
    let Value::Text(text) = value else { return "is not a pair of numbers" };
    let word = text.trim_start_matches(['+', '-']).to_ascii_lowercase();
    if matches!(&*word, "nan" | "inf" | "infinity") {
        "is not a finite number"
    } else if text.contains(char::REPLACEMENT_CHARACTER) {
        "is not a number; save the file as UTF-8"
    } else if text.contains(['[', ']', '{', '}']) {
        "is not a number; write a row a line, without brackets"
    } else if word.starts_with(char::is_alphabetic) {
        "is not a number; if this line is a title or a header, begin it with #"
    } else if text.contains(',') {
        "is not a number; write a decimal point, and no separator of thousands"
    } else if text.contains([' ', '\t']) {
        "is not a number; use one kind of separator throughout the file"
    } else {
        "is not a number"
    }
}
