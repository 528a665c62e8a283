//! The pivot aspect: which entry a step divides by.

mod first;
mod full;
mod none;
mod partial;
mod recorded;
mod rook;

pub use none::RequireZerosBelow;
pub use recorded::Recorded;

use super::zero_test::ZeroTest;
use crate::sheet::{Entry, Sheet, Step};
use crate::spec::Pivot;

/// A way to choose pivots.
pub trait PivotRule {
    /// The best candidate for a step. If it fails the test, there is no pivot.
    fn choose(&self, sheet: &dyn Sheet, at: Step, test: ZeroTest) -> Entry;

    /// Whether the rule looks at every remaining column, so that a step without a pivot is the last.
    fn is_exhaustive(&self) -> bool {
        false
    }
}

/// The rule that a specification names.
pub fn rule(pivot: Pivot) -> Box<dyn PivotRule> {
    match pivot {
        Pivot::None => Box::new(none::Diagonal),
        Pivot::First => Box::new(first::FirstNonZero),
        Pivot::Partial => Box::new(partial::Partial),
        Pivot::Rook => Box::new(rook::Rook),
        Pivot::Full => Box::new(full::Full),
    }
}
