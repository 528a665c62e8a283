//! The update of a field: subtract the pivot row times a quotient.

use super::{Sheet, Step, Triangle, UpdateRule};
use crate::aspects::domain::Arithmetic;
use crate::sheet::Formula;
use crate::stage::{Cell, Idx, Num, for_range};

pub struct Division<'a>(pub &'a dyn Arithmetic);

impl UpdateRule for Division<'_> {
    fn eliminate_below(&self, sheet: &dyn Sheet, at: Step, pivot: Num) {
        let multiplier = self.0.divider(pivot);
        let entry = |entry, multiplier, above| self.0.mul_sub(entry, multiplier, above);
        sheet.sweep(at, &Formula { multiplier: Some(&multiplier), entry: &entry });
    }

    fn substitute(
        &self,
        triangle: &Triangle,
        i: Idx,
        x: &dyn Fn(Idx) -> Num,
        _: Option<Num>,
    ) -> Num {
        let (start, end) = triangle.solved_before(i);
        let rest = Cell::new("rest", x(i));
        for_range("k", start, end, |k| {
            rest.update(|rest| self.0.mul_sub(rest, triangle.get(i, k), x(k)))
        });
        if triangle.kind.unit { rest.get() } else { self.0.divider(triangle.get(i, i))(rest.get()) }
    }
}
