//! Parametric case analysis: the reduced row echelon form of a matrix of rational functions, for
//! every complex value of its parameters.
//!
//! Like a proof, it runs the woven elimination in the interpreter, under a semantics of symbols.

mod analysis;
mod budget;
mod factors;
mod function;
mod ideal;
mod open;
mod region;
mod search;
mod text;

pub use analysis::{Analysis, Case, Solution};

use crate::backend::interpreter::Matrix;
use budget::{Budget, Spent};
use gefamily_algebra::{Poly, RatFun};
use region::Region;
use search::Search;
use std::collections::BTreeSet;
use std::fmt;

/// An analysis that was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OverBudget {
    /// The cases that had been found.
    pub found: usize,
}

impl fmt::Display for OverBudget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the analysis ran out of its budget after {}", text::counted(self.found, "case"))
    }
}

impl std::error::Error for OverBudget {}

/// Finds every case of a matrix. With `unknowns`, it is a system whose A has that many columns.
///
/// # Errors
/// If that would take more than `budget` products of small terms.
///
/// # Panics
/// If there are more unknowns than columns.
pub fn analyse(
    matrix: &Matrix<RatFun>,
    unknowns: Option<usize>,
    budget: u64,
) -> Result<Analysis, OverBudget> {
    assert!(unknowns <= Some(matrix.columns()), "each unknown has a column");
    let (kernel, budget) = (open::Kernel::weave(), Budget::new(budget));
    let mut search = Search { kernel, matrix, budget, cases: Vec::new() };
    let mut defined = Region::default();
    (matrix.entries().iter())
        .try_for_each(|entry| defined.exclude(entry.denominator(), &mut search.budget))
        .and_then(|()| search.cover(&defined))
        .map_err(|Spent| OverBudget { found: search.cases.len() })?;
    let parts = matrix.entries().iter().flat_map(|entry| [entry.numerator(), entry.denominator()]);
    let names: BTreeSet<_> = parts.flat_map(Poly::variables).collect();
    let parameters = names.into_iter().map(String::from).collect();
    Ok(Analysis { parameters, denominators: defined.nonzero, unknowns, cases: search.cases })
}
