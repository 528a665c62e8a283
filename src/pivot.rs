//! The pivot rules.

use std::fmt;

/// How a factorisation chooses its pivots. Ties go to the first candidate in the order of storage.
///
/// | Entries | Default | Also |
/// |---|---|---|
/// | floats | `Partial` | all |
/// | `i64`, and exact types with a size | `First` | all |
/// | residues, and other exact types | `First` | `None` |
///
/// For machine numbers, `Rook` needs the feature `logging`, and so does whichever of `First` and
/// `Partial` is not the default.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pivot {
    /// The next diagonal entry. Needs the feature `no-pivot`.
    None,
    /// The first entry of the column that is not zero.
    First,
    /// The largest entry of the column.
    Partial,
    /// An entry that is the largest of both its row and its column, so columns move too.
    Rook,
    /// The largest entry left, so columns move too. Needs the feature `full-pivot`.
    Full,
}

impl Pivot {
    /// Whether the rule exchanges columns as well as rows.
    pub fn moves_columns(self) -> bool {
        matches!(self, Pivot::Rook | Pivot::Full)
    }

    pub(crate) fn needs_size(self) -> bool {
        !matches!(self, Pivot::None | Pivot::First)
    }
}

impl fmt::Display for Pivot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Pivot::None => "none",
            Pivot::First => "first",
            Pivot::Partial => "partial",
            Pivot::Rook => "rook",
            Pivot::Full => "full",
        })
    }
}
