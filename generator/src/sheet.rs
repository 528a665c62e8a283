//! How the elimination and its aspects see a matrix, wherever it is kept.
//!
//! A sheet knows no arithmetic: it applies a [`Formula`] to scalars or to vectors, in whatever
//! order suits its storage.

use crate::stage::{Cell, Idx, Num, for_range, for_range_rev};

/// The position that a step's pivot is brought to.
#[derive(Clone, Copy)]
pub struct Step {
    pub row: Idx,
    pub column: Idx,
}

/// An entry with its position.
#[derive(Clone, Copy)]
pub struct Entry {
    pub row: Idx,
    pub column: Idx,
    pub value: Num,
}

impl Entry {
    /// The entry, under the names of a pivot.
    pub fn named(self) -> Entry {
        let position = |index: Idx, name| if index.is_simple() { index.named(name) } else { index };
        Entry {
            row: position(self.row, "pivot_row"),
            column: position(self.column, "pivot_column"),
            value: self.value.named("pivot"),
        }
    }
}

/// What one step does to the rows below its pivot.
pub struct Formula<'a> {
    /// Turns an entry under the pivot into an entry of L. Without it, the entry stays.
    pub multiplier: Option<&'a dyn Fn(Num) -> Num>,
    /// The new entry from the old one, the entry of L in its row and the pivot row's in its column.
    pub entry: &'a dyn Fn(Num, Num, Num) -> Num,
}

/// A matrix being eliminated.
pub trait Sheet {
    fn rows(&self) -> Idx;

    /// The leading columns that may give pivots. Any others only follow along.
    fn pivot_columns(&self) -> Idx;

    fn get(&self, row: Idx, column: Idx) -> Num;

    fn set(&self, row: Idx, column: Idx, value: Num);

    /// Brings a pivot to its step's position by exchanging whole rows and columns.
    fn exchange(&self, at: Step, pivot: Entry);

    /// Applies a formula to the rows below a step.
    fn sweep(&self, at: Step, formula: &Formula);

    /// The pivot, or a harmless number if there is none, where a sheet has a way of its own to it.
    fn divisor(&self, _pivot: Entry) -> Option<Num> {
        None
    }

    /// The pivots that were found left of this sheet's first step.
    fn pivots_before(&self) -> Idx {
        0.into()
    }

    /// The most pivots that there can be.
    fn steps(&self) -> Idx {
        self.rows().min(self.pivot_columns())
    }

    /// Stages the steps in order. The body may `leave`.
    fn for_each_step(&self, count: Idx, body: &mut dyn FnMut(Idx)) {
        for_range("k", 0, count, body);
    }

    fn entry(&self, row: Idx, column: Idx) -> Entry {
        Entry { row, column, value: self.get(row, column) }
    }

    /// The first of the largest entries of a step's column, from its row down.
    fn largest_in_column(&self, at: Step) -> Entry {
        let best = Cell::new("best", self.get(at.row, at.column).size());
        let best_row = Cell::new("best_row", at.row);
        for_range("i", at.row + 1, self.rows(), |i| {
            let size = self.get(i, at.column).size().named("size");
            // No branch, since where the pivot lies cannot be predicted.
            best_row.update(|row| size.exceeds(best.get()).select(i, row));
            best.update(|best| best.max(size));
        });
        self.entry(best_row.get(), at.column)
    }

    /// The largest entry from a step on, the first in the order of storage.
    fn largest_remaining(&self, _at: Step) -> Entry {
        unreachable!("this sheet is not made for full pivoting");
    }

    /// The size of the largest entry of the columns that give pivots.
    fn largest_size(&self) -> Num {
        unreachable!("this sheet is not made for tolerances");
    }
}

/// Which part of a square matrix a triangular system has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Kind {
    pub upper: bool,
    /// Whether the diagonal is taken as ones, whatever is stored there.
    pub unit: bool,
}

impl Kind {
    /// The L of packed factors.
    pub const UNIT_LOWER: Kind = Kind { upper: false, unit: true };

    /// The kind in the name of a helper.
    pub fn label(self) -> String {
        format!(
            "{}{}",
            if self.unit { "unit_" } else { "" },
            if self.upper { "upper" } else { "lower" }
        )
    }
}

/// A triangular matrix.
pub struct Triangle<'a> {
    entry: Box<dyn Fn(Idx, Idx) -> Num + 'a>,
    pub order: Idx,
    pub kind: Kind,
}

impl<'a> Triangle<'a> {
    pub fn new(order: Idx, kind: Kind, entry: impl Fn(Idx, Idx) -> Num + 'a) -> Triangle<'a> {
        Triangle { entry: Box::new(entry), order, kind }
    }

    pub fn get(&self, row: Idx, column: Idx) -> Num {
        (self.entry)(row, column)
    }

    /// The range of the unknowns that are found before unknown `i`.
    pub fn solved_before(&self, i: Idx) -> (Idx, Idx) {
        if self.kind.upper { (i + 1, self.order) } else { (0.into(), i) }
    }

    /// Visits the unknowns in the order in which they can be found.
    pub fn for_each_unknown(&self, body: impl FnMut(Idx)) {
        if self.kind.upper {
            for_range_rev("i", 0, self.order, body)
        } else {
            for_range("i", 0, self.order, body)
        }
    }
}
