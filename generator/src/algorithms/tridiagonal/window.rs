//! A tridiagonal matrix, seen through a window of two rows that slides down its diagonal.
//!
//! The window is in registers and every step is its first, so the aspects see rows 0 and 1 only.

use super::{Strip, System};
use crate::algorithms::sheet::{Entry, Formula, RegisterSheet, Sheet, Step};
use crate::aspects::domain::Arithmetic;
use crate::spec::Pivot;
use crate::stage::{Bool, Cell, Idx, Num, Val, for_range, if_else, when};
use std::cell::RefCell;

/// What a step leaves behind as the window moves on.
pub struct Finished {
    pub pivot: Num,
    pub is_exchanged: Val<Bool>,
    /// The entry of L below the pivot, and the two of U beside it. The last step has none.
    pub beside: Option<[Num; 3]>,
    /// The entry of the right-hand side, if one follows along.
    pub side: Option<Num>,
}

/// What a branch has found out before a step.
#[derive(Clone, Copy, Default)]
struct Foresight {
    pivot_row: Option<usize>,
    has_pivot: bool,
}

pub struct WindowSheet<'a> {
    system: &'a System,
    numbers: &'a dyn Arithmetic,
    finished: &'a dyn Fn(Idx, &Finished),
    /// The rule whose outcomes each get a branch of their own.
    branches_on: Option<Pivot>,
    window: RefCell<RegisterSheet>,
    foresight: std::cell::Cell<Foresight>,
    is_exchanged: std::cell::Cell<Val<Bool>>,
}

impl<'a> WindowSheet<'a> {
    pub fn new(
        system: &'a System,
        numbers: &'a dyn Arithmetic,
        finished: &'a dyn Fn(Idx, &Finished),
    ) -> Self {
        WindowSheet {
            system,
            numbers,
            finished,
            branches_on: None,
            window: RegisterSheet::new(Vec::new(), 0).into(),
            foresight: Default::default(),
            is_exchanged: Val::from(false).into(),
        }
    }

    /// Each division waits for the last. A branch that is predicted keeps the comparisons out of
    /// that chain, where a selection would lengthen it by half.
    pub fn with_branches(self, branches_on: Option<Pivot>) -> Self {
        WindowSheet { branches_on, ..self }
    }

    fn read(&self, strip: Strip, k: impl Into<Idx>) -> Num {
        self.numbers.admit(strip.get(k.into())).named("given")
    }

    /// The entry right of the diagonal in a row, which is zero in the last.
    fn upper(&self, row: Idx) -> Num {
        let entry = Cell::new("upper", self.numbers.constant(0));
        when((row + 1).lt(self.system.order), || entry.set(self.read(self.system.upper, row)));
        entry.get()
    }

    fn at(&self, row: usize, column: usize) -> Num {
        self.get(row.into(), column.into())
    }

    /// Stages `step` for each outcome that has a branch.
    fn foresee(&self, [top, below]: [Num; 2], step: &dyn Fn(Foresight)) {
        let Some(rule) = self.branches_on.filter(|rule| *rule != Pivot::First) else {
            return step(Foresight::default());
        };
        let step = |row, has_pivot| step(Foresight { pivot_row: Some(row), has_pivot });
        let exchanges =
            if rule == Pivot::Partial { below.size().exceeds(top.size()) } else { false.into() };
        let stay = || if_else(top.is_zero(), || step(0, false), || step(0, true));
        if_else(exchanges, || step(1, true), stay);
    }
}

impl Sheet for WindowSheet<'_> {
    fn rows(&self) -> Idx {
        self.window.borrow().rows()
    }

    fn pivot_columns(&self) -> Idx {
        self.system.order
    }

    fn steps(&self) -> Idx {
        self.system.order
    }

    fn get(&self, row: Idx, column: Idx) -> Num {
        let window = self.window.borrow();
        let get = |row| window.get(row, column);
        match row.known() {
            Some(_) => get(row),
            None => row.eq(0).select(get(0.into()), get(window.rows() - 1)),
        }
    }

    fn set(&self, row: Idx, column: Idx, value: Num) {
        self.window.borrow().set(row, column, value);
    }

    fn for_each_step(&self, count: Idx, body: &mut dyn FnMut(Idx)) {
        let (system, body) = (self.system, RefCell::new(body));
        let step = |rows: Vec<Vec<Num>>, foresight| {
            self.window.replace(RegisterSheet::new(rows, 1));
            self.foresight.set(foresight);
            body.borrow_mut()(0.into());
        };
        when(count.gt(0), || {
            let diagonal = Cell::new("diagonal", self.read(system.diagonal, 0));
            let upper = Cell::new("next_upper", self.upper(0.into()));
            let side = system.side.map(|side| Cell::new("side", self.read(side, 0)));
            for_range("k", 0, count - 1, |k| {
                let mut top = vec![diagonal.get(), upper.get(), self.numbers.constant(0)];
                let mut below = vec![
                    self.read(system.lower, k),
                    self.read(system.diagonal, k + 1),
                    self.upper(k + 1),
                ];
                top.extend(side.map(Cell::get));
                below.extend(system.side.map(|side| self.read(side, k + 1)));
                self.foresee([top[0], below[0]], &|foresight| {
                    step(vec![top.clone(), below.clone()], foresight);
                    let finished = Finished {
                        pivot: self.at(0, 0),
                        is_exchanged: self.is_exchanged.get(),
                        beside: Some([self.at(1, 0), self.at(0, 1), self.at(0, 2)]),
                        side: side.map(|_| self.at(0, 3)),
                    };
                    (self.finished)(k, &finished);
                    diagonal.set(self.at(1, 1));
                    upper.set(self.at(1, 2));
                    side.inspect(|side| side.set(self.at(1, 3)));
                });
            });
            let (pivot, side) = (diagonal.get(), side.map(Cell::get));
            step(vec![vec![pivot]], Foresight::default());
            let last = Finished { pivot, is_exchanged: false.into(), beside: None, side };
            (self.finished)(count - 1, &last);
        });
    }

    fn largest_in_column(&self, at: Step) -> Entry {
        match self.foresight.get().pivot_row {
            Some(row) => self.entry(row.into(), at.column),
            None => self.window.borrow().largest_in_column(at),
        }
    }

    fn divisor(&self, pivot: Entry) -> Option<Num> {
        self.foresight.get().has_pivot.then_some(pivot.value)
    }

    fn exchange(&self, at: Step, pivot: Entry) {
        self.is_exchanged.set(pivot.row.eq(1));
        self.window.borrow().exchange(at, pivot);
    }

    fn sweep(&self, at: Step, formula: &Formula) {
        self.window.borrow().sweep(at, formula);
    }
}
