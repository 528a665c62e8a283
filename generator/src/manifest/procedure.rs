//! One `[[procedure]]` entry, and the compiled procedure that it stands for.

use super::diagnostics::{MOST_SOUGHT, Problem, Span, nearest, suggest};
use super::names::{self, Register};
use super::values::{Value, wrong_type};
use crate::procedure::Procedure;
use gefamily_formats::read_source;
use gefamily_language::{Error, Expr, Module};
use std::fs::File;
use std::path::{Path, PathBuf};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub(super) const KEYS: [&str; 5] = ["file", "proc", "name", "static", "blas"];
const FILE: &str = "write `file = \"kalman.mpl\"`, with a path from the manifest's folder";
const STATIC: &str = "write `static = { n = 6, compare = \"(a, b) -> a <= b\" }`";

/// An entry whose keys are all well formed.
pub(super) struct ProcedureEntry {
    header: Span,
    pub file: Spanned<PathBuf>,
    proc: Option<Spanned<String>>,
    name: Option<Spanned<String>>,
    /// Each value is written in the language of procedures.
    statics: Vec<(String, Spanned<String>)>,
    blas: bool,
}

impl ProcedureEntry {
    pub fn read(
        header: Span,
        table: &DeTable<'_>,
        folder: &Path,
        problems: &mut Vec<Problem>,
    ) -> Option<ProcedureEntry> {
        let before = problems.len();
        let mut means_file = table.contains_key("file");
        let unknown = table.keys().filter(|key| !KEYS.contains(&key.get_ref().as_ref()));
        for key in unknown.take(MOST_SOUGHT) {
            let word = key.get_ref().as_ref();
            means_file |= nearest(word, &KEYS) == Some("file");
            let reason = format!("unknown key `{}` in a procedure", word.escape_debug());
            problems.push(Problem::new(key.span(), reason, suggest(word, &KEYS)));
        }
        if !means_file {
            problems.push(Problem::new(header.clone(), "this procedure has no `file`", FILE));
        }
        let [file, proc, name] = ["file", "proc", "name"]
            .map(|key| string(key, table.get(key)?).map_err(|problem| problems.push(problem)).ok());
        let blas = table.get("blas").and_then(|value| {
            let refuse = |(reason, mend)| problems.push(Problem::new(value.span(), reason, mend));
            bool::read("blas", value.get_ref(), folder).map_err(refuse).ok()
        });
        let statics = table.get("static").map(|value| statics(value, problems)).unwrap_or_default();
        let file = file.filter(|_| problems.len() == before)?;
        let file = Spanned::new(file.span(), folder.join(file.get_ref()));
        Some(ProcedureEntry { header, file, proc, name, statics, blas: blas.unwrap_or(true) })
    }

    /// The procedure, specialised and checked, with its name claimed.
    pub fn compile(&self, names: &mut Register) -> Result<Procedure, Problem> {
        let path = self.file.get_ref();
        let text = File::open(path).and_then(read_source).map_err(|cause| {
            Problem::new(self.file.span(), format!("cannot read {}: {cause}", path.display()), FILE)
        })?;
        let in_file = |error: Error| match error.line {
            0 => Problem::new(self.header.clone(), error.to_string(), "correct this entry"),
            line => Problem::new(
                self.file.span(),
                error.to_string(),
                "correct that line, or this entry",
            )
            .quoting(&error.file, &text, line as usize),
        };
        let module = Module::parse(&path.display().to_string(), &text).map_err(in_file)?;

        let choice = self.proc.as_ref().map_or_else(|| self.file.span(), Spanned::span);
        let proc = module.choose(self.proc.as_ref().map(|proc| proc.get_ref().as_str())).map_err(
            |error| {
                Problem::new(choice.clone(), error.to_string(), "give a procedure's name as `proc`")
            },
        )?;
        let (name, span) = match &self.name {
            Some(name) => (name.get_ref().as_str(), name.span()),
            None => (&*proc, choice),
        };
        names.claim_procedure(name, span)?;

        let value = |(key, text): &(String, Spanned<String>)| -> Result<(String, Expr), Problem> {
            let refuse =
                |why| Problem::new(text.span(), format!("the value of `{key}`: {why}"), STATIC);
            Ok((key.clone(), module.expression(text.get_ref()).map_err(refuse)?))
        };
        let statics: Vec<_> = self.statics.iter().map(value).collect::<Result<_, _>>()?;
        let specialised = module.specialise(&proc, &statics).map_err(in_file)?;
        Procedure::new(&specialised, name, self.blas).map_err(in_file)
    }
}

fn string(key: &str, value: &Spanned<DeValue<'_>>) -> Result<Spanned<String>, Problem> {
    let refuse = || {
        let reason = wrong_type(key, "a string", value.get_ref());
        Problem::new(value.span(), reason, "give one name, in quotes")
    };
    let text = value.get_ref().as_str().ok_or_else(refuse)?;
    if key == "name" {
        names::check_spelling(text, value.span())?;
    }
    Ok(Spanned::new(value.span(), text.into()))
}

fn statics(
    value: &Spanned<DeValue<'_>>,
    problems: &mut Vec<Problem>,
) -> Vec<(String, Spanned<String>)> {
    let Some(table) = value.get_ref().as_table() else {
        problems.push(Problem::new(
            value.span(),
            wrong_type("static", "a table", value.get_ref()),
            STATIC,
        ));
        return Vec::new();
    };
    let mut statics = Vec::new();
    for (key, value) in table {
        let key = key.get_ref().to_string();
        if let Some(text) = expression(value.get_ref()) {
            statics.push((key, Spanned::new(value.span(), text)));
        } else {
            let reason = format!(
                "`{key}` takes a finite number, a boolean, an expression in quotes, or a list of those"
            );
            problems.push(Problem::new(value.span(), reason, STATIC));
        }
    }
    statics
}

/// A value of TOML as a procedure would write it.
fn expression(value: &DeValue<'_>) -> Option<String> {
    Some(match value {
        DeValue::String(text) => text.to_string(),
        DeValue::Boolean(truth) => truth.to_string(),
        DeValue::Integer(whole) => {
            i128::from_str_radix(whole.as_str(), whole.radix()).ok()?.to_string()
        }
        DeValue::Float(decimal) => {
            format!("{:?}", decimal.as_str().parse().ok().filter(|x: &f64| x.is_finite())?)
        }
        DeValue::Array(items) => {
            let items: Option<Vec<_>> =
                items.iter().map(|item| expression(item.get_ref())).collect();
            format!("[{}]", items?.join(", "))
        }
        DeValue::Datetime(_) | DeValue::Table(_) => return None,
    })
}
