//! What every domain can do.

use crate::table::{Numbers, Table};
use crate::unpacked::{Residual, Unpacked};
use gefamily::{Element, Lu, Matrix, Pivot, Result, Step};
use gefamily_formats::{Sign, Value};

/// Why a value cannot be an entry. The text completes a sentence that begins with the value.
pub enum Refusal {
    /// It is bad input.
    Invalid(String),
    /// It is good input that an exact domain is too small for.
    Overflow(String),
}

/// Who is shown each step of a factorisation, if anyone is.
pub type Watcher<'a, T> = Option<&'a mut dyn FnMut(Step<'_, T>)>;

/// Every operation warns if its answer cannot be trusted.
pub trait Domain {
    type Entry: Element + 'static;

    const NUMBERS: Numbers;
    /// Whether its factors are `P A = L D^-1 U`.
    const FRACTION_FREE: bool = false;

    /// The spelling after `--domain`.
    fn name(&self) -> String;

    fn zero(&self) -> Self::Entry;

    /// Adds a file's value to an entry, because repeated entries are summed.
    fn add(&self, sum: &mut Self::Entry, value: Value<'_>, sign: Sign) -> Result<(), Refusal>;

    /// The complex conjugate, unless the domain gives it no meaning.
    fn conjugate(&self, entry: &Self::Entry) -> Option<Self::Entry>;

    /// An entry as text, with no space in it.
    fn spell(entry: &Self::Entry) -> String;

    fn table(matrix: Matrix<Self::Entry>) -> Table {
        Table::new(matrix, Self::NUMBERS, Self::spell as fn(&Self::Entry) -> String)
    }

    fn det(&self, a: &Matrix<Self::Entry>) -> Result<String>;

    /// The rank. Exact domains have no use for a tolerance.
    fn rank(&self, a: &Matrix<Self::Entry>, tolerance: Option<f64>) -> Result<usize>;

    /// The columns that are not combinations of earlier ones.
    fn profile(&self, a: &Matrix<Self::Entry>) -> Result<Vec<usize>>;

    /// A solution, and how many unknowns were free to be chosen.
    fn solve(&self, a: &Matrix<Self::Entry>, b: &Matrix<Self::Entry>) -> Result<(Table, usize)>;

    fn inverse(&self, a: &Matrix<Self::Entry>) -> Result<Table>;

    /// The form, and its pivot columns.
    fn rref(&self, a: &Matrix<Self::Entry>) -> Result<(Table, Vec<usize>)>;

    fn nullspace(&self, a: &Matrix<Self::Entry>) -> Result<Table>;

    /// The factors, by the domain's usual pivot rule unless one is given.
    fn lu(
        &self,
        a: &Matrix<Self::Entry>,
        pivot: Option<Pivot>,
        watcher: Watcher<'_, Self::Entry>,
    ) -> Result<Lu<Self::Entry>>;

    /// The diagonal of `D`, if the factors are fraction-free.
    fn divisors(&self, _l: &Matrix<Self::Entry>) -> Option<Vec<String>> {
        None
    }

    /// How far the product of the factors is from the matrix.
    fn residual(&self, a: &Matrix<Self::Entry>, factors: &Unpacked<Self::Entry>) -> Residual;
}
