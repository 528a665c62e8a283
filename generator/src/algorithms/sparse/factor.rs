//! Elimination that chooses its pivots, and finds the pattern of each column as it comes to it:
//! the method of Gilbert and Peierls.
//!
//! No row moves. A row has a position, which is its step once it has given a pivot. The factors name
//! rows as A does until the end.

use super::Factors;
use super::growth::Growth;
use super::late::LateColumn;
use super::pivots::{Earliest, Threshold};
use super::reach::Reach;
use crate::algorithms::elimination::Elimination;
use crate::algorithms::sheet::{Entry, Formula, Sheet, Step};
use crate::aspects::domain::Arithmetic;
use crate::aspects::pivot::PivotRule;
use crate::aspects::update::{Division, UpdateRule};
use crate::aspects::zero_test::ZeroTest;
use crate::ir::Status;
use crate::spec::Singular;
use crate::stage::{Buf, Cell, Code, Elem, Idx, Index, Num, Val};
use crate::stage::{for_range, give, if_else, leave, repeat, when};

/// A, by compressed columns. Rows come in any order, and repeated entries add up.
#[derive(Clone, Copy)]
pub struct Columns {
    pub count: Idx,
    pub starts: Buf<Index>,
    pub rows: Buf<Index>,
    pub values: Buf<Elem>,
    /// The column of each step.
    pub order: Buf<Index>,
}

/// One factorisation, which stops with `NoMemory` when the factors may not hold another column,
/// and goes on from there if it is run again.
#[derive(Clone, Copy)]
pub struct Factoring<'a> {
    pub numbers: &'a dyn Arithmetic,
    pub a: Columns,
    pub factors: Factors,
    /// The entries that the factors have room for.
    pub capacity: Idx,
    /// The row at each position. That of a column's own step is preferred as its pivot's.
    pub order: Buf<Index>,
    /// The columns and the pivots that are done.
    pub progress: Buf<Index>,
    /// [`LISTS`](super::LISTS) indices for each row.
    pub lists: Buf<Index>,
    /// An entry for each row, all zero between steps.
    pub column: Buf<Elem>,
}

/// How floats choose their pivots, and where they report how that went.
pub struct Rounding {
    pub threshold: Num,
    pub norms: Buf<Elem>,
    pub growth: Buf<Elem>,
}

impl Factoring<'_> {
    /// Factors the diagonal blocks of a square matrix.
    pub fn of_blocks(&self, bounds: Buf<Index>, rounding: Option<Rounding>) -> Val<Code> {
        let growth = rounding.as_ref().map(|rounding| Growth::new(rounding.norms));
        let sheet = Growing::new(self, Some(bounds), growth);
        let (reach, n) = (&sheet.reach, self.factors.order);
        let status = Cell::new("outcome", Status::Ok);
        let rank = match rounding.as_ref().zip(sheet.growth.as_ref()) {
            Some((&Rounding { threshold, .. }, growth)) => {
                let rule = Threshold { reach, column: self.column, growth, threshold };
                sheet.eliminate(&rule, Singular::Error)
            }
            None => sheet.eliminate(&Earliest { reach, column: self.column }, Singular::Error),
        };
        when(rank.lt(n), || status.set(Status::Singular));
        if let Some((rounding, growth)) = rounding.zip(sheet.growth.as_ref()) {
            rounding.growth.set(0, growth.measure(&self.factors, self.order, rank, status));
        }
        // One flat loop is much quicker than a short one for each column.
        let rows = self.factors.rows;
        for_range("p", 0, self.factors.starts.get(rank), |p| {
            rows.set(p, reach.positions.get(rows.get(p)));
        });
        status.get()
    }

    /// The rank of an exact matrix of any shape. Only L is stored.
    pub fn rank(&self) -> Idx {
        let sheet = Growing::new(self, None, None);
        sheet.eliminate(&Earliest { reach: &sheet.reach, column: self.column }, Singular::Echelon)
    }
}

/// The factors so far, with the column of the current step spread out by the rows of A.
struct Growing<'a> {
    work: &'a Factoring<'a>,
    /// The bounds of the blocks. Without them there is one, and U is dropped.
    bounds: Option<Buf<Index>>,
    growth: Option<Growth>,
    reach: Reach,
    pivots: Cell<Index>,
    /// The next free place in the factors.
    end: Cell<Index>,
}

impl<'a> Growing<'a> {
    fn new(work: &'a Factoring<'a>, bounds: Option<Buf<Index>>, growth: Option<Growth>) -> Self {
        let reach = Reach::new(work.factors, work.order, work.lists);
        let (pivots, end) = (Cell::new("done", work.progress.get(1)), Cell::new("free", 0));
        let sheet = Growing { work, bounds, growth, reach, pivots, end };
        when(work.progress.get(0).eq(0), || sheet.start());
        sheet
    }

    fn start(&self) {
        let Factoring { numbers, a, factors, column, .. } = *self.work;
        factors.starts.set(0, 0);
        self.reach.start();
        for_range("i", 0, factors.order, |i| column.set(i, numbers.constant(0)));
        let Some(growth) = &self.growth else { return };
        growth.clear(factors.order);
        self.for_each_column(0.into(), &mut |k, first| {
            let j = a.order.get(k).named("j");
            for_range("p", a.starts.get(j), a.starts.get(j + 1), |p| {
                let (i, entry) = (a.rows.get(p).named("i"), a.values.get(p));
                if_else(
                    self.reach.positions.get(i).lt(first),
                    || growth.note_outside(entry),
                    || growth.note_input(i, entry),
                );
            });
        });
        growth.require_finite_input(factors.order);
    }

