//! Why an entry cannot be read, or a domain cannot be made.

use std::fmt;

/// Text that is not an element of the domain.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseError {
    /// How many bytes of the text come before the fault.
    pub offset: usize,
    /// What is wrong, as a clause such as "division by zero".
    pub cause: String,
}

impl ParseError {
    /// A fault at a byte offset.
    pub fn new(offset: usize, cause: impl Into<String>) -> Self {
        ParseError { offset, cause: cause.into() }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.offset {
            0 => f.write_str(&self.cause),
            offset => write!(f, "{} (at offset {offset})", self.cause),
        }
    }
}

impl std::error::Error for ParseError {}

/// A description that defines no field, or one beyond the limits.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DomainError {
    /// The modulus is not prime.
    NotPrime {
        /// The modulus.
        modulus: u64,
        /// A proper factor. 0 and 1 have none.
        factor: Option<u64>,
    },
    /// The defining polynomial is a product.
    Reducible {
        /// The polynomial.
        polynomial: String,
        /// A proper factor.
        factor: String,
    },
    /// The defining polynomial cannot be read.
    Unreadable(ParseError),
    /// A modulus, degree or coefficient is out of range. The text says which, and gives the range.
    OutOfRange(String),
}

impl fmt::Display for DomainError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotPrime { modulus, factor } => {
                write!(f, "the modulus {modulus} is not prime")?;
                factor.map_or(Ok(()), |factor| write!(f, ": it has the factor {factor}"))
            }
            Self::Reducible { polynomial, factor } => {
                write!(f, "{polynomial} is reducible: it has the factor {factor}")
            }
            Self::Unreadable(error) => write!(f, "cannot read the defining polynomial: {error}"),
            Self::OutOfRange(cause) => f.write_str(cause),
        }
    }
}

impl std::error::Error for DomainError {}

impl From<ParseError> for DomainError {
    fn from(error: ParseError) -> Self {
        Self::Unreadable(error)
    }
}
