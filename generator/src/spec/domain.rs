//! The numbers that a kernel computes with, as far as a specification needs to know them.

use crate::ir::Scalar;

/// A number domain and what it declares.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Domain {
    /// A floating-point type.
    Float(Scalar),
    /// 64-bit integers that report overflow.
    I64,
    /// Residues modulo a prime below 2^63, which is an argument unless it is given here.
    Mod(Option<u64>),
}

impl Domain {
    /// The spelling in a manifest.
    pub fn spelling(&self) -> String {
        match self {
            Domain::Float(scalar) => format!("{scalar:?}").to_lowercase(),
            Domain::I64 => "i64".into(),
            Domain::Mod(None) => "mod".into(),
            Domain::Mod(Some(prime)) => format!("mod:{prime}"),
        }
    }

    /// What the domain adds to a kernel's default name.
    pub fn label(&self) -> String {
        self.spelling().replace(':', "")
    }

    /// The type of one entry.
    pub fn element(&self) -> Scalar {
        match self {
            Domain::Float(scalar) => *scalar,
            Domain::I64 => Scalar::I64,
            Domain::Mod(_) => Scalar::U64,
        }
    }

    /// Whether every non-zero element has an inverse.
    pub fn is_field(&self) -> bool {
        *self != Domain::I64
    }

    /// Whether entries can be compared by size, to choose a pivot.
    pub fn has_size(&self) -> bool {
        !matches!(self, Domain::Mod(_))
    }
}
