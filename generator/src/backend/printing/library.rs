//! Support routines, of which a source file gets only those that it uses.

use std::collections::HashSet;

/// What stands in a routine for something that differs between single and double precision.
pub type Placeholder = (&'static str, [&'static str; 2]);

const LABELS: [Placeholder; 2] = [("$R", ["f32", "f64"]), ("$C", ["c32", "c64"])];

/// Named routines, each after those that it uses.
pub struct Library(Vec<(String, String)>);

impl Library {
    /// Reads routines that each follow a line `@ NAME`. One with a placeholder in its name is made
    /// in both precisions.
    pub fn new(source: &str, placeholders: &[Placeholder]) -> Library {
        let mut routines = Vec::new();
        for section in source.split("\n@ ").skip(1) {
            let is_generic = section.lines().next().is_some_and(|name| name.contains('$'));
            for precision in 0..=usize::from(is_generic) {
                let text = (LABELS.iter().chain(placeholders))
                    .fold(section.to_owned(), |text, (from, to)| text.replace(from, to[precision]));
                let (name, body) = text.split_once('\n').expect("a routine follows its name");
                routines.push((name.into(), format!("\n{}\n", body.trim_end())));
            }
        }
        Library(routines)
    }

    /// Adds a routine that may use all the others.
    pub fn add(&mut self, name: String, text: String) {
        self.0.push((name, text));
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(name, _)| name.as_str())
    }

    /// The routines that `code` uses, directly or not.
    pub fn used_by(&self, code: &str) -> String {
        let mut wanted: HashSet<&str> = words(code).collect();
        let mut used = Vec::new();
        for (name, text) in self.0.iter().rev() {
            if wanted.contains(name.as_str()) {
                wanted.extend(words(text));
                used.push(text.as_str());
            }
        }
        used.into_iter().rev().collect()
    }
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_')
}
