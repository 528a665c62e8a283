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

/// What `code` needs of each file, directly or not. It is empty for a file that is not needed.
pub fn used_by(code: &str, files: &[&str]) -> Vec<String> {
    let files = Vec::from_iter(files.iter().map(|file| items(file)));
    let mut wanted: HashSet<&str> = words(code).collect();
    loop {
        let is_named = |item: &Item<'_>| item.names.iter().any(|name| wanted.contains(name));
        let kept = Vec::from_iter(files.iter().map(|items| {
            let is_needed = items.iter().any(|item| item.is_public && is_named(item));
            let kept =
                items.iter().filter(|item| is_needed && (!item.is_separable || is_named(item)));
            Vec::from_iter(kept.map(|item| item.text.as_str()))
        }));
        let before = wanted.len();
        wanted.extend(kept.iter().flatten().copied().flat_map(words));
        if wanted.len() == before {
            return kept.iter().map(|items| items.join("\n\n")).collect();
        }
    }
}
