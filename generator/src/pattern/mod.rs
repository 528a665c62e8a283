//! A matrix whose zero pattern is known at generation time, and the order in which to eliminate it.

mod pivots;
mod plan;

pub(crate) use pivots::MOST_ENTRIES;
pub use plan::{Obstacle, Plan};

use gefamily_formats::Sign;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::OnceLock;

/// What is known of one entry that may be other than zero.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// The sum of these of the caller's values.
    Values(Vec<(usize, Sign)>),
    /// A number that is not zero.
    Constant(f64),
}

/// One entry that may be other than zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    /// Where its value comes from.
    pub source: Source,
    /// A typical value, real part first, which guides the choice of pivots.
    pub typical: [f64; 2],
}

/// A square matrix of which some entries are known.
#[derive(Clone, Debug, Default)]
pub struct Pattern {
    /// What it adds to a kernel's name: letters, digits and underscores.
    pub label: String,
    /// The files that it was read from.
    pub files: Vec<PathBuf>,
    /// The rows, and the columns.
    pub order: usize,
    /// How many values the caller gives.
    pub values: usize,
    /// The entries by column and row.
    pub entries: BTreeMap<(usize, usize), Entry>,
    /// Whether the typical values mean anything.
    pub has_values: bool,
    /// The growth that is allowed, if not the default.
    pub growth: Option<f64>,
    pub(crate) plans: [OnceLock<Result<Plan, Obstacle>>; 2],
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Pattern) -> bool {
        let sizes = |it: &Pattern| (it.order, it.values, it.has_values, it.growth);
        sizes(self) == sizes(other) && self.entries == other.entries
    }
}

impl Pattern {
    /// The pivots and the places of the factors, with the pivots on the diagonal if that is asked.
    ///
    /// # Errors
    /// Why there is no such order.
    pub fn plan(&self, on_diagonal: bool) -> Result<&Plan, &Obstacle> {
        self.plans[usize::from(on_diagonal)].get_or_init(|| Plan::new(self, on_diagonal)).as_ref()
    }
}
