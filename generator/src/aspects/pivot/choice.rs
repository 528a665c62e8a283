//! Chooses among the pivot rules.

use super::{PivotRule, first, full, none, partial, rook};
use crate::spec::Pivot;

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
