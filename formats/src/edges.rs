//! Titles, a header and row labels: told from entries where that is clear, and refused where not.

use crate::contents::{Cell, Contents};
use crate::kind::{Kind, kind};
use crate::source::{FOLD, Source};
use crate::{Error, Options, excerpt};

const MOST_TITLES: usize = 20;

/// What people and pandas call a column of row numbers.
const INDEX_NAMES: [&str; 8] = ["#", "id", "index", "no", "no.", "nr", "row", "unnamed: 0"];

/// What R, MATLAB and Excel put before the number of a column that has no name.
const COLUMN_PREFIXES: [&str; 3] = ["V", "Var", "Column"];

/// Some whole rows of cells; at least one.
#[derive(Clone, Copy)]
struct Table<'a> {
    source: &'a Source,
    cells: &'a [Cell],
}

impl<'a> Table<'a> {
    fn text(self, cell: &Cell) -> &'a str {
        self.source.slice(cell.span)
    }

    fn kind(self, cell: &Cell) -> Kind {
        kind(self.text(cell))
    }

    fn rows(self) -> impl DoubleEndedIterator<Item = &'a [Cell]> {
        self.cells.chunk_by(|a, b| a.row == b.row)
    }

    fn top(self) -> &'a [Cell] {
        self.rows().next().unwrap_or_default()
    }

    fn width(self) -> usize {
        self.rows().next_back().map_or(0, <[Cell]>::len)
    }

    fn below(self) -> Option<Table<'a>> {
        let cells = &self.cells[self.top().len()..];
        (!cells.is_empty()).then_some(Table { cells, ..self })
    }

    fn side(self) -> impl Iterator<Item = &'a Cell> + Clone {
        self.cells.iter().filter(|cell| cell.column == 0)
    }

    /// Whether it has only numbers, but for names in the first column.
    fn is_numeric(self) -> bool {
        let is_number = |cell| self.kind(cell) == Kind::Number;
        self.cells.iter().filter(|cell| cell.column > 0).all(is_number)
            && (self.side().all(is_number) || self.width() > 1 && self.names(self.side()).is_some())
    }

    /// The surest kind among these cells, if all are names and are not just one symbol repeated.
    fn names(self, cells: impl Iterator<Item = &'a Cell> + Clone) -> Option<Kind> {
        let mut surest = None;
        for cell in cells.clone() {
            let kind = Some(self.kind(cell)).filter(|&kind| kind >= Kind::Symbol)?;
            surest = if surest < Some(kind) { Some(kind) } else { surest };
        }
        let mut pairs = cells.clone().zip(cells.skip(1));
        surest
            .filter(|&kind| kind > Kind::Symbol || pairs.all(|(a, b)| self.text(a) != self.text(b)))
    }

    /// Whether these cells count from 0 or 1, as the default labels of R and pandas do.
    fn counts(self, cells: impl Iterator<Item = &'a Cell> + Clone) -> bool {
        let from = |start: usize| {
            cells.clone().zip(start..).all(|(cell, at)| self.text(cell).parse() == Ok(at))
        };
        cells.clone().nth(1).is_some() && (from(0) || from(1))
    }

    fn has_default_names(self) -> bool {
        let is_named = |prefix| {
            let number = |cell| self.text(cell).strip_prefix(prefix)?.parse().ok();
            self.top().iter().zip(1..).all(|(cell, at): (_, usize)| number(cell) == Some(at))
        };
        COLUMN_PREFIXES.into_iter().any(is_named)
    }

    /// Whether the top row is a header over row labels, with an empty corner or none.
    fn has_open_corner(self) -> bool {
        let (top, Some(body)) = (self.top(), self.below()) else { return false };
        let corner = self.text(&top[0]);
        let is_index = INDEX_NAMES.iter().any(|name| name.eq_ignore_ascii_case(corner));
        let is_blank = corner.is_empty() || is_index && body.counts(body.side());
        let header = &top[usize::from(is_blank)..];
        let is_named = body.names(body.side()).is_some();
        let is_pandas =
            self.counts(header.iter()) && corner == "0" && body.text(&body.cells[0]) == "0";
        header.len() + 1 == body.width()
            && (is_named || body.counts(body.side()))
            && (self.names(header.iter()).is_some()
                || is_blank && is_named
                || (is_blank || is_named || is_pandas) && self.counts(header.iter()))
            && (is_blank
                || body.is_numeric()
                    && (is_named || is_pandas || self.names(header.iter()) == Some(Kind::Symbol)))
    }

    fn has_title(self, options: Options) -> bool {
        let (top, Some(body)) = (self.top(), self.below()) else { return false };
        let numbers = top.iter().filter(|cell| self.kind(cell) == Kind::Number).count();
        let has = |kind| top.iter().any(|cell| self.kind(cell) == kind);
        if self.kind(&top[0]) < Kind::Symbol
            || 2 * numbers > top.len()
            || !(has(Kind::Word) || has(Kind::Prose))
        {
            return false;
        }
        let has_header = || {
            body.has_open_corner()
                || body.names(body.top().iter()).is_some()
                    && body.below().is_some_and(Table::is_numeric)
        };
        if top.len() == self.width() {
            // A label and a number make a row, whatever follows.
            return options.header != Some(false)
                && (numbers == 0 || body.width() > 1)
                && has_header();
        }
        let is_header = top.len() > 1 && (self.has_open_corner() || options.header == Some(true));
        has_header()
            || !is_header
                && (top.len() == 1 || body.cells.iter().any(|cell| body.kind(cell) == Kind::Number))
    }

    /// The top row as it is written, for a message.
    fn quoted(self) -> String {
        let top = self.top();
        let row = self.source.slice(top[0].span.to(top[top.len() - 1].span));
        // Far more than an excerpt shows, but not a copy of a huge row.
        let start = String::from_iter(row.chars().filter(|&c| c != '"').take(200));
        excerpt(&start.replace(FOLD, " "))
    }

    fn message(self, cause: impl Into<String>) -> Error {
        self.source.error(self.text(&self.cells[0]), cause)
    }
}

