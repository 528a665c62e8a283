//! Cuts the files of `support/` down to what one program uses, and keeps their comments.

use std::collections::HashSet;

/// One item at the top of a file, with the comments above it.
struct Item<'a> {
    text: String,
    /// The words by which other code uses it.
    names: Vec<&'a str>,
    is_public: bool,
    /// Whether the rest of its file can do without it. Traits, their implementations and imports
    /// stay or go with the file.
    is_separable: bool,
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    lines.flat_map(|line| {
        line.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_')
    })
}

fn items(file: &str) -> Vec<Item<'_>> {
    const KINDS: [&str; 7] = ["fn", "type", "struct", "enum", "trait", "static", "const"];
    let paragraphs = Vec::from_iter(file.trim_end().split("\n\n"));
    let grouped = paragraphs.chunk_by(|_, next| next.starts_with(' '));
    let items = grouped.map(|paragraphs| {
        let lines = || paragraphs.iter().flat_map(|paragraph| paragraph.lines());
        let head = lines().find(|line| !line.starts_with(['/', '#', ' ', ')'])).unwrap_or_default();
        let is_block = lines().any(|line| line == "unsafe extern \"C\" {");
        let declarations =
            Vec::from_iter(lines().filter(|line| is_block || *line == head).filter_map(|line| {
                let words = Vec::from_iter(words(line).filter(|word| !word.is_empty()));
                let pair =
                    words.windows(2).find(|pair| KINDS.contains(&pair[0]) && pair[1] != "fn")?;
                Some((pair[0], pair[1]))
            }));
        let is_separable = match declarations[..] {
            [("fn" | "type", _)] => !is_block,
            [("struct", _)] => !file.contains("\nimpl"),
            _ => false,
        };
        let names = declarations.into_iter().map(|(_, name)| name).collect();
        Item {
            text: paragraphs.join("\n\n"),
            names,
            is_public: is_block || head.starts_with("pub"),
            is_separable,
        }
    });
    items.collect()
}

/// The name of the method that a line starts.
fn method(line: &str) -> Option<&str> {
    Some(line.strip_prefix("    ")?.trim_start().strip_prefix("fn ")?.split_once('(')?.0)
}

/// The text less each declaration whose first line is `unwanted`, and the comments above that.
fn without(text: &str, unwanted: &dyn Fn(&str) -> bool) -> String {
    let margin = |line: &str| line.len() - line.trim_start().len();
    let (mut kept, mut lines) = (Vec::<&str>::new(), text.lines());
    while let Some(line) = lines.next() {
        if !unwanted(line) {
            kept.push(line);
            continue;
        }
        while kept.pop_if(|above| above.trim_start().starts_with(['/', '#'])).is_some() {}
        kept.pop_if(|above| above.is_empty());
        let is_end = |last: &str| margin(last) == margin(line) && last.ends_with(['}', ';']);
        if !is_end(line) {
            lines.find(|last| is_end(last));
        }
    }
    kept.join("\n")
}

/// What is `wanted` of a file. Of its own traits, that is only the methods that are named, and only
/// for complex numbers if those are.
fn wanted_part(file: &str, wanted: &HashSet<String>) -> String {
    let declared =
        Vec::from_iter(file.lines().filter(|line| line.ends_with(';')).filter_map(method));
    let file = without(file, &|line| {
        let is_for_complex =
            line == "use super::Complex;" || line.contains("impl Float for Complex");
        is_for_complex && !wanted.contains("Complex")
            || method(line).is_some_and(|name| declared.contains(&name) && !wanted.contains(name))
    });
    let items = items(&file);
    let is_named = |item: &Item<'_>| item.names.iter().any(|name| wanted.contains(*name));
    let is_needed = items.iter().any(|item| item.is_public && is_named(item));
    let kept = items.iter().filter(|item| is_needed && (!item.is_separable || is_named(item)));
    Vec::from_iter(kept.map(|item| item.text.as_str())).join("\n\n")
}

/// What `code` needs of each file, directly or not. It is empty for a file that is not needed.
pub fn used_by(code: &str, files: &[&str]) -> Vec<String> {
    let mut wanted: HashSet<String> = words(code).map(String::from).collect();
    loop {
        let kept = Vec::from_iter(files.iter().map(|file| wanted_part(file, &wanted)));
        let before = wanted.len();
        wanted.extend(kept.iter().flat_map(|text| words(text)).map(String::from));
        if wanted.len() == before {
            return kept;
        }
    }
}
