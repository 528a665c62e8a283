//! No pivoting.

use super::{Entry, PivotRule, Sheet, Step, ZeroTest};
use crate::aspects::{Aspect, Event};
use crate::ir::Status;
use crate::stage::{for_range, give, when};

pub struct Diagonal;

impl PivotRule for Diagonal {
    fn choose(&self, sheet: &dyn Sheet, at: Step, _: ZeroTest) -> Entry {
        sheet.entry(at.row, at.column)
    }
}

/// Without exchanges, a zero above a non-zero means that no factorisation exists, whether or not
/// the matrix is singular.
pub struct RequireZerosBelow(pub ZeroTest);

impl Aspect for RequireZerosBelow {
    fn on_no_pivot(&self, &Event { sheet, at, .. }: &Event) {
        for_range("i", at.row + 1, sheet.rows(), |i| {
            when(self.0.passes(sheet.get(i, at.column)), || give(Status::NeedsPivoting));
        });
    }
}
