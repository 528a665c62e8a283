//! One computation on matrix files, from reading them to the answer, in any domain.

use crate::answer::{Answer, Fact, Item};
use crate::arguments::{Computation, Input};
use crate::domain::{self, Choice, Domain, Task, sparse};
use crate::failure::{Failure, note};
use crate::output::Destination;
use crate::table::{Numbers, Table};
use crate::{dense, factors, progress};
use gefamily::{Error, Matrix};
use gefamily_formats::TextMatrix;
use std::path::Path;

pub struct Job<'a> {
    pub computation: &'a Computation,
    pub a: TextMatrix,
    /// The right-hand side of a solve.
    pub b: Option<TextMatrix>,
    /// Whether it is the transpose of `A` that is wanted.
    pub transposed: bool,
}

pub fn run(computation: &Computation, json: bool) -> Result<(), Failure> {
    let input = computation.input();
    let is_matrix =
        !matches!(computation, Computation::Lu { .. } | Computation::Rank { profile: true, .. });
    let destination = Destination::new(input.output.clone(), json, is_matrix)?;
    let job = Job::read(computation)?;
    destination.deliver(Answer::Facts(progress::with_bar(|| job.answer(input))?))
}

impl Job<'_> {
    fn read(computation: &Computation) -> Result<Job<'_>, Failure> {
        let Input { file, reading, .. } = computation.input();
        let Computation::Solve { b, transpose, conjugate, .. } = computation else {
            return Ok(Job { computation, a: reading.read(file)?, b: None, transposed: false });
        };
        if b == Path::new("-") && b == file {
            return Err(Failure::BadInput("only one of A and B can be standard input".into()));
        }
        let a = reading.read(file)?;
        let b = Some(reading.read_beside(&a, b)?);
        Ok(Job { computation, a, b, transposed: *transpose || *conjugate })
    }

    fn answer(self, input: &Input) -> Result<Vec<Fact>, Failure> {
        let files: Vec<_> = std::iter::once(&self.a).chain(&self.b).collect();
        let choice = match (&input.domain, self.computation) {
            (Some(choice), _) => choice.clone(),
            (None, Computation::Lu { options, .. }) if options.steps => {
                Choice::suiting(&files)?.with_division()
            }
            (None, _) => Choice::suiting(&files)?,
        };
        self.check_shapes(&choice)?;
        if let Some(facts) = sparse::attempt(&self, &choice)? {
            return Ok(facts);
        }
        if let Computation::Cond(_) = self.computation {
            let (value, domain) = domain::condition(&choice, &self.a)?;
            return Ok(vec![
                Fact::alone("cond", Item::Number(value, Numbers::Real)),
                Fact::json_only("domain", Item::Words(domain)),
            ]);
        }
        choice.perform(self)
    }

    /// The numbers of equations and of unknowns.
    pub fn shape(&self) -> (usize, usize) {
        let (rows, columns) = (self.a.rows(), self.a.columns());
        if self.transposed { (columns, rows) } else { (rows, columns) }
    }

    fn check_shapes(&self, choice: &Choice) -> Result<(), gefamily_formats::Error> {
        let (rows, cols) = self.shape();
        let not_square = Error::NotSquare { rows: self.a.rows(), cols: self.a.columns() };
        let rounds = matches!(choice, Choice::F32 | Choice::F64 | Choice::C32 | Choice::C64);
        match (self.computation, &self.b) {
            (Computation::Det(_) | Computation::Inverse(_) | Computation::Cond(_), _)
                if rows != cols =>
            {
                Err(self.a.error(not_square.to_string()))
            }
            (Computation::Lu { options, .. }, _)
                if options.steps && rows.max(cols) > factors::LONGEST_IN_STEPS =>
            {
                let longest = factors::LONGEST_IN_STEPS;
                Err(self.a.error(format!("--steps takes at most {longest} rows and columns")))
            }
            (_, Some(_)) if rounds && rows != cols => Err(self.a.error(format!(
                "{not_square} for a solve in floats; an exact domain, as with --domain rational, \
                 takes any shape"
            ))),
            (_, Some(b)) if b.rows() != rows => {
                let error = Error::RightHandSide { expected: rows, found: b.rows() };
                let hint = if b.columns() == rows { "; write each as a column" } else { "" };
                Err(b.error(format!("{error}{hint}")))
            }
            _ => Ok(()),
        }
    }

    pub fn check_room(&self, entry_bytes: usize) -> Result<(), Failure> {
        let (rows, columns) = self.shape();
        let mut shapes = vec![(&self.a, rows, columns)];
        shapes.extend(self.b.iter().map(|b| (b, rows.max(columns), b.columns())));
        if let Computation::Nullspace(_) = self.computation {
            shapes[0].1 = rows.max(columns);
        }
        // The matrix and its factors, both again if it is scaled, and then the answer.
        dense::check_room(&shapes, 5 * entry_bytes)
    }

    fn failure(&self, error: &Error, domain: &str) -> Failure {
        match (Failure::of(error, &self.a, domain), error) {
            (Failure::NoAnswer(message), Error::Inconsistent)
                if self.a.rows() == self.a.columns() =>
            {
                Failure::NoAnswer(format!("{message}, where the matrix is singular"))
            }
            (failure, _) => failure,
        }
    }

    fn load_a<D: Domain>(&self, domain: &D) -> Result<Matrix<D::Entry>, Failure> {
        let mut a = dense::load(domain, &self.a, self.transposed)?;
        if let Computation::Solve { conjugate: true, .. } = self.computation {
            let meaningless = || {
                let cause = format!("the domain {} has no complex conjugate", domain.name());
                Failure::BadInput(format!("{cause}; use --transpose"))
            };
            for place in (0..a.cols()).flat_map(|j| (0..self.shape().0).map(move |i| (i, j))) {
                a[place] = domain.conjugate(&a[place]).ok_or_else(meaningless)?;
            }
        }
        Ok(a)
    }
}

