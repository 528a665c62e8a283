//! Matrix Market: a banner, a line of sizes, then one entry a line.

use crate::contents::{Cell, Contents};
use crate::source::{MAX_SIDE, Source, holds_no_data};
use crate::{Error, Field, Real, Sign, excerpt};
use std::collections::HashMap;

const FORMS: [(&str, bool); 2] = [("coordinate", true), ("array", false)];
const FIELDS: [(&str, Field); 8] = [
    ("real", Field::Real),
    ("double", Field::Real),
    ("integer", Field::Integer),
    ("unsigned-integer", Field::Integer),
    ("complex", Field::Complex),
    ("pattern", Field::Pattern),
    ("rational", Field::Rational),
    ("symbolic", Field::Symbolic),
];
const SYMMETRIES: [(&str, Option<Sign>); 4] = [
    ("general", None),
    ("symmetric", Some(Sign::Same)),
    ("skew-symmetric", Some(Sign::Negated)),
    ("hermitian", Some(Sign::Conjugated)),
];

/// The rest of the banner after `%%MatrixMarket`, if there is one before the data.
pub fn find_banner(source: &Source) -> Option<&str> {
    const MARK: &str = "MatrixMarket";
    source.text.lines().take_while(|line| holds_no_data(line)).find_map(|line| {
        let line = line.trim().strip_prefix('%')?.trim_start_matches(['%', ' ']);
        let (mark, rest) = line.split_at_checked(MARK.len())?;
        mark.eq_ignore_ascii_case(MARK).then_some(rest)
    })
}

pub fn read(source: &Source, banner: &str) -> Result<Contents, Error> {
    let mut reader = Reader { source, contents: Contents::default() };
    reader.read_banner(banner)?;
    let mut lines = source.data_lines();
    let sizes = lines.next();
    let sizes = sizes.ok_or_else(|| source.error(banner, "no line of sizes follows the banner"))?;
    let declared = reader.read_sizes(sizes)?;

    // Counting first blames a cut file for being cut, not for its broken last line.
    let found = lines.clone().count();
    if found as u64 != declared {
        let cause = format!("the header calls for {declared} entries, but the file holds {found}");
        let excess = usize::try_from(declared).ok().and_then(|count| lines.clone().nth(count));
        // A line with several entries is the better explanation.
        if let Some(first) = lines.clone().next().filter(|_| found > 1) {
            reader.split(first)?;
        }
        return Err(source.error(excess.or(lines.last()).unwrap_or(sizes), cause));
    }
    if reader.contents.cells.try_reserve_exact(found).is_err() {
        return Err(source.error(sizes, format!("there is no memory for {found} entries")));
    }
    for line in lines {
        reader.read_entry(line)?;
    }
    reader.refuse_mirrored_pairs()?;
    Ok(reader.contents)
}

struct Reader<'a> {
    source: &'a Source,
    contents: Contents,
}

