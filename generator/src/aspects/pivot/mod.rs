//! The pivot aspect: which entry a step divides by.

mod choice;
mod first;
mod full;
mod none;
mod partial;
mod recorded;
mod rook;

pub use choice::rule;
pub use none::RequireZerosBelow;
pub use recorded::Recorded;

use super::zero_test::ZeroTest;
use crate::sheet::{Entry, Sheet, Step};

/// A way to choose pivots.
pub trait PivotRule {
    /// The best candidate for a step. If it fails the test, there is no pivot.
    fn choose(&self, sheet: &dyn Sheet, at: Step, test: ZeroTest) -> Entry;

    /// Whether the rule looks at every remaining column, so that a step without a pivot is the last.
    fn is_exhaustive(&self) -> bool {
        false
    }
}
