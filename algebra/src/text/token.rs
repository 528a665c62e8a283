//! Splits the text of an entry into numbers, names and signs.

use super::growth::checked_exponent;
use crate::{Integer, ParseError, Rational, Ring};

#[derive(Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(Rational),
    Name(&'a str),
    /// One of `+ - * / ^ ( )`.
    Sign(char),
    End,
}

const MINUS: [char; 2] = ['-', '\u{2212}'];

/// The token that starts at `start`, and its length in bytes.
pub(super) fn token_at(text: &str, start: usize) -> Result<(Token<'_>, usize), ParseError> {
    let rest = &text[start..];
    let Some(first) = rest.chars().next() else { return Ok((Token::End, 0)) };
    let sign = match first {
        '0'..='9' | '.' => return number(rest, start),
        '*' if rest.starts_with("**") => return Ok((Token::Sign('^'), 2)),
        '+' | '*' | '/' | '^' | '(' | ')' => first,
        '\u{b7}' | '\u{d7}' => '*',
        _ if MINUS.contains(&first) => '-',
        _ if first.is_alphabetic() => {
            let name = prefix(rest, |c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
            return Ok((Token::Name(name), name.len()));
        }
        _ => return Err(ParseError::new(start, format!("unexpected character {first:?}"))),
    };
    Ok((Token::Sign(sign), first.len_utf8()))
}

fn prefix(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !belongs(c)).unwrap_or(text.len())]
}

fn number(text: &str, start: usize) -> Result<(Token<'_>, usize), ParseError> {
    let mantissa = prefix(text, |c| c.is_ascii_digit() || c == '.');
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = Integer::from_digits(&[whole, fraction].concat())
        .ok_or_else(|| ParseError::new(start, "a number needs digits, and at most one point"))?;
    let (exponent, length) = match exponent(&text[mantissa.len()..], mantissa.contains('.')) {
        Some((exponent, length)) => (checked_exponent(&exponent, start + mantissa.len())?, length),
        None => (0, 0),
    };
    let power = exponent - fraction.len() as i64;
    let scale = Rational::from(Integer::from(10).power(power.unsigned_abs()));
    let digits = Rational::from(digits);
    let value = if power < 0 { digits / scale } else { digits * scale };
    Ok((Token::Number(value), mantissa.len() + length))
}

/// The power of ten that `text` starts with, if any, and its length in bytes.
fn exponent(text: &str, after_point: bool) -> Option<(Integer, usize)> {
    let signed = text.strip_prefix(['e', 'E', 'd', 'D'])?;
    let unsigned = signed.strip_prefix(|c| c == '+' || MINUS.contains(&c)).unwrap_or(signed);
    // `4d+1` is far more often a polynomial than Fortran's 40.
    if text.starts_with('d') && !after_point && unsigned.len() < signed.len() {
        return None;
    }
    let digits = prefix(unsigned, |c| c.is_ascii_digit());
    let size = Integer::from_digits(digits)?;
    let length = text.len() - unsigned.len() + digits.len();
    Some((if signed.starts_with(MINUS) { -size } else { size }, length))
}