impl Task for Job<'_> {
    type Output = Result<Vec<Fact>, Failure>;

    fn perform<D: Domain>(self, domain: D) -> Self::Output {
        self.check_room(size_of::<D::Entry>()).map_err(|failure| {
            match (failure, sparse::way_out(&self)) {
                (Failure::BadInput(cause), Some(mend)) => {
                    Failure::BadInput(format!("{cause}; {mend}"))
                }
                (failure, _) => failure,
            }
        })?;
        let a = &self.load_a(&domain)?;
        let facts = match (self.computation, &self.b) {
            (_, Some(b)) => domain.solve(a, &dense::load(&domain, b, false)?).map(solution),
            (Computation::Rank { profile: true, .. }, _) => {
                let transposed = dense::load(&domain, &self.a, true)?;
                domain
                    .profile(a)
                    .and_then(|columns| Ok(profiles(domain.profile(&transposed)?, columns)))
            }
            (Computation::Rank { tolerance, .. }, _) => {
                domain.rank(a, *tolerance).map(|rank| vec![Fact::alone("rank", Item::Count(rank))])
            }
            (Computation::Lu { options, .. }, _) => factors::report(&domain, a, options),
            (Computation::Inverse(_), _) => {
                domain.inverse(a).map(|x| vec![Fact::alone("inverse", Item::Matrix(x))])
            }
            (Computation::Rref(_), _) => domain.rref(a).map(echelon_form),
            (Computation::Nullspace(_), _) => domain.nullspace(a).map(basis),
            (Computation::Det(_), _) => {
                domain.det(a).map(|det| vec![Fact::alone("det", Item::Number(det, D::NUMBERS))])
            }
            (Computation::Solve { .. } | Computation::Cond(_), None) => {
                unreachable!("a solve has read its right-hand side, and `cond` has its answer")
            }
        };
        let mut facts = facts.map_err(|error| self.failure(&error, &domain.name()))?;
        facts.push(Fact::json_only("domain", Item::Words(domain.name())));
        Ok(facts)
    }
}

pub fn solution((x, free): (Table, usize)) -> Vec<Fact> {
    if free > 0 {
        let unknowns = if free == 1 { "unknown is" } else { "unknowns are" };
        note(format!(
            "this is one solution of many: {free} {unknowns} free and set to zero; \
             `gefamily nullspace` gives what may be added"
        ));
    }
    vec![Fact::alone("solution", Item::Matrix(x)), Fact::json_only("free", Item::Count(free))]
}

fn profiles(rows: Vec<usize>, columns: Vec<usize>) -> Vec<Fact> {
    vec![
        Fact::labelled("rank", "rank", Item::Count(columns.len())),
        Fact::labelled("row_profile", "rows", Item::Indices(rows)),
        Fact::labelled("column_profile", "columns", Item::Indices(columns)),
    ]
}

fn echelon_form((form, pivot_columns): (Table, Vec<usize>)) -> Vec<Fact> {
    vec![
        Fact::alone("rref", Item::Matrix(form)),
        Fact::json_only("rank", Item::Count(pivot_columns.len())),
        Fact::json_only("pivot_columns", Item::Indices(pivot_columns)),
    ]
}

fn basis(basis: Table) -> Vec<Fact> {
    if basis.columns == 0 {
        note("the null space holds only zero, so its basis is empty");
    }
    vec![
        Fact::json_only("nullity", Item::Count(basis.columns)),
        Fact::alone("nullspace", Item::Matrix(basis)),
    ]
}
