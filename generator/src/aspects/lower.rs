//! The L aspect. The elimination leaves the entries of L under each pivot; this puts them where
//! they were asked for.

use super::layout::View;
use super::{Aspect, Event};
use crate::sheet::Sheet;
use crate::stage::{Buf, Elem, Idx, Num, for_range, when};

/// In an echelon form a pivot may stand right of the diagonal. Moving its column of L under the
/// diagonal lets the packed factors be read in the one usual way.
pub struct KeepUnderDiagonal;

impl Aspect for KeepUnderDiagonal {
    fn on_pivot(&self, &Event { sheet, at, pivot }: &Event) {
        when(at.row.ne(at.column), || {
            for_range("i", at.row + 1, sheet.rows(), |i| {
                sheet.set(i, at.row, sheet.get(i, at.column));
                sheet.set(i, at.column, pivot.value.like(0));
            });
        });
    }
}

/// Takes L out of the packed factors at the end, and leaves U alone.
pub enum Unpack {
    /// Drops it.
    Nowhere,
    /// Into a matrix. Its diagonal is left to [`Separate`].
    Matrix(View),
    /// Into an array, row after row.
    Triangle(Buf<Elem>),
}

impl Aspect for Unpack {
    fn finish(&self, sheet: &dyn Sheet, _: Idx) {
        let steps = sheet.steps().named("steps");
        for_range("i", 0, sheet.rows(), |i| {
            let length = i.min(steps).named("length");
            // Rows grow by one entry until they are `steps` long.
            let start = length * i - length * (length + 1) / 2;
            for_range("j", 0, length, |j| {
                let entry = sheet.get(i, j);
                match self {
                    Unpack::Nowhere => {}
                    Unpack::Matrix(l) => l.set(i, j, entry),
                    Unpack::Triangle(l) => l.set(start + j, entry),
                }
                sheet.set(i, j, entry.like(0));
            });
        });
    }
}

/// An L in a matrix of its own.
pub struct Separate {
    l: View,
    /// Whether the pivots stand on its diagonal, as with fraction-free updates, and not ones.
    holds_pivots: bool,
    /// Whether each column moves there when it is made, rather than by [`Unpack`] at the end.
    is_stepwise: bool,
}

impl Separate {
    pub fn new(
        l: View,
        sheet: &dyn Sheet,
        one: Num,
        holds_pivots: bool,
        is_stepwise: bool,
    ) -> Separate {
        l.fill_diagonal(sheet.rows(), sheet.steps(), one);
        Separate { l, holds_pivots, is_stepwise }
    }
}

impl Aspect for Separate {
    fn on_swap(&self, &Event { at, pivot, .. }: &Event) {
        if self.is_stepwise {
            self.l.swap_entries_of_rows(at.row, pivot.row, at.row, None);
        }
    }

    fn on_pivot(&self, &Event { sheet, at, pivot }: &Event) {
        if self.holds_pivots {
            self.l.set(at.row, at.row, pivot.value);
        }
        if self.is_stepwise {
            for_range("i", at.row + 1, sheet.rows(), |i| {
                self.l.set(i, at.row, sheet.get(i, at.column));
                sheet.set(i, at.column, pivot.value.like(0));
            });
        }
    }
}
