//! Cells in quotation marks.
//!
//! `csv-core` would not serve: it takes a quote that is never closed in silence, and knows neither
//! runs of spaces as a separator nor a space before a quote.

use crate::source::{FOLD, Source, holds_no_data};

/// The length of the quoted text that `cell` begins with: 0 if there is none, and `None` if it is
/// never closed.
pub fn length(cell: &str) -> Option<usize> {
    let mut length = 0;
    // A doubled quotation mark closes and opens again.
    while let Some(quoted) = cell[length..].strip_prefix('"') {
        length += quoted.find('"')? + 2;
    }
    Some(length)
}

/// A cell without the quotes and space around it.
pub fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    let inside = |mark| cell.strip_prefix(mark)?.strip_suffix(mark);
    inside('"').or_else(|| inside('\'')).map_or(cell, str::trim)
}

/// Puts each row on one line, by folding the line ends within its quoted cells.
pub fn fold_lines(source: &mut Source) {
    const BOUNDS: [char; 6] = [',', ';', '\t', ' ', '|', '\n'];
    let (text, mut from, mut is_comment) = (&mut source.text, 0, false);
    while let Some(start) = text[from..].find('"').map(|at| from + at) {
        if let Some(line) = text[from..start].rfind('\n').map(|at| from + at + 1) {
            is_comment = holds_no_data(&text[line..=start]);
        } else if from == 0 {
            is_comment = holds_no_data(&text[..=start]);
        }
        from = start + 1;
        if is_comment || start > 0 && !text[..start].ends_with(BOUNDS) {
            continue;
        }
        let Some(end) = length(&text[start..]).map(|length| start + length) else { return };
        if end < text.len() && !text[end..].starts_with(BOUNDS) {
            continue;
        }
        while let Some(at) = text[from..end].find('\n').map(|at| from + at) {
            text.replace_range(at..=at, FOLD);
            from = at + 1;
        }
        from = end;
    }
}
