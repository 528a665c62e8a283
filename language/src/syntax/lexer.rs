//! Cuts text into tokens.

use gefamily_algebra::Rational;

/// More digits than this in one number are a mistake.
const MOST_DIGITS: usize = 100_000;

/// The longer before those that they start with.
const MARKS: [&str; 42] = [
    ":=", "::", ":-", "->", "<=", ">=", "<>", "..", "&*", "**", "||", "+=", "-=", "*=", "/=", "@@",
    "+", "-", "*", "/", "^", ".", "=", "<", ">", "(", ")", "[", "]", "{", "}", ",", ";", ":", "'",
    "!", "%", "$", "@", "|", "&", "~",
];

/// The keywords of Maple that the subset lacks.
pub const FOREIGN_WORDS: [&str; 17] = [
    "try",
    "catch",
    "finally",
    "module",
    "export",
    "use",
    "read",
    "save",
    "quit",
    "done",
    "stop",
    "until",
    "union",
    "intersect",
    "minus",
    "xor",
    "implies",
];

const KEYWORDS: [&str; 29] = [
    "proc",
    "end",
    "local",
    "global",
    "option",
    "options",
    "description",
    "uses",
    "if",
    "then",
    "elif",
    "else",
    "fi",
    "for",
    "from",
    "by",
    "to",
    "while",
    "do",
    "od",
    "in",
    "break",
    "next",
    "return",
    "error",
    "and",
    "or",
    "not",
    "mod",
];

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    /// A name or a keyword.
    Word(String),
    /// A name in backquotes, which is never a keyword.
    Quoted(String),
    Exact(Rational),
    Float(f64),
    Text(String),
    Mark(&'static str),
    End,
}

/// A message and its line.
pub type Fault = (u32, String);

pub fn tokens(text: &str) -> Result<Vec<(Token, u32)>, Fault> {
    let (mut rest, mut line, mut tokens) = (text, 1, Vec::new());
    while let Some(first) = rest.chars().next() {
        let (token, length) = next(rest, first).map_err(|message| (line, message))?;
        tokens.extend(token.map(|token| (token, line)));
        line += rest[..length].matches('\n').count() as u32;
        rest = &rest[length..];
    }
    tokens.push((Token::End, tokens.last().map_or(1, |last| last.1)));
    Ok(tokens)
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|letter| !belongs(letter)).unwrap_or(text.len())
}

/// The token at the start, unless that is space or a comment, and its length.
fn next(rest: &str, first: char) -> Result<(Option<Token>, usize), String> {
    let starts_number = |text: &str| text.starts_with(|letter: char| letter.is_ascii_digit());
    let (token, length) = match first {
        '#' => return Ok((None, run(rest, |letter| letter != '\n'))),
        '(' if rest.starts_with("(*") => {
            return Ok((None, rest[2..].find("*)").ok_or("this comment has no closing `*)`")? + 4));
        }
        _ if first.is_whitespace() => return Ok((None, first.len_utf8())),
        '"' | '`' => quoted(rest, first)?,
        '\u{2212}' => (Token::Mark("-"), first.len_utf8()),
        _ if starts_number(rest) || first == '.' && starts_number(&rest[1..]) => number(rest)?,
        _ if first.is_alphabetic() || first == '_' => {
            let length = run(rest, |letter| letter.is_alphanumeric() || letter == '_');
            (Token::Word(rest[..length].into()), length)
        }
        _ => {
            let mark = MARKS.into_iter().find(|mark| rest.starts_with(mark));
            let mark =
                mark.ok_or_else(|| format!("the character {first:?} has no meaning here"))?;
            (Token::Mark(mark), mark.len())
        }
    };
    Ok((Some(token), length))
}

fn quoted(rest: &str, quote: char) -> Result<(Token, usize), String> {
    let (mut text, mut letters) = (String::new(), rest.char_indices().skip(1));
    while let Some((at, letter)) = letters.next() {
        text.push(match letter {
            _ if letter == quote => {
                return Ok((
                    if quote == '"' { Token::Text(text) } else { Token::Quoted(text) },
                    at + 1,
                ));
            }
            '\\' => match letters.next() {
                Some((_, 'n')) => '\n',
                Some((_, 't')) => '\t',
                Some((_, other)) => other,
                None => break,
            },
            _ => letter,
        });
    }
    Err(format!("this {quote} is never closed"))
}

fn number(rest: &str) -> Result<(Token, usize), String> {
    let digits = |from: usize| from + run(&rest[from..], |letter| letter.is_ascii_digit());
    let whole = digits(0);
    let has_point = rest[whole..].starts_with('.') && !rest[whole..].starts_with("..");
    let mut end = if has_point { digits(whole + 1) } else { whole };
    if rest[end..].starts_with(['e', 'E']) {
        let start = end + 1 + usize::from(rest[end + 1..].starts_with(['+', '-']));
        end = if digits(start) > start { digits(start) } else { end };
    }
    let text = &rest[..end];
    let token = match end == whole {
        _ if end > MOST_DIGITS => {
            return Err(format!("a number has more than {MOST_DIGITS} digits"));
        }
        true => text.parse().ok().map(Token::Exact),
        false => text.parse().ok().filter(|value: &f64| value.is_finite()).map(Token::Float),
    };
    Ok((token.ok_or_else(|| format!("{text} is beyond the range of a double"))?, end))
}

/// Whether a word is a name only in backquotes.
pub fn is_reserved(word: &str) -> bool {
    KEYWORDS.contains(&word) || FOREIGN_WORDS.contains(&word)
}
