//! Why a value is not an entry, with the likely way out.

use super::interface::Refusal;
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
    invalid(match mend(text) {
        _ if is_not_finite(text) => "is not a finite number".into(),
        Some(mend) => format!("is not a number; {mend}"),
        None => format!("cannot be read in the domain {domain}: {}", error.cause),
    })
}

/// What to do about a value that cannot be read, if the fault looks to be in how it was saved.
pub fn mend(text: &str) -> Option<&'static str> {
    Some(if text.contains(char::REPLACEMENT_CHARACTER) {
        "save the file as UTF-8"
    } else if text.contains(['[', ']', '{', '}']) {
        "put brackets around the whole matrix or nowhere, and begin a title above them with #"
    } else if text.contains(['%', '$', '€', '£', '¥']) {
        "save plain numbers, without a currency or a per cent sign"
    } else if text.contains([',', '\'']) {
        "write a decimal point, and no separator of thousands"
    } else if text.contains(char::is_whitespace) && Expression::parse(text).is_err() {
        "use one kind of separator throughout the file, and begin a title with #"
    } else {
        return None;
    })
}