/// Removes the cells that are not entries, with a note of each kind. Gives the options with a
/// header or labels that were found.
pub fn strip(source: &Source, options: Options, contents: &mut Contents) -> Result<Options, Error> {
    let mut table = Table { source, cells: &contents.cells };
    let mut titles = 0;
    while let Some(rest) =
        table.below().filter(|_| titles < MOST_TITLES && table.has_title(options))
    {
        contents.notes.push(table.message(format!("skipped the title {}", table.quoted())));
        (table, titles) = (rest, titles + 1);
    }
    let (header, labels) = decide(table, options, titles > 0, &mut contents.warnings)?;
    if header {
        contents.notes.push(table.message(format!("skipped the header {}", table.quoted())));
        let body = table.below().ok_or_else(|| table.message("no rows follow this header"))?;
        let (named, width) = (table.top().len(), body.width());
        if options.header.is_none() && named > width && body.top().len() == width {
            let cause = format!("this row has {width} cells, but the header has {named}");
            return Err(body.message(cause));
        }
        table = body;
    }
    if labels {
        let first = excerpt(table.text(&table.cells[0]));
        contents.notes.push(table.message(format!("skipped the row labels, from {first} down")));
        if let Some(cells) = table.rows().find(|row| row.len() == 1) {
            return Err(Table { source, cells }.message("this row has a label, but no entries"));
        }
    }
    let is_total =
        |cell: &&Cell| ["total", "totals", "sum"].contains(&&*table.text(cell).to_lowercase());
    if let Some(cell) =
        table.rows().next_back().map(|row| &row[0]).filter(|cell| labels && is_total(cell))
    {
        let cause =
            "read this row as part of the matrix; if it only adds up the others, begin it with #";
        contents.warnings.push(source.error(table.text(cell), cause));
    }
    let first_row = table.cells[0].row;
    contents.cells.retain(|cell| cell.row >= first_row && !(labels && cell.column == 0));
    Ok(Options {
        header: header.then_some(true).or(options.header),
        row_labels: labels.then_some(true).or(options.row_labels),
        ..options
    })
}

/// Whether there is a header, and whether there are row labels.
fn decide(
    table: Table<'_>,
    options: Options,
    is_titled: bool,
    warnings: &mut Vec<Error>,
) -> Result<(bool, bool), Error> {
    if options.header != Some(false) && table.has_open_corner() {
        return Ok((true, options.row_labels.unwrap_or(true)));
    }
    let (top, width) = (table.top(), table.width());
    let is_numeric_below = || table.below().is_some_and(Table::is_numeric);
    // `Table 1` over two columns is no list of names, but neither is it surely a row.
    let caption = Some(table.kind(&top[0])).filter(|&kind| {
        kind >= Kind::Word
            && table.below().is_some_and(|body| body.kind(&body.cells[0]) == Kind::Number)
    });
    let is_default = table.has_default_names() && is_numeric_below();
    let names = table.names(top.iter()).filter(|_| table.below().is_some());
    let names = if is_default { Some(Kind::Prose) } else { names };
    let above = names.or(caption.map(|_| Kind::Word)).filter(|&kind| {
        options.header != Some(false)
            && (kind == Kind::Prose || (width > 1 || kind == Kind::Word) && is_numeric_below())
    });
    let has_top = options.header.unwrap_or(above.is_some());
    let body = table.below().filter(|_| has_top).unwrap_or(table);
    let beside = body.names(body.side()).filter(|&kind| {
        let is_long = kind > Kind::Symbol || table.below().is_some();
        options.row_labels != Some(false)
            && width > 1
            && (kind == Kind::Prose || is_long && body.is_numeric())
    });
    let is_framed = above.is_some()
        && beside.is_some()
        && (above >= Some(Kind::Word) || beside >= Some(Kind::Word));
    let is_told = options.header == Some(true) || options.row_labels == Some(true);
    let is_clear = is_framed || is_told || is_titled && (names.is_some() || above.is_none());
    let mut settle = |given: Option<bool>,
                      found: Option<Kind>,
                      at: Table<'_>,
                      what: &str,
                      option: &str| {
        match (given, found) {
            (Some(given), _) => Ok(given),
            (None, None) => Ok(false),
            (None, Some(kind)) if is_clear || kind == Kind::Prose => Ok(true),
            // Short names that complete a square are what a matrix of symbols looks like.
            (None, Some(Kind::Symbol)) if table.rows().count() == width => {
                warnings.push(at.message(format!(
                    "read these names as symbols (--no-{option}); if they are {what}, give --{option}"
                )));
                Ok(false)
            }
            (None, Some(_)) => Err(at.message(format!(
                "these names may be {what} or symbols; give --{option} to skip them, or \
                 --no-{option} to read them as entries"
            ))),
        }
    };
    let header = settle(options.header, above, table, "a header", "header")?;
    let labels = settle(options.row_labels, beside, body, "row labels", "row-labels")?;
    Ok((header, labels))
}
