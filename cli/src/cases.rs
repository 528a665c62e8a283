//! `gefamily cases`: every case of a matrix with parameters.

use crate::answer::Answer;
use crate::domain::choice::{Choice, rational_functions};
use crate::failure::Failure;
use crate::messages::note;
use crate::output::Destination;
use crate::reading::Reading;
use crate::sources::{self, Language};
use crate::{load, memory};
use clap::Args;
use gefamily::algebra::{Poly, RatFun};
use gefamily_formats::TextMatrix;
use gefamily_generator::backend::interpreter::Matrix;
use gefamily_generator::cases::{Analysis, Case, analyse};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// The analysis holds several copies of the matrix, in cells larger than an entry.
const BYTES_PER_ENTRY: usize = 16 * size_of::<RatFun>();

#[derive(Args)]
pub struct Cases {
    /// A matrix of polynomials or their quotients; - is standard input
    file: PathBuf,
    /// Right-hand sides: analyse the system A X = B, for the matrix A in FILE
    #[arg(conflicts_with = "augmented")]
    b: Option<PathBuf>,
    /// Analyse the system whose right-hand sides are the last column, or the last N
    #[arg(long, value_name = "N", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "1", value_parser = clap::value_parser!(u32).range(1..))]
    augmented: Option<u32>,
    /// The most work, in millions of operations on terms
    #[arg(long, value_name = "N", default_value_t = 50)]
    budget: u64,
    /// Write the answer to a file: .txt or .json
    #[arg(short, long, value_name = "OUT", conflicts_with = "lang")]
    output: Option<PathBuf>,
    /// Write the analysis as a function in this language
    #[arg(long)]
    lang: Option<Language>,
    /// The directory for the function's sources [default: the current one]
    #[arg(long, value_name = "DIR", requires = "lang")]
    out: Option<PathBuf>,
    /// The function's name [default: cases]
    #[arg(long, requires = "lang")]
    name: Option<String>,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(options: &Cases, json: bool) -> Result<(), Failure> {
    let destination = Destination::new(options.output.clone(), json, false)?;
    let analysis = options.analysis()?;
    let doubtful = analysis.cases.iter().filter(|case| case.may_be_empty).count();
    if doubtful > 0 {
        note(format!("{doubtful} of the {} cases may be empty", analysis.cases.len()));
    }
    destination.deliver(match options.lang {
        None => {
            let list = analysis.cases.iter().map(|case| in_json(&analysis, case));
            Answer::Either(analysis.to_string(), list.collect())
        }
        Some(language) => {
            let name = options.name.as_deref().unwrap_or("cases");
            let function = analysis.function(name).map_err(Failure::BadInput)?;
            let folder = options.out.as_deref().unwrap_or(Path::new("."));
            sources::write(function.sources(&language.into()), folder)?
        }
    })
}

impl Cases {
    fn analysis(&self) -> Result<Analysis, Failure> {
        if self.file == Path::new("-") && self.b.as_ref() == Some(&self.file) {
            return Err(Failure::BadInput("only one of A and B can be standard input".into()));
        }
        let a = self.reading.read(&self.file)?;
        let b = self.b.as_deref().map(|b| self.reading.read_beside(&a, b)).transpose()?;
        let unknowns = match (&b, self.augmented.map(|sides| sides as usize)) {
            (Some(b), _) if b.rows() != a.rows() => {
                let error = gefamily::Error::RightHandSide { expected: a.rows(), found: b.rows() };
                return Err(b.error(error.to_string()).into());
            }
            (Some(_), _) => Some(a.columns()),
            (None, Some(sides)) if sides >= a.columns() => {
                let cause = format!("with {sides} for right-hand sides, no column is left for A");
                return Err(a.error(cause).into());
            }
            (None, sides) => sides.map(|sides| a.columns() - sides),
        };
        let matrix = side_by_side(&std::iter::once(&a).chain(&b).collect::<Vec<_>>())?;
        analyse(&matrix, unknowns, self.budget.saturating_mul(1_000_000)).map_err(|error| {
            let mend =
                format!("raise --budget from {}, or give some parameters values", self.budget);
            a.error(format!("{error}; {mend}")).into()
        })
    }
}

fn side_by_side(files: &[&TextMatrix]) -> Result<Matrix<RatFun>, Failure> {
    if let Choice::C64 | Choice::Gaussian | Choice::GaussianRational = Choice::suiting(files)? {
        let cause = "case analysis needs rational coefficients, not complex ones; \
                     if i is a parameter, give it another name";
        return Err(files[0].error(cause).into());
    }
    let shapes: Vec<_> = files.iter().map(|file| (*file, file.rows(), file.columns())).collect();
    memory::check_room(&shapes, BYTES_PER_ENTRY)?;
    let load = |file: &&TextMatrix| load::dense(&rational_functions(), file, false);
    let parts: Vec<_> = files.iter().map(load).collect::<Result<_, _>>()?;
    let columns: Vec<_> =
        parts.iter().flat_map(|part| (0..part.cols()).map(move |j| (part, j))).collect();
    Ok(Matrix::from_fn(files[0].rows(), columns.len(), |i, j| {
        columns[j].0[(i, columns[j].1)].clone()
    }))
}

fn in_json(analysis: &Analysis, case: &Case) -> Value {
    let texts = |all: &[Poly]| all.iter().map(Poly::to_string).collect::<Value>();
    let from_one = |places: &[usize]| places.iter().map(|place| place + 1).collect::<Value>();
    let rows = |matrix: &Matrix<RatFun>| {
        let row = |i| (0..matrix.columns()).map(|j| matrix[(i, j)].to_string()).collect::<Value>();
        (0..matrix.rows()).map(row).collect::<Value>()
    };
    let mut object = json!({
        "zero": texts(&case.zero),
        "nonzero": texts(&case.nonzero),
        "may_be_empty": case.may_be_empty,
        "rank": case.rank(analysis.unknowns),
        "rref": rows(&case.form),
        "pivot_columns": from_one(&case.pivot_columns),
    });
    if let Some(unknowns) = analysis.unknowns {
        object["augmented_rank"] = case.rank(None).into();
        let solution = case.solution(unknowns);
        object["consistent"] = solution.is_some().into();
        object["solution"] =
            solution.as_ref().map_or("inconsistent".into(), |it| rows(&it.particular));
        if let Some(solution) = solution {
            object["free"] = from_one(&solution.free);
            object["nullspace"] = rows(&solution.null_space);
        }
    }
    object
}
