//! Reads the key `pattern`: a matrix file, and the entries that are declared constant.

use super::diagnostics::suggest;
use super::values::{Mistake, Value, wrong_type};
use crate::pattern::{Entry, MOST_ENTRIES, Pattern, Source};
use gefamily_formats::{self as formats, Field, Number, Real, Sign, TextMatrix};
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;
use toml::de::DeValue;

const LARGEST_ORDER: usize = 100_000;
const KEYS: [&str; 3] = ["file", "constants", "growth"];
const FORM: &str = "write `pattern = \"jacobian.mtx\"`, with a path from the manifest's folder";
const CONSTANTS: &str =
    "write `constants = [[row, column, value], ...]`, counted from 1, or name a matrix file";

impl Value for Option<Arc<Pattern>> {
    fn read(key: &str, value: &DeValue<'_>, folder: &Path) -> Result<Self, Mistake> {
        let Some(table) = value.as_table() else {
            return Ok(Some(from_file(key, value, folder)?.into()));
        };
        let mut names = table.keys().map(|name| name.get_ref().as_ref());
        if let Some(name) = names.find(|name| !KEYS.contains(name)) {
            let reason = format!("unknown key `{}` in the pattern", name.escape_debug());
            return Err((reason, suggest(name, &KEYS)));
        }
        let part = |name: &str| table.get(name).map(toml::Spanned::get_ref);
        let missing =
            || ("the pattern has no `file`".into(), "add `file = \"jacobian.mtx\"`".into());
        let mut pattern = from_file("file", part("file").ok_or_else(missing)?, folder)?;
        if let Some(constants) = part("constants") {
            declare_constants(&mut pattern, constants, folder)?;
        }
        if let Some(growth) = part("growth") {
            let refusal =
                || ("`growth` takes a number from 1 to 1e30".into(), "write `growth = 1e6`".into());
            let limit = number(growth).filter(|limit| (1.0..=1e30).contains(limit));
            pattern.growth = Some(limit.ok_or_else(refusal)?);
        }
        Ok(Some(pattern.into()))
    }

    fn label(&self, _: &str) -> String {
        self.as_ref().map_or(String::new(), |pattern| pattern.label.clone())
    }
}

fn number(value: &DeValue<'_>) -> Option<f64> {
    match value {
        DeValue::Integer(whole) => {
            i64::from_str_radix(whole.as_str(), whole.radix()).ok().map(|n| n as f64)
        }
        DeValue::Float(decimal) => decimal.as_str().parse().ok().filter(|x: &f64| x.is_finite()),
        _ => None,
    }
}

fn open(pattern: &mut Pattern, name: &str, folder: &Path) -> Result<TextMatrix, Mistake> {
    // A lone dash would be standard input.
    let path = if name == "-" { folder.join("./-") } else { folder.join(name) };
    let matrix = TextMatrix::read(&path).map_err(|error| {
        let names_option = error.to_string().contains(" --");
        let mend = "a manifest has no such options: save the entries alone, with decimal points";
        (error.to_string(), if names_option { mend } else { FORM }.into())
    })?;
    for (level, remarks) in [("note", matrix.notes()), ("warning", matrix.warnings())] {
        remarks.iter().for_each(|remark| _ = writeln!(io::stderr(), "{level}: {remark}"));
    }
    pattern.files.push(path);
    Ok(matrix)
}

/// The real and imaginary part of a term, if it is a finite number.
fn parts(term: &formats::Entry<'_>) -> Option<[f64; 2]> {
    let float = |real: Real<'_>| {
        let below = real.denominator.map_or(Some(1.0), |below| below.to_float())?;
        Some(real.numerator.to_float::<f64>()? / below).filter(|x| x.is_finite())
    };
    let number = Number::parse(term.value)?;
    let (re, im) = (float(number.real)?, number.imaginary.map_or(Some(0.0), float)?);
    Some(match term.sign {
        Sign::Same => [re, im],
        Sign::Negated => [-re, -im],
        Sign::Conjugated => [re, -im],
    })
}

