//! Parametric case analysis: the reduced row echelon form of a matrix of rational functions, for
//! every complex value of its parameters.
//!
//! Like a proof, it runs the woven elimination in the interpreter, under a semantics of symbols.

mod budget;
mod factors;
mod function;
mod ideal;
mod open;
mod region;
mod search;
mod text;

use crate::backend::interpreter::Matrix;
use budget::{Budget, Spent};
use gefamily_algebra::{Group, Monoid, Poly, RatFun, Ring};
use region::Region;
use search::Search;
use std::collections::BTreeSet;
use std::fmt;

/// Every case of a matrix. It prints as a textbook's answer.
#[derive(Clone, Debug)]
pub struct Analysis {
    /// The parameters, in alphabetical order.
    pub parameters: Vec<String>,
    /// The matrix is defined where none of these is zero.
    pub denominators: Vec<Poly>,
    /// The columns of A, if the matrix is the `[A | B]` of a system.
    pub unknowns: Option<usize>,
    /// Wherever the matrix is defined, exactly one holds. The first is the general one.
    pub cases: Vec<Case>,
}

/// Some values of the parameters, and the answer for them.
#[derive(Clone, Debug)]
pub struct Case {
    /// What is zero in this case.
    pub zero: Vec<Poly>,
    /// What is not.
    pub nonzero: Vec<Poly>,
    /// Whether it is unknown if any values meet the conditions. Never so with one parameter.
    pub may_be_empty: bool,
    /// The reduced row echelon form of the whole matrix. No denominator is zero in this case.
    pub form: Matrix<RatFun>,
    /// The column of each pivot.
    pub pivot_columns: Vec<usize>,
    /// The first of `zero`, each as a parameter and its value.
    solved: Vec<(String, Poly)>,
}

/// All solutions of `A X = B` in one case.
#[derive(Clone, Debug)]
pub struct Solution {
    /// The X whose free unknowns are zero.
    pub particular: Matrix<RatFun>,
    /// The unknowns that can have any value.
    pub free: Vec<usize>,
    /// A column for each of them: what is added when it is one.
    pub null_space: Matrix<RatFun>,
}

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

impl Case {
    /// The rank of A if it has so many columns, and otherwise of the whole matrix.
    pub fn rank(&self, unknowns: Option<usize>) -> usize {
        self.pivot_columns.partition_point(|column| unknowns.is_none_or(|end| *column < end))
    }

    /// The solutions where A has so many columns, unless the system is inconsistent.
    pub fn solution(&self, unknowns: usize) -> Option<Solution> {
        if self.rank(Some(unknowns)) < self.rank(None) {
            return None;
        }
        let row_of = |unknown: usize| self.pivot_columns.binary_search(&unknown).ok();
        let entry = |unknown, column| {
            row_of(unknown).map_or_else(RatFun::zero, |row| self.form[(row, column)].clone())
        };
        let free: Vec<_> = (0..unknowns).filter(|unknown| row_of(*unknown).is_none()).collect();
        let sides = self.form.columns() - unknowns;
        Some(Solution {
            particular: Matrix::from_fn(unknowns, sides, |i, side| entry(i, unknowns + side)),
            null_space: Matrix::from_fn(unknowns, free.len(), |i, k| {
                if i == free[k] { RatFun::one() } else { entry(i, free[k]).negated() }
            }),
            free,
        })
    }
}
