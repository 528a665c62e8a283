//! Why a value is not an entry, with the likely way out.

use super::Refusal;
use gefamily::algebra::{Expression, ParseError};

pub fn invalid(cause: impl Into<String>) -> Refusal {
    Refusal::Invalid(cause.into())
}

/// Whether a word stands for a missing or infinite value, and so is not meant as a symbol.
pub fn is_not_finite(word: &str) -> bool {
    let word = word.trim_start_matches(['+', '-']);
    let spellings = ["nan", "inf", "infinity", "nanj", "infj", "null", "none"];
    matches!(word, "NA" | "N/A") || spellings.iter().any(|known| word.eq_ignore_ascii_case(known))
}

pub fn why_unreadable(text: &str, error: &ParseError, domain: &str) -> Refusal {
    let mend = if is_not_finite(text) {
        return invalid("is not a finite number");
    } else if text.contains(char::REPLACEMENT_CHARACTER) {
        "save the file as UTF-8"
    } else if text.contains(['[', ']', '{', '}']) {
        "put brackets around the whole matrix or nowhere, and begin a title above them with #"
    } else if text.contains(',') {
        "write a decimal point, and no separator of thousands"
    } else if text.contains(|c: char| c.is_whitespace()) && Expression::parse(text).is_err() {
        "use one kind of separator throughout the file, and begin a title with #"
    } else {
        return invalid(format!("cannot be read in the domain {domain}: {}", error.cause));
    };
    invalid(format!("is not a number; {mend}"))
}
