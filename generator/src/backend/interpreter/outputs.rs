//! What a call leaves behind its pointers.

use super::memory::{Element, Memory, Pointer};
use super::{Lane, Matrix};

/// Where the entries of an argument lie. An array is one row.
#[derive(Clone, Copy)]
pub(super) struct Region {
    pub start: Pointer,
    pub rows: usize,
    pub columns: usize,
    pub storage: Storage,
}

#[derive(Clone, Copy)]
pub(super) enum Storage {
    /// With these distances to the next row and to the next column.
    Strided { down: usize, across: usize },
    /// Behind a row table.
    Rows,
}

impl Region {
    fn entry<N: Clone>(self, memory: &Memory<N>, row: usize, column: usize) -> Option<Lane<N>> {
        let at = match self.storage {
            Storage::Strided { down, across } => self.start.advanced(row * down + column * across),
            Storage::Rows => match memory.read(self.start.advanced(row)).ok()? {
                Element::Row(start) => start.advanced(column),
                _ => return None,
            },
        };
        match memory.read(at).ok()? {
            Element::Holds(lane) => Some(lane.clone()),
            _ => None,
        }
    }
}

/// The status of a call, and its arguments afterwards, by the names of their parameters.
///
/// The typed accessors give `None` unless the whole argument has been written.
#[derive(Clone, Debug, PartialEq)]
pub struct Outputs<N> {
    /// A code of [`Status`](crate::ir::Status), or `-k` for a bad `k`-th argument.
    pub status: i32,
    pub(super) named: Vec<(&'static str, Matrix<Option<Lane<N>>>)>,
}

impl<N: Clone> Outputs<N> {
    pub(super) fn collect(
        status: i32,
        regions: &[(&'static str, Region)],
        memory: &Memory<N>,
    ) -> Self {
        let read = |region: Region| {
            Matrix::from_fn(region.rows, region.columns, |row, column| {
                region.entry(memory, row, column)
            })
        };
        Outputs {
            status,
            named: regions.iter().map(|&(name, region)| (name, read(region))).collect(),
        }
    }

    /// Any argument but a workspace, with `None` where nothing was written. An array is one row.
    pub fn entries(&self, name: &str) -> Option<&Matrix<Option<Lane<N>>>> {
        self.named.iter().find(|(other, _)| *other == name).map(|(_, entries)| entries)
    }

    /// A matrix. An array of rows is read through its pointers as they now stand.
    pub fn matrix(&self, name: &str) -> Option<Matrix<N>> {
        let (entries, numbers) = (self.entries(name)?, self.numbers(name)?);
        let columns = entries.columns();
        Some(Matrix::from_fn(entries.rows(), columns, |i, j| numbers[i * columns + j].clone()))
    }

    /// An array of numbers.
    pub fn numbers(&self, name: &str) -> Option<Vec<N>> {
        let entries = self.entries(name)?.entries().iter();
        entries.map(|entry| entry.as_ref()?.number().ok().cloned()).collect()
    }

    /// An array of indices.
    pub fn indices(&self, name: &str) -> Option<Vec<usize>> {
        self.entries(name)?.entries().iter().map(|entry| entry.as_ref()?.index().ok()).collect()
    }

    /// A result that is one number.
    pub fn number(&self, name: &str) -> Option<N> {
        self.numbers(name)?.into_iter().next()
    }

    /// A result that is one index.
    pub fn index(&self, name: &str) -> Option<usize> {
        self.indices(name)?.into_iter().next()
    }
}
