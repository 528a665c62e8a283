//! A job done by dense elimination, in any domain.

use super::job::Job;
use super::options::Computation;
use super::solution::solution;
use super::{factors, sparse};
use crate::answer::{Fact, Item};
use crate::domain::choice::Task;
use crate::domain::interface::Domain;
use crate::failure::Failure;
use crate::load;
use crate::messages::note;
use crate::table::Table;
use gefamily::{Error, Matrix};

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
            (_, Some(b)) => domain.solve(a, &load::dense(&domain, b, false)?).map(solution),
            (Computation::Rank { profile: true, .. }, _) => {
                let transposed = load::dense(&domain, &self.a, true)?;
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

impl Job<'_> {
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
        let mut a = load::dense(domain, &self.a, self.transposed)?;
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
