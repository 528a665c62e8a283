//! Whether a cell looks like an entry or like a label.

use crate::lookalike::is_date;
use crate::{Number, Value, decimal};

const GREEK: &str = "alpha beta gamma delta epsilon eps zeta eta theta iota kappa lambda lam \
                     omicron rho sigma tau upsilon phi chi psi omega";
const MISSING: &str = "nan inf infinity null none na n/a";

/// What a cell looks like, from the surest entry to the surest label.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Kind {
    /// A number, or what stands where one is missing.
    Number,
    Formula,
    /// A name such as mathematicians use: `x`, `k12`, `alpha`.
    Symbol,
    /// A longer name, which is still a valid entry.
    Word,
    /// Words that are no entry, or a date.
    Prose,
}

pub fn kind(text: &str) -> Kind {
    let is_letter = |c: char| c.is_alphabetic() || c == char::REPLACEMENT_CHARACTER;
    let among = |list: &str, word: &str| list.split(' ').any(|it| it.eq_ignore_ascii_case(word));
    if is_date(text) {
        return Kind::Prose;
    }
    if !text.contains(is_letter)
        || decimal::is_numeral(text)
        || Number::parse(Value::Text(text)).is_some() && text.len() > 1
        || text.starts_with('#')
        || among(MISSING, text.trim_start_matches(['+', '-']))
    {
        return Kind::Number;
    }
    let in_name = |c: char| c.is_alphanumeric() || c == '_';
    let is_long = |word: &str| word.chars().nth(2).is_some() && !among(GREEK, word);
    let has_word = text.split(|c| !is_letter(c)).any(is_long);
    let mut pairs = text.split_whitespace().zip(text.split_whitespace().skip(1));
    let is_phrase = pairs.any(|(a, b)| {
        a.ends_with(in_name) && (b.starts_with(in_name) || has_word && b.starts_with('('))
    });
    let is_foreign = text.contains(|c: char| !in_name(c) && !"+-*/^(). ".contains(c));
    // `5 kg` is a faulty entry.
    let may_label = has_word || !text.starts_with(|c: char| c.is_ascii_digit() || c == '-');
    match () {
        () if may_label && (is_phrase && has_word || is_foreign) => Kind::Prose,
        // `x y` is also a product.
        () if may_label && is_phrase && text.chars().all(|c| in_name(c) || c == ' ') => {
            Kind::Symbol
        }
        () if has_word => Kind::Word,
        () if may_label && text.chars().all(|c| in_name(c) || c == '.') => Kind::Symbol,
        () => Kind::Formula,
    }
}
