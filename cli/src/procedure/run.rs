//! `gefamily run`: a procedure run directly, on arguments from the command line and from files.

use super::arguments::{Binding, Source, values};
use super::eliminator::Family;
use crate::answer::{Answer, Fact, Item};
use crate::domain::choice::{Choice, rational_functions};
use crate::domain::float::Floats;
use crate::domain::interface::Domain;
use crate::failure::Failure;
use crate::output::Destination;
use crate::reading::Reading;
use crate::table::{Numbers, Table};
use crate::{load, memory};
use clap::Args;
use gefamily::Matrix;
use gefamily_formats::TextMatrix;
use gefamily_language::{Builtin, Expr, Module, Outcome, Proc, Stmt, StmtKind};
use serde_json::Value;
use std::path::{Path, PathBuf};

/// An entry is held as an expression and as a value, in the arguments and again in the results.
const BYTES_PER_ENTRY: usize = 8 * size_of::<Expr>();

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    source: Source,
    /// An argument: any expression, such as 1/2 or [[1, 2], [3, 4]], or @FILE for a matrix file
    #[arg(value_name = "NAME=VALUE")]
    arguments: Vec<Binding>,
    /// Write the answer to a file: .mtx (Matrix Market), .csv, .txt or .json
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

impl Run {
    pub fn run(&self, json: bool) -> Result<(), Failure> {
        let destination = Destination::new(self.output.clone(), json, true)?;
        let piped = self.arguments.iter().filter(|binding| binding.value == "@-").count();
        if piped + usize::from(self.source.file == Path::new("-")) > 1 {
            return Err(Failure::BadInput("only one file can be standard input".into()));
        }
        let (module, name) = self.source.read()?;
        let arguments = values(&self.arguments, |binding| match binding.value.strip_prefix('@') {
            None => binding.expression(&module),
            Some(path) => {
                let dimensions =
                    module.procedure(&name).and_then(|it| dimensions(it, &binding.name));
                array(&self.reading.read(Path::new(path))?, dimensions, &module)
            }
        })?;
        let outcome = module.run(&name, &arguments, &Family).map_err(|error| {
            if error.is_mathematical { Failure::NoAnswer(error.to_string()) } else { error.into() }
        })?;
        destination.deliver(answer(&outcome))
    }
}

/// How many dimensions a procedure declares a parameter to have.
fn dimensions(procedure: &Proc, parameter: &str) -> Option<usize> {
    let mut found = None;
    Stmt::walk(&procedure.body, &mut |stmt| match &stmt.kind {
        StmtKind::Declare(name, bounds) if **name == *parameter => {
            found = found.or(Some(bounds.len()))
        }
        _ => {}
    });
    found
}

/// A file as a literal. One column is a vector unless a matrix is declared, and so is one row if
/// a vector is.
fn array(file: &TextMatrix, dimensions: Option<usize>, module: &Module) -> Result<Expr, Failure> {
    let (rows, columns) = (file.rows(), file.columns());
    memory::check_room(&[(file, rows, columns)], BYTES_PER_ENTRY)?;
    let entries = match Choice::suiting(&[file])? {
        Choice::C64 | Choice::Gaussian | Choice::GaussianRational => {
            return Err(file.error("procedures have no complex numbers").into());
        }
        Choice::F64 => {
            load::dense(&Floats::<f64>::default(), file, false)?.map(|x| Ok(Expr::Float(*x)))
        }
        _ => load::dense(&rational_functions(), file, false)?
            .map(|x| module.expression(&x.to_string())),
    };
    let entry = |i, j| entries[(i, j)].clone().map_err(|why| file.error(why));
    let row = |i| (0..columns).map(|j| entry(i, j)).collect::<Result<Vec<_>, _>>();
    let by_rows = (0..rows).map(row).collect::<Result<Vec<_>, _>>()?;
    Ok(match (dimensions, rows, columns) {
        (None | Some(1), _, 1) | (Some(1), 1, _) => {
            Expr::call(Builtin::Vector, vec![Expr::List(by_rows.concat())])
        }
        _ => Expr::call(
            Builtin::Matrix,
            vec![Expr::List(by_rows.into_iter().map(Expr::List).collect())],
        ),
    })
}

fn answer(Outcome { value, outputs }: &Outcome) -> Answer {
    let mut facts = Vec::new();
    if *value != Expr::NOTHING {
        facts.push(match outputs[..] {
            [] => Fact::alone("value", item(value)),
            _ => Fact::labelled("value", "value", item(value)),
        });
    }
    if !outputs.is_empty() {
        let named = outputs.iter().map(|(name, value)| (name.to_string(), item(value)));
        facts.push(Fact::alone("outputs", Item::Named(named.collect())));
    }
    Answer::Facts(facts)
}

fn item(value: &Expr) -> Item {
    match (value, rows_of_array(value)) {
        (Expr::Exact(_) | Expr::Float(_), _) => Item::Number(spelled(value), numbers([value])),
        (_, Some(rows)) => {
            let columns = rows.first().map_or(0, Vec::len);
            let texts = Matrix::from_fn(rows.len(), columns, |i, j| spelled(&rows[i][j]));
            Item::Matrix(Table::of_text(texts, numbers(rows.iter().flatten())))
        }
        _ => Item::Either(value.to_string(), in_json(value)),
    }
}

/// A list is no matrix, and is printed as it is written.
fn rows_of_array(value: &Expr) -> Option<Vec<Vec<Expr>>> {
    value.as_builtin_call().and_then(|_| value.to_rows())
}

fn numbers<'a>(entries: impl IntoIterator<Item = &'a Expr>) -> Numbers {
    let is_rounded = entries.into_iter().any(|entry| matches!(entry, Expr::Float(_)));
    if is_rounded { Numbers::Real } else { Numbers::Exact }
}

/// An entry as the other commands write it.
fn spelled(entry: &Expr) -> String {
    match entry {
        Expr::Float(x) if x.is_finite() => Floats::<f64>::spell(x),
        Expr::Text(_) => entry.to_string(),
        _ => entry.to_string().replace(' ', ""),
    }
}

fn in_json(value: &Expr) -> Value {
    match value {
        Expr::Bool(truth) => (*truth).into(),
        Expr::Text(text) => (**text).into(),
        Expr::List(items) | Expr::Sequence(items) => {
            items.iter().map(|it| item(it).json()).collect()
        }
        _ => value.to_string().into(),
    }
}