    fn eliminate(&self, rule: &dyn PivotRule, singular: Singular) -> Idx {
        let (update, test) = (&self.update(), ZeroTest::EXACT);
        let rank = Elimination { sheet: self, rule, test, update, singular, aspects: &[] }.run();
        self.work.progress.set(1, rank);
        rank
    }

    fn update(&self) -> impl UpdateRule {
        Division(self.work.numbers)
    }

    /// Gives each step from `start` on, and the first step of its block.
    fn for_each_column(&self, start: Idx, body: &mut dyn FnMut(Idx, Idx)) {
        let block = Cell::new("block", 0);
        for_range("k", start, self.work.a.count, |k| {
            let Some(bounds) = self.bounds else { return body(k, 0.into()) };
            repeat(|| {
                when(k.lt(bounds.get(block.get() + 1)), leave);
                block.update(|block| block + 1);
            });
            body(k, bounds.get(block.get()).named("first"));
        });
    }

    /// Adds a column of A to the spread one, and finds the rows that it will come to have.
    fn spread(&self, k: Idx, first: Idx) {
        let Factoring { numbers, a, factors, column, .. } = *self.work;
        let (j, step) = (a.order.get(k).named("j"), self.step(k));
        let minus_one = numbers.neg(numbers.constant(1));
        self.reach.forget();
        for_range("p", a.starts.get(j), a.starts.get(j + 1), |p| {
            let (i, entry) = (a.rows.get(p).named("i"), numbers.admit(a.values.get(p)));
            let sum = match numbers.element().is_float() {
                true => column.get(i) + entry,
                false => numbers.mul_sub(column.get(i), entry, minus_one),
            };
            column.set(i, sum);
            self.reach.if_new(i, step, |position| {
                let outside = || {
                    factors.rows.set(self.end.get(), i);
                    self.end.update(|end| end + 1);
                };
                if_else(position.lt(first), outside, || self.reach.follow(i, position, step));
            });
        });
    }

    /// Spreads a column out, and applies the earlier steps to it.
    fn bring_up(&self, k: Idx, first: Idx) {
        let (Factoring { factors, order, column, .. }, r) = (*self.work, self.step(k).row);
        let start = factors.starts.get(r).named("start");
        when(self.work.capacity.lt(start + factors.order), || {
            self.work.progress.set(0, k);
            self.work.progress.set(1, r);
            give(Status::NoMemory);
        });
        self.end.set(start);
        self.spread(k, first);
        if self.bounds.is_some() {
            for_range("p", start, self.end.get(), |p| {
                factors.values.set(p, self.take(factors.rows.get(p)));
            });
            factors.uppers.set(r, self.end.get());
        }
        self.reach.for_each_earlier_step(|j| {
            let i = order.get(j).named("pivot_row");
            let above = self.take(i).named("above");
            if self.bounds.is_some() {
                self.push_upper(i, above);
            }
            LateColumn { factors, column, above }.catch_up(&self.update(), j);
        });
    }

    fn step(&self, k: Idx) -> Step {
        Step { row: if self.bounds.is_some() { k } else { self.pivots.get() }, column: k }
    }

    /// Reads an entry of the spread column, and leaves a zero.
    fn take(&self, row: Idx) -> Num {
        let entry = self.work.column.get(row);
        self.work.column.set(row, self.work.numbers.constant(0));
        entry
    }

    fn push(&self, row: Idx, value: Num) {
        self.work.factors.rows.set(self.end.get(), row);
        self.work.factors.values.set(self.end.get(), value);
        self.end.update(|end| end + 1);
    }

    fn push_upper(&self, row: Idx, value: Num) {
        self.push(row, value);
        if let Some(growth) = &self.growth {
            growth.note_upper(row, value);
        }
    }
}

impl Sheet for Growing<'_> {
    fn rows(&self) -> Idx {
        self.work.factors.order
    }

    fn pivot_columns(&self) -> Idx {
        self.work.a.count
    }

    fn pivots_before(&self) -> Idx {
        self.pivots.get()
    }

    /// Only in the current column.
    fn get(&self, row: Idx, _: Idx) -> Num {
        self.work.column.get(self.work.order.get(row))
    }

    fn set(&self, row: Idx, _: Idx, value: Num) {
        self.work.column.set(self.work.order.get(row), value);
    }

    fn for_each_step(&self, _: Idx, body: &mut dyn FnMut(Idx)) {
        self.for_each_column(self.work.progress.get(0), &mut |k, first| {
            if self.bounds.is_none() {
                when(self.pivots.get().eq(self.rows()), leave);
            }
            self.bring_up(k, first);
            body(k);
        });
    }

    fn exchange(&self, at: Step, pivot: Entry) {
        let (order, positions) = (self.work.order, self.reach.positions);
        when(pivot.row.ne(at.row), || {
            let (displaced, chosen) = (order.get(at.row), order.get(pivot.row));
            for (position, row) in [(at.row, chosen), (pivot.row, displaced)] {
                order.set(position, row);
                positions.set(row, position);
            }
        });
    }

    /// Stores the pivot and the multipliers. Later columns use them in their own turn.
    fn sweep(&self, at: Step, formula: &Formula) {
        let (factors, pivot_row) = (self.work.factors, self.work.order.get(at.row));
        factors.diagonals.set(at.row, self.end.get());
        self.push_upper(pivot_row, self.take(pivot_row));
        self.reach.for_each_candidate(|i| {
            when(i.ne(pivot_row), || {
                let entry = self.take(i);
                self.push(i, formula.multiplier.map_or(entry, |of| of(entry)));
            });
        });
        factors.starts.set(at.row + 1, self.end.get());
        self.reach.prune(at.row, pivot_row);
        self.pivots.set(at.row + 1);
    }
}