fn from_file(key: &str, value: &DeValue<'_>, folder: &Path) -> Result<Pattern, Mistake> {
    let name =
        value.as_str().ok_or_else(|| (wrong_type(key, "a file name", value), FORM.into()))?;
    let mut pattern = Pattern { label: label(name), ..Pattern::default() };
    let matrix = open(&mut pattern, name, folder)?;
    let (rows, columns) = (matrix.rows(), matrix.columns());
    if rows != columns || !(1..=LARGEST_ORDER).contains(&rows) {
        let cause = format!(
            "a pattern is square, of order 1 to {LARGEST_ORDER}, and this is {rows} x {columns}"
        );
        return Err((matrix.error(cause).to_string(), "name a square matrix".into()));
    }
    let mut typical = Vec::new();
    for term in matrix.entries() {
        let value = parts(&term);
        // A file that lists every entry shows its pattern by its zeros.
        if !matrix.is_sparse() && value == Some([0.0; 2]) {
            continue;
        }
        pattern.values += usize::from(!term.is_mirror_image);
        let fresh = || Entry { source: Source::Values(Vec::new()), typical: [0.0; 2] };
        let entry = pattern.entries.entry((term.column, term.row)).or_insert_with(fresh);
        if let Source::Values(terms) = &mut entry.source {
            terms.push((pattern.values - 1, term.sign));
        }
        let [re, im] = value.unwrap_or_default();
        entry.typical = [entry.typical[0] + re, entry.typical[1] + im];
        typical.push(value);
        if pattern.entries.len() > MOST_ENTRIES {
            let cause = format!("a pattern has at most {MOST_ENTRIES} entries, and this has more");
            let mend = "use the sparse solver, which takes its pattern at run time";
            return Err((matrix.error(cause).to_string(), mend.into()));
        }
    }
    // Values that are all alike only mark places.
    pattern.has_values = matrix.field() != Some(Field::Pattern)
        && !typical.contains(&None)
        && typical.windows(2).any(|pair| pair[0] != pair[1]);
    Ok(Pattern { order: rows, ..pattern })
}

fn label(name: &str) -> String {
    let file = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let stem = file.split('.').next().unwrap_or(file);
    let words = stem.split(|letter: char| !letter.is_ascii_alphanumeric());
    let words = Vec::from_iter(words.filter(|word| !word.is_empty()));
    if words.is_empty() { "pattern".into() } else { words.join("_") }
}

fn declare_constants(
    pattern: &mut Pattern,
    value: &DeValue<'_>,
    folder: &Path,
) -> Result<(), Mistake> {
    let (order, refuse) = (pattern.order, |reason: String| (reason, CONSTANTS.into()));
    let constants: Vec<_> = if let Some(name) = value.as_str() {
        let matrix = open(pattern, name, folder)?;
        if !matrix.is_sparse() || matrix.field() == Some(Field::Pattern) {
            return Err(refuse(
                matrix.error("constants need a row, a column and a value each").to_string(),
            ));
        }
        let constant = |term: formats::Entry<'_>| match parts(&term) {
            Some([re, 0.0]) => Ok((term.row + 1, term.column + 1, re)),
            _ => Err(refuse(
                matrix.error_at(&term, "a constant must be a finite real number").to_string(),
            )),
        };
        matrix.entries().map(constant).collect::<Result<_, _>>()?
    } else {
        let list =
            value.as_array().ok_or_else(|| refuse(wrong_type("constants", "a list", value)))?;
        let constant = |(k, item): (usize, &toml::Spanned<DeValue<'_>>)| {
            triple(item.get_ref()).ok_or_else(|| {
                refuse(format!("constant {} is not a row, a column and a finite number", k + 1))
            })
        };
        list.iter().enumerate().map(constant).collect::<Result<_, _>>()?
    };
    let mut seen = std::collections::HashSet::new();
    for (row, column, value) in constants {
        if !(1..=order).contains(&row) || !(1..=order).contains(&column) {
            return Err(refuse(format!(
                "the constant at ({row}, {column}) is outside the {order} x {order} matrix"
            )));
        } else if !seen.insert((row, column)) {
            return Err((
                format!("the constant at ({row}, {column}) is given twice"),
                "remove one".into(),
            ));
        }
        let place = (column - 1, row - 1);
        pattern.entries.remove(&place);
        if value != 0.0 {
            pattern
                .entries
                .insert(place, Entry { source: Source::Constant(value), typical: [value, 0.0] });
        }
    }
    Ok(())
}

fn triple(item: &DeValue<'_>) -> Option<(usize, usize, f64)> {
    let [row, column, value] = &item.as_array()?[..] else { return None };
    let place =
        |value: &DeValue<'_>| value.as_integer().and(number(value)).map(|place| place as usize);
    Some((place(row.get_ref())?, place(column.get_ref())?, number(value.get_ref())?))
}
