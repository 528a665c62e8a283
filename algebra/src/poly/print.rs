//! Printing sums of terms without spaces, so that they read back.

/// Gives the text of a coefficient.
pub(crate) type Show<'a, R> = &'a dyn Fn(&R) -> String;

/// The text of terms, each a non-zero coefficient and a monomial, which is empty for the constant.
pub(super) fn sum(terms: impl Iterator<Item = (String, String)>) -> String {
    let mut sum = String::new();
    for (coefficient, monomial) in terms {
        let term = match coefficient.as_str() {
            _ if monomial.is_empty() && sum.is_empty() => coefficient,
            _ if monomial.is_empty() => as_factor(coefficient),
            "1" => monomial,
            "-1" => format!("-{monomial}"),
            _ => format!("{}*{monomial}", as_factor(coefficient)),
        };
        if !sum.is_empty() && !term.starts_with('-') {
            sum.push('+');
        }
        sum.push_str(&term);
    }
    if sum.is_empty() { "0".into() } else { sum }
}

/// The text of a power, empty for the exponent zero.
pub(super) fn power(variable: &str, exponent: u64) -> String {
    match exponent {
        0 => String::new(),
        1 => variable.to_owned(),
        _ => format!("{variable}^{exponent}"),
    }
}

/// The text, in brackets if it is a sum.
pub(super) fn as_factor(text: String) -> String {
    let mut depth = 0;
    let is_sum = text.char_indices().any(|(offset, character)| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0 && offset > 0 && matches!(character, '+' | '-')
    });
    if is_sum { format!("({text})") } else { text }
}

/// The text, in brackets unless it is a number, a name or a power of one.
pub(super) fn as_divisor(text: String) -> String {
    let is_number = text.chars().all(|c| c.is_ascii_digit());
    let is_power = text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '^'));
    if is_number || is_power { text } else { format!("({text})") }
}
