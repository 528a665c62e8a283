//! One computation on matrix files, from reading them to the answer, in any domain.

use crate::answer::Answer;
use crate::arguments::Input;
use crate::domain::{Choice, Domain, Task};
use crate::failure::{Failure, warn};
use crate::{dense, factors};
use gefamily::{Error, Pivot};
use gefamily_formats::TextMatrix;
use std::path::{Path, PathBuf};

/// What to compute. `B` is the right-hand side: first its path, then its text.
pub enum Operation<B = PathBuf> {
    Det,
    Rank { tolerance: Option<f64> },
    Lu { pivot: Option<Pivot>, factors: bool },
    Solve { b: B },
}

struct Job {
    a: TextMatrix,
    operation: Operation<Box<TextMatrix>>,
}

pub fn run(input: &Input, operation: Operation) -> Result<Answer, Failure> {
    if matches!(&operation, Operation::Solve { b } if b == Path::new("-") && *b == input.file) {
        return Err(Failure::BadInput("only one of A and B can be standard input".into()));
    }
    let a = read(&input.file)?;
    let operation = match operation {
        Operation::Det => Operation::Det,
        Operation::Rank { tolerance } => Operation::Rank { tolerance },
        Operation::Lu { pivot, factors } => Operation::Lu { pivot, factors },
        Operation::Solve { b } => Operation::Solve { b: read(&b)?.into() },
    };
    let job = Job { a, operation };
    let choice = input.domain.map_or_else(|| Choice::suiting(&job.files()), Ok)?;
    job.check_shapes()?;
    choice.perform(job)
}

fn read(path: &Path) -> Result<TextMatrix, Failure> {
    let text = TextMatrix::read(path)?;
    text.warnings().iter().for_each(warn);
    Ok(text)
}

impl Job {
    fn files(&self) -> Vec<&TextMatrix> {
        match &self.operation {
            Operation::Solve { b } => vec![&self.a, b],
            _ => vec![&self.a],
        }
    }

    fn check_shapes(&self) -> Result<(), gefamily_formats::Error> {
        let (rows, cols) = (self.a.rows(), self.a.columns());
        match &self.operation {
            Operation::Det | Operation::Solve { .. } if rows != cols => {
                Err(self.a.error(Error::NotSquare { rows, cols }.to_string()))
            }
            Operation::Solve { b } if b.rows() != rows => {
                let error = Error::RightHandSide { expected: rows, found: b.rows() };
                let hint = if b.columns() == rows { "; write each as a column" } else { "" };
                Err(b.error(format!("{error}{hint}")))
            }
            _ => Ok(()),
        }
    }

    fn explain(&self, domain: &impl Domain, error: &Error) -> Failure {
        let message = format!("{}: {}", self.a.name(), domain.explain(error));
        if error.is_mathematical() {
            Failure::NoAnswer(message)
        } else {
            Failure::BadInput(message)
        }
    }
}

impl Task for Job {
    type Output = Result<Answer, Failure>;

    fn perform<D: Domain>(self, domain: D) -> Self::Output {
        // Kernels work on a copy; `lu` also unpacks the factors and multiplies them back.
        let copies = if matches!(self.operation, Operation::Lu { .. }) { 5 } else { 2 };
        dense::check_room::<D::Entry>(&self.files(), copies)?;
        let a = dense::load(&domain, &self.a)?;
        let answer = match &self.operation {
            Operation::Det => domain.det(&a).map(Answer::Text),
            Operation::Rank { tolerance } => {
                domain.rank(&a, *tolerance).map(|rank| Answer::Text(rank.to_string()))
            }
            Operation::Lu { pivot, factors } => factors::report(domain, &a, *pivot, *factors),
            Operation::Solve { b } => {
                domain.solve(a, &dense::load(&domain, b)?).map(Answer::Matrix)
            }
        };
        answer.map_err(|error| self.explain(&domain, &error))
    }
}
