//! The top level of a manifest: its syntax, its version and its entries.

use super::diagnostics::{MOST_SOUGHT, Problem, Span, suggest};
use super::keys::KEYS;
use super::procedure;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

const VERSION: &str = "1";
const TOP_KEYS: [&str; 3] = ["version", "kernel", "procedure"];

/// The top level, if the text is TOML.
pub(super) fn parse<'i>(text: &'i str, problems: &mut Vec<Problem>) -> Option<DeTable<'i>> {
    let (document, errors) = DeTable::parse_recoverable(text);
    if !errors.is_empty() {
        // What the parser recovers is a guess, and errors found in it would mislead.
        problems.extend(syntax_problems(text, &errors));
        return None;
    }
    let document = document.into_inner();
    problems.extend(document.get("version").and_then(|value| check_version(text, value)));
    let unknown = document.keys().filter(|key| !TOP_KEYS.contains(&key.get_ref().as_ref()));
    problems.extend(unknown.take(MOST_SOUGHT).map(|key| unknown_key(key.span(), key.get_ref())));
    Some(document)
}

/// The first syntax error of each line: the others follow from it.
fn syntax_problems(text: &str, errors: &[toml::de::Error]) -> Vec<Problem> {
    let mut located: Vec<_> =
        errors.iter().take(MOST_SOUGHT).map(|e| (e.span().unwrap_or(0..0), e.message())).collect();
    located.sort_by_key(|(span, _)| span.start);
    located.dedup_by(|later, first| {
        text.get(first.0.start..later.0.start).is_some_and(|between| !between.contains('\n'))
    });
    let problem = |(span, message): (Span, &str)| {
        let mend = if message.contains("duplicate") {
            "give each key once, and start each entry with its own `[[kernel]]` line"
        } else {
            "a line is `[[kernel]]`, or `key = \"value\"` with straight quotes, or a `# comment`"
        };
        Problem::new(span, format!("this is not valid TOML: {message}"), mend)
    };
    located.into_iter().map(problem).collect()
}

fn check_version(text: &str, value: &Spanned<DeValue<'_>>) -> Option<Problem> {
    let known = value.get_ref().as_integer().is_some_and(|number| number.as_str() == VERSION);
    let written = text.get(value.span()).unwrap_or_default();
    let reason = format!("unknown manifest version `{written}`");
    let mend = format!("this generator reads `version = {VERSION}`");
    (!known).then(|| Problem::new(value.span(), reason, mend))
}

/// The entries of one kind, each with the line that starts it.
pub(super) fn entries<'a, 'i>(
    document: &'a DeTable<'i>,
    kind: &str,
    problems: &mut Vec<Problem>,
) -> Vec<(Span, &'a DeTable<'i>)> {
    let Some((key, value)) = document.get_key_value(kind) else { return Vec::new() };
    let not_entries = |span| {
        let mend = format!("start each entry with `[[{kind}]]`, in double brackets");
        Problem::new(span, format!("`{kind}` must be a list of tables"), mend)
    };
    let items = value.get_ref().as_array().map(|items| &items[..]).unwrap_or_else(|| {
        problems.push(not_entries(key.span()));
        if value.get_ref().is_table() { std::slice::from_ref(value) } else { &[] }
    });
    let mut entries = Vec::new();
    for item in items {
        match item.get_ref().as_table() {
            Some(table) => entries.push((item.span(), table)),
            None if problems.len() >= MOST_SOUGHT => break,
            None => problems.push(not_entries(item.span())),
        }
    }
    entries
}

fn unknown_key(span: Span, key: &str) -> Problem {
    let mend = if key == "name" || KEYS.iter().any(|known| known.name == key) {
        "it belongs to a kernel: put a `[[kernel]]` line above it".into()
    } else if procedure::KEYS.contains(&key) {
        "it belongs to a procedure: put a `[[procedure]]` line above it".into()
    } else {
        suggest(key, &TOP_KEYS)
    };
    Problem::new(span, format!("unknown top-level key `{}`", key.escape_debug()), mend)
}
