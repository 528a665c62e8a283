//! The numbers that a kernel computes with, as far as a specification needs to know them.

use crate::ir::{ExactType, Scalar};

/// The library's exact domains: how a spelling starts, the type, and whether it is a field and
/// has a size measure. One that ends in a colon takes a parameter.
const LIBRARY: [(&str, &str, bool, bool); 8] = [
    ("int", "Integer", false, true),
    ("rational", "Rational", true, true),
    ("gf2", "Gf2", true, false),
    ("gf:", "Galois", true, false),
    ("gaussian", "Gaussian", false, true),
    ("poly", "Poly", false, false),
    ("ratfun", "RatFun", true, false),
    ("ext:", "Algebraic", true, false),
];

/// The domains that stand for any type, or after a colon for a user's own.
const STRUCTURES: [(&str, bool, bool); 4] = [
    ("field", true, false),
    ("ring", false, false),
    ("measured-field", true, true),
    ("measured-ring", false, true),
];

/// A number domain and what it declares.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Domain {
    /// A floating-point type.
    Float(Scalar),
    /// 64-bit integers that report overflow.
    I64,
    /// Residues modulo a prime below 2^63, which is an argument unless it is given here.
    Mod(Option<u64>),
    /// GF(2), with 64 entries of a row in each word.
    Bits,
    /// A Rust type behind the traits of `gefamily-algebra`.
    Exact(&'static ExactType),
}

impl Domain {
    /// Whether C and Fortran lack its numbers.
    pub fn needs_rust(&self) -> bool {
        self.element().is_exact_type() || *self == Domain::Bits
    }

    /// The exact domain of this spelling. Its parameter is not checked here.
    pub fn exact(spelling: &str) -> Option<Domain> {
        let (head, parameter) =
            spelling.split_once(':').map_or((spelling, None), |(a, b)| (a, Some(b)));
        let key = format!("{head}{}", if parameter.is_some() { ":" } else { "" });
        let (path, is_field, is_measured, is_foreign) =
            match LIBRARY.iter().find(|row| row.0 == key) {
                Some(&(_, name, field, measured)) => {
                    (Some(format!("gefamily_algebra::{name}")), field, measured, false)
                }
                None => {
                    let &(_, field, measured) = STRUCTURES.iter().find(|row| row.0 == head)?;
                    (parameter.map(String::from), field, measured, true)
                }
            };
        // A few bytes for each mention in a manifest, so that types stay `Copy`.
        let exact =
            ExactType { spelling: spelling.into(), path, is_field, is_measured, is_foreign };
        Some(Domain::Exact(Box::leak(exact.into())))
    }

    /// How the exact domains are spelt, up to their parameters.
    pub fn exact_spellings() -> impl Iterator<Item = &'static str> {
        LIBRARY.iter().map(|row| row.0).chain(STRUCTURES.iter().map(|row| row.0))
    }

    /// The `P` and `K` of `gf:P^K`, if they are numbers. `gf:P` has degree 1.
    pub fn galois_order(&self) -> Option<(u64, u32)> {
        let spelling = self.spelling();
        let order = spelling.strip_prefix("gf:")?;
        let (prime, degree) = order.split_once('^').unwrap_or((order, "1"));
        Some((prime.trim().parse().ok()?, degree.trim().parse().ok()?))
    }

    /// The spelling in a manifest.
    pub fn spelling(&self) -> String {
        match self {
            Domain::Float(scalar) => format!("{scalar:?}").to_lowercase(),
            Domain::I64 => "i64".into(),
            Domain::Bits => "bits".into(),
            Domain::Mod(None) => "mod".into(),
            Domain::Mod(Some(prime)) => format!("mod:{prime}"),
            Domain::Exact(exact) => exact.spelling.clone(),
        }
    }

    /// What the domain adds to a kernel's default name.
    pub fn label(&self) -> String {
        let spelling = self.spelling();
        let words = match self {
            Domain::Exact(ExactType { path: Some(path), is_foreign: true, .. }) => {
                path.rsplit("::").next().unwrap_or(path)
            }
            _ => &spelling,
        };
        let in_polynomial = spelling.starts_with("ext:");
        let letter = |letter: char| match letter {
            '+' => Some('p'),
            '-' if in_polynomial => Some('m'),
            '/' => Some('d'),
            '(' => Some('l'),
            ')' => Some('r'),
            '*' => Some('t'),
            '.' => Some('o'),
            '^' | '-' | '_' => Some('_'),
            _ => letter.is_ascii_alphanumeric().then(|| letter.to_ascii_lowercase()),
        };
        let label: String = words.chars().filter_map(letter).collect();
        let words: Vec<_> = label.split('_').filter(|word| !word.is_empty()).collect();
        words.join("_")
    }

    /// The type of one entry.
    pub fn element(&self) -> Scalar {
        match self {
            Domain::Float(scalar) => *scalar,
            Domain::I64 => Scalar::I64,
            Domain::Mod(_) | Domain::Bits => Scalar::U64,
            Domain::Exact(exact) => Scalar::Exact(exact),
        }
    }

    /// Whether every non-zero element has an inverse.
    pub fn is_field(&self) -> bool {
        !matches!(self, Domain::I64 | Domain::Exact(ExactType { is_field: false, .. }))
    }

    /// Whether entries can be compared by size, to choose a pivot.
    pub fn has_size(&self) -> bool {
        !matches!(
            self,
            Domain::Mod(_) | Domain::Bits | Domain::Exact(ExactType { is_measured: false, .. })
        )
    }
}
