//! Indented source text with lines of bounded length.

use crate::backend::c_abi::{self, WIDTH};

/// Deeper blocks are not indented further, so that a line always has room for a name.
const DEEPEST: usize = 48;

/// Source text being written.
pub struct Text {
    text: String,
    depth: usize,
    step: usize,
    continuation: &'static str,
}

impl Text {
    /// Text that indents by `step` columns, and ends a broken line with `continuation`.
    pub fn new(step: usize, depth: usize, continuation: &'static str) -> Text {
        Text { text: String::new(), depth, step, continuation }
    }

    fn margin(&self) -> String {
        " ".repeat((self.depth * self.step).min(DEEPEST))
    }

    /// Adds a statement, broken at spaces where it is too long.
    pub fn line(&mut self, statement: impl AsRef<str>) {
        let (mut rest, mut margin) = (statement.as_ref(), self.margin());
        while margin.len() + rest.len() > WIDTH {
            let room = WIDTH - margin.len() - self.continuation.len();
            let Some(at) = best_break(rest, room) else { break };
            self.text += &format!("{margin}{}{}\n", &rest[..at], self.continuation);
            (rest, margin) = (&rest[at + 1..], self.margin() + "    ");
        }
        self.text += &format!("{margin}{rest}\n");
    }

    /// Adds a statement that starts a block.
    pub fn open(&mut self, statement: impl AsRef<str>) {
        self.line(statement);
        self.depth += 1;
    }

    /// Adds a statement that ends one block and starts the next.
    pub fn reopen(&mut self, statement: impl AsRef<str>) {
        self.close(statement);
        self.depth += 1;
    }

    /// Adds a statement that ends a block.
    pub fn close(&mut self, statement: impl AsRef<str>) {
        self.depth -= 1;
        self.line(statement);
    }

    /// Adds paragraphs, each line after `marker`.
    pub fn comment(&mut self, marker: &str, text: &str) {
        self.text += &c_abi::comment(text, &(self.margin() + marker));
    }

    /// Adds lines as they are.
    pub fn verbatim(&mut self, lines: &str) {
        self.text += lines;
    }

    pub fn finish(self) -> String {
        self.text
    }
}

/// The last space within `room` that follows a comma or precedes an operator, outside as many
/// brackets as a line at least half full allows; failing that, the first space.
fn best_break(statement: &str, room: usize) -> Option<usize> {
    let (mut depth, mut best) = (0, None);
    for (at, letter) in statement.char_indices().take(room + 1) {
        depth += i32::from("([".contains(letter)) - i32::from(")]".contains(letter));
        if letter == ' ' {
            let is_natural = statement[..at].ends_with(',')
                || statement[at + 1..].starts_with(['+', '-', '&', '|', '.', '?', ':']);
            best = best.max(Some((2 * at > room, is_natural, -depth, at)));
        }
    }
    best.map(|(.., at)| at).or_else(|| statement.find(' '))
}