impl Reader<'_> {
    fn read_banner(&mut self, banner: &str) -> Result<(), Error> {
        let words: Vec<_> = banner.split_whitespace().collect();
        let [object, form, field, symmetry] = words[..] else {
            let cause = "the banner needs four words, as in \
                         `%%MatrixMarket matrix coordinate real general`";
            return Err(self.source.error(banner, cause));
        };
        self.keyword(object, "object", &[("matrix", ())])?;
        self.contents.sparse = self.keyword(form, "form", &FORMS)?;
        self.contents.field = Some(self.keyword(field, "field", &FIELDS)?);
        self.contents.mirror = self.keyword(symmetry, "symmetry", &SYMMETRIES)?;
        if self.contents.field == Some(Field::Pattern) && !self.contents.sparse {
            return Err(self.source.error(field, "a pattern needs the form `coordinate`"));
        }
        Ok(())
    }

    fn keyword<T: Copy>(&self, word: &str, kind: &str, known: &[(&str, T)]) -> Result<T, Error> {
        let found = known.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
        found.map(|(_, meaning)| *meaning).ok_or_else(|| {
            let names = known.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ");
            self.source.error(word, format!("unknown {kind} {}; expected {names}", excerpt(word)))
        })
    }

    /// Sets the shape, and gives the number of entries that must follow.
    fn read_sizes(&mut self, line: &str) -> Result<u64, Error> {
        let words: Vec<_> = line.split_ascii_whitespace().take(4).collect();
        let (count, wanted) = match self.contents.sparse {
            true => (3, "rows, columns and entries"),
            false => (2, "rows and columns"),
        };
        if words.len() != count {
            let cause = format!("expected the numbers of {wanted}, found {}", excerpt(line.trim()));
            return Err(self.source.error(line, cause));
        }
        let rows = self.source.whole_number(words[0], "the number of rows", 0, MAX_SIDE)?;
        let columns = self.source.whole_number(words[1], "the number of columns", 0, MAX_SIDE)?;
        (self.contents.rows, self.contents.columns) = (rows, columns);
        if self.contents.mirror.is_some() && rows != columns {
            let cause =
                format!("the banner declares a symmetry, but the shape is {rows} x {columns}");
            return Err(self.source.error(line, cause));
        }
        if let Some(entries) = words.get(2) {
            return Ok(
                self.source.whole_number(entries, "the number of entries", 0, usize::MAX)? as u64
            );
        }
        let (rows, columns) = (rows as u64, columns as u64);
        Ok(match self.contents.mirror {
            None => rows * columns,
            Some(Sign::Negated) => rows * rows.saturating_sub(1) / 2,
            Some(_) => rows * (rows + 1) / 2,
        })
    }

    /// The words of an entry's line: its indices if the form has any, then its value.
    fn split<'l>(&self, line: &'l str) -> Result<([&'l str; 4], usize), Error> {
        let (count, wanted) = match (self.contents.sparse, self.contents.field) {
            (true, Some(Field::Pattern)) => (2, "a row and a column"),
            (true, Some(Field::Complex)) => (4, "a row, a column, a real and an imaginary part"),
            (true, _) => (3, "a row, a column and a value"),
            (false, Some(Field::Complex)) => (2, "a real and an imaginary part"),
            (false, _) => (1, "one value a line"),
        };
        let mut words = [""; 4];
        let mut rest = line.split_ascii_whitespace();
        let found = words[..count].iter_mut().zip(&mut rest).map(|(to, word)| *to = word).count();
        if found < count || rest.next().is_some_and(|extra| !extra.starts_with('%')) {
            let cause = format!("expected {wanted}, found {}", excerpt(line.trim()));
            return Err(self.source.error(line, cause));
        }
        Ok((words, count))
    }

    fn read_entry(&mut self, line: &str) -> Result<(), Error> {
        let (words, count) = self.split(line)?;
        let (row, column, value) = if self.contents.sparse {
            let row = self.source.whole_number(words[0], "the row", 1, self.contents.rows)?;
            let column =
                self.source.whole_number(words[1], "the column", 1, self.contents.columns)?;
            (row as u32 - 1, column as u32 - 1, &words[2..count])
        } else {
            let (row, column) = self.next_in_array();
            (row, column, &words[..count])
        };
        if row == column {
            self.check_diagonal(line, value)?;
        }
        let first = value.first().unwrap_or(&words[0]);
        let span = self.source.span(first).to(self.source.span(words[count - 1]));
        self.contents.cells.push(Cell { row, column, span });
        Ok(())
    }

    /// An array runs down each column; with a symmetry, from the diagonal or just below it.
    fn next_in_array(&self) -> (u32, u32) {
        let top = |column| match self.contents.mirror {
            None => (0, column),
            Some(Sign::Negated) => (column + 1, column),
            Some(_) => (column, column),
        };
        match self.contents.cells.last() {
            None => top(0),
            Some(last) if last.row as usize + 1 == self.contents.rows => top(last.column + 1),
            Some(last) => (last.row + 1, last.column),
        }
    }

    fn check_diagonal(&self, line: &str, value: &[&str]) -> Result<(), Error> {
        let is_zero = |part: &&str| Real::parse(part).is_some_and(|number| number.is_zero());
        let cause = match self.contents.mirror {
            Some(Sign::Negated) if value.is_empty() || !value.iter().all(is_zero) => {
                "the diagonal of a skew-symmetric matrix must be zero"
            }
            Some(Sign::Conjugated) if !value.iter().skip(1).all(is_zero) => {
                "the diagonal of a Hermitian matrix must be real"
            }
            _ => return Ok(()),
        };
        Err(self.source.error(line, cause))
    }

    /// A whole matrix under a `symmetric` banner would otherwise be doubled without a word.
    fn refuse_mirrored_pairs(&self) -> Result<(), Error> {
        if self.contents.mirror.is_none() {
            return Ok(());
        }
        let cells = &self.contents.cells;
        let above = cells.iter().filter(|cell| cell.row < cell.column);
        let images: HashMap<_, _> =
            above.map(|cell| ((cell.column, cell.row), cell.span)).collect();
        let pair =
            cells.iter().find_map(|cell| Some((cell, images.get(&(cell.row, cell.column))?)));
        let Some((cell, image)) = pair else { return Ok(()) };
        let (row, column) = (cell.row + 1, cell.column + 1);
        let line = self.source.place(self.source.slice(cell.span)).line;
        let cause = format!(
            "entry ({column}, {row}) mirrors entry ({row}, {column}) on line {line}; \
             list only one triangle, or write `general` in the banner"
        );
        Err(self.source.error(self.source.slice(*image), cause))
    }
}
