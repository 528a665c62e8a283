//! The update aspect: what a pivot does to the rows below it, and how that is undone in a solve.

mod choice;
mod division;
mod fraction_free;
mod symmetric;

pub use choice::rule;
pub use division::Division;
pub use symmetric::{Symmetric, is_positive};

use super::zero_test::ZeroTest;
use crate::sheet::{Sheet, Step, Triangle};
use crate::stage::{Bool, Idx, Num, Val};

/// A way to eliminate.
pub trait UpdateRule {
    /// Whether an entry can be a pivot.
    fn accepts(&self, pivot: Num, test: ZeroTest) -> Val<Bool> {
        test.passes(pivot)
    }

    /// Updates the rows below a pivot, and leaves the entries of L under it.
    fn eliminate_below(&self, sheet: &dyn Sheet, at: Step, pivot: Num);

    /// What a solve with this upper factor multiplies its solution by, if anything.
    fn denominator(&self, _upper: &Triangle) -> Option<Num> {
        None
    }

    /// Entry `i` of the solution of a triangular system. `x` gives the entries already found, and
    /// at `i` the right-hand side.
    fn substitute(
        &self,
        triangle: &Triangle,
        i: Idx,
        x: &dyn Fn(Idx) -> Num,
        scale: Option<Num>,
    ) -> Num;
}
