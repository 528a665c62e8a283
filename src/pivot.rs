//! The pivot rules.

use std::fmt;

/// How a factorisation chooses its pivots. Ties go to the first candidate in the order of storage.
///
/// | Entries | Default | Also |
/// |---|---|---|
/// | floats | `Partial` | `None`, `Full` |
/// | `i64` | `First` | `None`, `Full` |
/// | residues | `First` | `None` |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pivot {
    /// The next diagonal entry. Needs the feature `no-pivot`.
    None,
    /// The first entry of the column that is not zero.
    First,
    /// The largest entry of the column.
    Partial,
    /// The largest entry left, so columns move too. Needs the feature `full-pivot`.
    Full,
}

impl Pivot {
    /// Whether the rule exchanges columns as well as rows.
    pub fn moves_columns(self) -> bool {
        self == Pivot::Full
    }
}

impl fmt::Display for Pivot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Pivot::None => "none",
            Pivot::First => "first",
            Pivot::Partial => "partial",
            Pivot::Full => "full",
        })
    }
}
