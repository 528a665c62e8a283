//! Warnings about rows of text that were read as entries, but may hold something else.

use crate::contents::{Cell, Contents};
use crate::kind::{Kind, kind};
use crate::source::Source;
use crate::{Options, sms};

/// Adds the warnings. What an option has settled is not doubted.
pub fn raise(source: &Source, options: Options, separator: Option<char>, contents: &mut Contents) {
    let grid = Grid { source, contents };
    let (rows, columns) = (contents.rows, contents.columns);
    let top = (0..columns).map(|column| grid.at(0, column));
    let side = (0..rows).map(|row| grid.at(row, 0));
    // Rows that are typed with spaces often begin 0 1 2, and mean it.
    let is_export = separator.is_some();
    let doubts = [
        (
            grid.is_coordinates(),
            "read as rows of text, though it looks like Matrix Market without its banner",
        ),
        (grid.is_sms(), "read as rows of text, though it looks like SMS with separators"),
        (
            is_export && options.header.is_none() && rows > 1 && grid.is_numbering(top),
            "read this row as entries (--no-header); if it numbers the columns, give --header",
        ),
        (
            is_export && options.row_labels.is_none() && columns > 1 && grid.is_numbering(side),
            "read this column as entries (--no-row-labels); if it numbers the rows, give --row-labels",
        ),
    ];
    let raised =
        doubts.into_iter().filter(|doubt| doubt.0).map(|(_, cause)| (grid.at(0, 0), cause));
    let labels = grid.inner_labels().map(|text| {
        (text, "read the words in this column as symbols; if they are labels, put the column first")
    });
    let warnings = Vec::from_iter(raised.chain(labels).map(|(at, cause)| source.error(at, cause)));
    contents.warnings.extend(warnings);
}

/// Measured contents with at least one cell.
#[derive(Clone, Copy)]
struct Grid<'a> {
    source: &'a Source,
    contents: &'a Contents,
}

impl<'a> Grid<'a> {
    fn at(self, row: usize, column: usize) -> &'a str {
        self.source.slice(self.contents.cells[row * self.contents.columns + column].span)
    }

    /// Whether the first row could count the others, and they could be its indices and values.
    fn is_coordinates(self) -> bool {
        let Contents { rows, columns, .. } = *self.contents;
        let number = |row, column| self.at(row, column).parse::<usize>().unwrap_or(0);
        let is_index = |row, side| (1..=number(0, side)).contains(&number(row, side));
        columns == 3
            && rows > 3
            && number(0, 2) == rows - 1
            && (1..rows).all(|row| is_index(row, 0) && is_index(row, 1))
    }

    fn is_sms(self) -> bool {
        let row = |row| [0, 1, 2].map(|column| self.at(row, column));
        self.contents.columns == 3
            && row(0)[2] == "M"
            && sms::is_header(&row(0))
            && row(self.contents.rows - 1) == ["0"; 3]
    }

    /// Whether an edge counts from 0, as pandas does unless told not to, or through years, and
    /// something else sets it apart: the shape, or the decimals beside it.
    fn is_numbering(self, edge: impl ExactSizeIterator<Item = &'a str>) -> bool {
        let (length, Contents { rows, columns, .. }) = (edge.len(), self.contents);
        let Ok(start @ (0 | 1900..=2100)) = self.at(0, 0).parse::<usize>() else { return false };
        let has_decimals = self.at(rows - 1, columns - 1).contains('.');
        (length > 1 && has_decimals || length > 2 && rows != columns)
            && edge.zip(start..).all(|(text, number)| text.parse() == Ok(number))
    }

    /// The first of a column of different words, not the first column, among nothing but numbers.
    fn inner_labels(self) -> Option<&'a str> {
        let Contents { rows, columns, .. } = *self.contents;
        let is_word = |row, column| kind(self.at(row, column)) >= Kind::Word;
        let column = (1..columns).find(|&column| rows > 2 && is_word(rows - 1, column))?;
        let is_apart = |cell: &Cell| cell.row == 0 || cell.column as usize == column;
        let is_number = |cell: &Cell| kind(self.source.slice(cell.span)) == Kind::Number;
        let is_new = |row: usize| self.at(row, column) != self.at(row - 1, column);
        ((1..rows).all(|row| is_word(row, column) && is_new(row))
            && self.contents.cells.iter().all(|cell| is_apart(cell) || is_number(cell)))
        .then(|| self.at(1, column))
    }
}
