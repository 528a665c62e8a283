//! The result of an analysis: its cases, and their solutions.

use crate::backend::interpreter::Matrix;
use gefamily_algebra::{Group, Monoid, Poly, RatFun, Ring};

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
    pub(super) solved: Vec<(String, Poly)>,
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
