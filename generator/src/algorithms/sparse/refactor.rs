//! Elimination with the pivots and the pattern of the factors both known.

use super::Factors;
use super::growth::Growth;
use super::late::LateColumn;
use crate::algorithms::elimination::Elimination;
use crate::algorithms::sheet::{Entry, Formula, Sheet, Step};
use crate::aspects::domain::Arithmetic;
use crate::aspects::update::{Division, UpdateRule};
use crate::aspects::zero_test::ZeroTest;
use crate::aspects::{Aspect, Event, pivot};
use crate::ir::Status;
use crate::spec::{Pivot, Singular};
use crate::stage::{Buf, Cell, Code, Elem, Idx, Num, Val, for_range, when};

/// The memory that [`refactor`] works in. What it holds beforehand does not matter.
#[derive(Clone, Copy)]
pub struct Scratch {
    /// An entry for each row.
    pub column: Buf<Elem>,
    /// Three real numbers for each row, for the watch on growth. Exact domains have none.
    pub norms: Option<Buf<Elem>>,
}

/// Factors in place. The values start as the entries of P A Q, with zeros in the fill.
///
/// The result is the first that applies of `NotFinite`, `NeedsPivoting`, `Singular` and `Ok`. Nothing
/// leaves early, so the aspects finish whatever it is. They see no exchange.
pub fn refactor(
    numbers: &dyn Arithmetic,
    factors: Factors,
    scratch: Scratch,
    limit: Num,
    aspects: &[&dyn Aspect],
) -> Val<Code> {
    let update = &Division(numbers);
    let growth = scratch.norms.map(Growth::new).inspect(|growth| growth.clear(factors.order));
    let sheet = KnownPattern { numbers, update, factors, column: scratch.column, growth };
    let status = Cell::new("outcome", Status::Ok);
    let zero_pivots = ZeroPivots { factors, status };
    let aspects = &[&[&zero_pivots as &dyn Aspect], aspects].concat();
    let (rule, test, singular) = (&*pivot::rule(Pivot::None), ZeroTest::EXACT, Singular::Continue);
    Elimination { sheet: &sheet, rule, test, update, singular, aspects }.run();
    sheet.growth.inspect(|growth| growth.judge(&factors, limit, status));
    status.get()
}

/// The factors, with the column of the current step spread out by rows.
struct KnownPattern<'a> {
    numbers: &'a dyn Arithmetic,
    update: &'a dyn UpdateRule,
    factors: Factors,
    column: Buf<Elem>,
    growth: Option<Growth>,
}

impl KnownPattern<'_> {
    fn watch(&self, note: impl FnOnce(&Growth)) {
        self.growth.as_ref().map(note);
    }

    /// Spreads a column out, and applies the earlier steps to it.
    fn bring_up(&self, k: Idx) {
        let Factors { starts, uppers, diagonals, rows, values, .. } = self.factors;
        let upper = uppers.get(k).named("upper");
        for_range("p", starts.get(k), upper, |p| {
            self.watch(|growth| growth.note_outside(values.get(p)));
            if self.numbers.screens_input() {
                values.set(p, self.numbers.admit(values.get(p)));
            }
        });
        for_range("p", upper, starts.get(k + 1), |p| {
            let (i, entry) = (rows.get(p).named("i"), self.numbers.admit(values.get(p)));
            self.column.set(i, entry);
            self.watch(|growth| growth.note_input(i, entry));
        });
        let diagonal = diagonals.get(k).named("diagonal");
        let keep = |p: Idx, j: Idx| {
            let above = self.column.get(j).named("above");
            values.set(p, above);
            self.watch(|growth| growth.note_upper(j, above));
            above
        };
        for_range("p", upper, diagonal, |p| {
            let j = rows.get(p).named("j");
            let late = LateColumn { factors: self.factors, column: self.column, above: keep(p, j) };
            late.catch_up(self.update, j);
        });
        keep(diagonal, k);
    }
}

impl Sheet for KnownPattern<'_> {
    fn rows(&self) -> Idx {
        self.factors.order
    }

    fn pivot_columns(&self) -> Idx {
        self.factors.order
    }

    fn steps(&self) -> Idx {
        self.factors.order
    }

    /// Only in the current column.
    fn get(&self, row: Idx, _: Idx) -> Num {
        self.column.get(row)
    }

    fn set(&self, row: Idx, _: Idx, value: Num) {
        self.column.set(row, value);
    }

    fn for_each_step(&self, count: Idx, body: &mut dyn FnMut(Idx)) {
        for_range("k", 0, count, |k| {
            self.bring_up(k);
            body(k);
        });
    }

    fn exchange(&self, _: Step, _: Entry) {}

    /// Makes the multipliers. Later columns use them in their own turn.
    fn sweep(&self, at: Step, formula: &Formula) {
        let (start, end) = self.factors.lower(at.column);
        for_range("p", start, end, |p| {
            let entry = self.column.get(self.factors.rows.get(p));
            self.factors.values.set(p, formula.multiplier.map_or(entry, |of| of(entry)));
        });
    }
}

/// A zero pivot shows a singular matrix only if all is zero below it.
struct ZeroPivots {
    factors: Factors,
    status: Cell<Code>,
}

impl Aspect for ZeroPivots {
    fn on_no_pivot(&self, event: &Event) {
        when(self.status.get().eq(Status::Ok), || self.status.set(Status::Singular));
        let (start, end) = self.factors.lower(event.at.column);
        for_range("p", start, end, |p| {
            when(!self.factors.values.get(p).is_zero(), || self.status.set(Status::NeedsPivoting));
        });
    }
}
