//! Gaussian elimination. Every member of the family, on every schedule, runs this.

use super::sheet::{Sheet, Step};
use crate::aspects::pivot::{self, PivotRule};
use crate::aspects::update::{Division, UpdateRule};
use crate::aspects::zero_test::ZeroTest;
use crate::aspects::{Aspect, Event, domain};
use crate::ir::Scalar;
use crate::spec::{Pivot, Singular};
use crate::stage::{Cell, Idx, if_else, leave, when};

/// The choices that one elimination is woven from.
pub struct Elimination<'a> {
    pub sheet: &'a dyn Sheet,
    pub rule: &'a dyn PivotRule,
    pub test: ZeroTest,
    pub update: &'a dyn UpdateRule,
    pub singular: Singular,
    pub aspects: &'a [&'a dyn Aspect],
}

impl Elimination<'_> {
    /// Eliminates as LAPACK does, and returns the number of pivots. The tuned schedules build on this.
    pub fn of_floats(
        sheet: &dyn Sheet,
        element: Scalar,
        pivot: Pivot,
        aspects: &[&dyn Aspect],
    ) -> Idx {
        let (rule, numbers) = (&*pivot::rule(pivot), &*domain::floats(element));
        let (test, singular) = (ZeroTest::EXACT, Singular::Continue);
        Elimination { sheet, rule, test, update: &Division(numbers), singular, aspects }.run()
    }

    /// Stages the elimination, and returns the number of pivots.
    pub fn run(&self) -> Idx {
        let sheet = self.sheet;
        let staggers = self.singular == Singular::Echelon && !self.rule.is_exhaustive();
        let rank = Cell::new("pivots", sheet.pivots_before());
        let columns = if staggers { sheet.pivot_columns() } else { sheet.steps() };
        sheet.for_each_step(columns, &mut |column| {
            let at = Step { row: if staggers { rank.get().named("r") } else { column }, column };
            if staggers {
                when(at.row.eq(sheet.rows()), leave);
            }
            let event = Event { sheet, at, pivot: self.rule.choose(sheet, at, self.test).named() };
            let found = self.update.accepts(event.pivot.value, self.test);
            let on_pivot = || {
                self.aspects.iter().for_each(|aspect| aspect.on_pivot(&event));
                rank.update(|rank| rank + 1);
            };
            let on_no_pivot = || self.aspects.iter().for_each(|aspect| aspect.on_no_pivot(&event));
            if self.singular == Singular::Continue {
                // A column of zeros divided by one changes nothing, so no branch is needed.
                self.exchange(&event);
                let pivot = event.pivot.value;
                let divisor = sheet
                    .divisor(event.pivot)
                    .unwrap_or_else(|| found.select(pivot, pivot.like(1)));
                self.update.eliminate_below(sheet, at, divisor.named("divisor"));
                if_else(found, on_pivot, on_no_pivot);
            } else {
                let eliminate = || {
                    self.exchange(&event);
                    self.update.eliminate_below(sheet, at, event.pivot.value);
                    on_pivot();
                };
                if_else(found, eliminate, || {
                    on_no_pivot();
                    if !staggers {
                        leave();
                    }
                });
            }
        });
        self.aspects.iter().for_each(|aspect| aspect.finish(sheet, rank.get()));
        rank.get()
    }

    fn exchange(&self, event: &Event) {
        self.sheet.exchange(event.at, event.pivot);
        self.aspects.iter().for_each(|aspect| aspect.on_swap(event));
    }
}
