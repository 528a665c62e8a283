//! What the command line asks of every table.

use crate::race::Length;
use gefamily_peers::Peer;

/// What to measure.
#[derive(Clone, Debug)]
pub struct Options {
    /// The orders of the matrices; if none, each table has its own.
    pub sizes: Vec<usize>,
    /// Whom gefamily is timed against.
    pub peers: Vec<Peer>,
    /// For how long.
    pub length: Length,
}

impl Options {
    pub(super) fn sizes_or(
        &self,
        usual: impl IntoIterator<Item = usize>,
    ) -> impl Iterator<Item = usize> {
        if self.sizes.is_empty() { usual.into_iter().collect() } else { self.sizes.clone() }
            .into_iter()
    }
}
