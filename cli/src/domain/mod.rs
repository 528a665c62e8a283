//! The number domains. Each is a file that implements `Domain`, and a variant of `Choice`.

mod choice;
mod float;
mod integer;
mod literal;
mod modular;

pub use choice::{Choice, Task};

use crate::answer::Table;
use crate::unpacked::Unpacked;
use gefamily::{Element, Error, Lu, Matrix, Pivot, Result};
use gefamily_formats::{Sign, Value};

/// Why a value cannot be an entry. The text completes a sentence that begins with the value.
pub enum Refusal {
    /// It is bad input.
    Invalid(String),
    /// It is good input that an exact domain is too small for.
    Overflow(String),
}

/// How the command reads, computes and prints in one domain.
pub trait Domain: Copy + 'static {
    /// An entry. Its default is zero.
    type Entry: Element + Default + 'static;

    /// The spelling after `--domain`.
    fn name(&self) -> String;

    /// Adds a file's value to an entry, because repeated entries are summed.
    fn add(&self, sum: &mut Self::Entry, value: Value<'_>, sign: Sign) -> Result<(), Refusal>;

    /// An entry as text, with no space in it.
    fn spell(&self, entry: &Self::Entry) -> String;

    fn det(&self, a: &Matrix<Self::Entry>) -> Result<String>;

    /// The rank. Exact domains have no use for a tolerance.
    fn rank(&self, a: &Matrix<Self::Entry>, tolerance: Option<f64>) -> Result<usize>;

    fn solve(&self, a: Matrix<Self::Entry>, b: &Matrix<Self::Entry>) -> Result<Table>;

    /// The factors, by the domain's usual pivot rule unless one is given.
    fn lu(&self, a: &Matrix<Self::Entry>, pivot: Option<Pivot>) -> Result<Lu<Self::Entry>>;

    /// The diagonal of `D`, if the factors are fraction-free: `P A = L D^-1 U`.
    fn divisors(&self, _l: &Matrix<Self::Entry>) -> Option<Vec<String>> {
        None
    }

    /// How far the product of the factors is from the matrix, in words.
    fn residual(&self, a: &Matrix<Self::Entry>, factors: &Unpacked<Self::Entry>) -> String;

    /// An error of the library as the user should hear it.
    fn explain(&self, error: &Error) -> String {
        format!("{error} in the domain {}", self.name())
    }
}

/// For the `rank` of an exact domain.
fn ignore_tolerance(tolerance: Option<f64>) {
    if tolerance.is_some() {
        crate::failure::warn("the rank is exact, so --tolerance is ignored; try --domain f64");
    }
}
