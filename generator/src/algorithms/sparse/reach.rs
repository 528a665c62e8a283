//! Which rows a column comes to have: a depth-first search through the columns of L.

use super::Factors;
use crate::algorithms::sheet::Step;
use crate::stage::{Buf, Cell, Idx, Index, for_range, if_else, leave, repeat, when};

pub struct Reach {
    factors: Factors,
    /// The row at each position.
    pub order: Buf<Index>,
    /// The position of each row.
    pub positions: Buf<Index>,
    /// For each row, one more than the last column that reached it.
    marks: Buf<Index>,
    /// From the front, the rows that may give the pivot. Up to the back, the earlier steps.
    found: Buf<Index>,
    candidates: Cell<Index>,
    top: Cell<Index>,
    /// The steps on the path, each with the place in L where it goes on.
    path: Buf<Index>,
    /// For each step, where a search may stop reading its column of L, and whether it was pruned.
    ends: Buf<Index>,
    is_pruned: Buf<Index>,
}

impl Reach {
    pub fn new(factors: Factors, order: Buf<Index>, lists: Buf<Index>) -> Reach {
        // The signature gives `lists` room for seven.
        let list = |number: usize, name| lists.from(factors.order * number).named(name);
        Reach {
            factors,
            order,
            positions: lists,
            marks: list(1, "marks"),
            found: list(2, "found"),
            ends: list(3, "ends"),
            is_pruned: list(4, "is_pruned"),
            path: list(5, "path"),
            candidates: Cell::new("candidates", 0),
            top: Cell::new("top", 0),
        }
    }

    pub fn start(&self) {
        for_range("k", 0, self.factors.order, |k| {
            self.positions.set(self.order.get(k), k);
            self.marks.set(k, 0);
        });
    }

    /// Begins another column.
    pub fn forget(&self) {
        self.candidates.set(0);
        self.top.set(self.factors.order);
    }

    /// Gives the position of a row the first time that a column comes to it.
    pub fn if_new(&self, row: Idx, at: Step, body: impl FnOnce(Idx)) {
        when(self.marks.get(row).le(at.column), || {
            self.marks.set(row, at.column + 1);
            body(self.positions.get(row).named("position"));
        });
    }

    fn add_candidate(&self, row: Idx) {
        self.found.set(self.candidates.get(), row);
        self.candidates.update(|count| count + 1);
    }

    /// Finds a new row, and all that it leads to.
    pub fn follow(&self, row: Idx, position: Idx, at: Step) {
        if_else(position.ge(at.row), || self.add_candidate(row), || self.search(position, at));
    }

    fn search(&self, root: Idx, at: Step) {
        let (step, depth) = (Cell::new("step", root), Cell::new("depth", 0));
        let next = Cell::new("next", self.factors.lower(root).0);
        let end = Cell::new("end", self.ends.get(root));
        let turn_to = |other: Idx, place: Idx| {
            step.set(other);
            next.set(place);
            end.set(self.ends.get(other));
        };
        let descend = |position: Idx| {
            self.path.set(depth.get(), step.get());
            self.path.set(depth.get() + 1, next.get());
            depth.update(|depth| depth + 2);
            turn_to(position, self.factors.lower(position).0);
        };
        let read_on = || {
            let row = self.factors.rows.get(next.get()).named("row");
            next.update(|next| next + 1);
            self.if_new(row, at, |position| {
                if_else(position.ge(at.row), || self.add_candidate(row), || descend(position));
            });
        };
        let finish = || {
            self.top.update(|top| top - 1);
            self.found.set(self.top.get(), step.get());
            when(depth.get().eq(0), leave);
            depth.update(|depth| depth - 2);
            turn_to(self.path.get(depth.get()), self.path.get(depth.get() + 1));
        };
        repeat(|| if_else(next.get().lt(end.get()), read_on, finish));
    }

    /// The steps that change the column, each before those that depend on it.
    pub fn for_each_earlier_step(&self, mut body: impl FnMut(Idx)) {
        for_range("t", self.top.get(), self.factors.order, |t| body(self.found.get(t).named("j")));
    }

    /// The rows of the column that have given no pivot yet.
    pub fn for_each_candidate(&self, mut body: impl FnMut(Idx)) {
        for_range("t", 0, self.candidates.get(), |t| body(self.found.get(t).named("i")));
    }

    /// Ends step `k` with the pruning of Eisenstat and Liu. If an earlier step changed this column
    /// and its L has the pivot's row, then its later rows are all reached through this column.
    pub fn prune(&self, k: Idx, pivot_row: Idx) {
        self.ends.set(k, self.factors.lower(k).1);
        self.is_pruned.set(k, 0);
        self.for_each_earlier_step(|j| {
            when(self.is_pruned.get(j).eq(0), || {
                let (start, end) = self.factors.lower(j);
                for_range("p", start, end, |p| {
                    when(self.factors.rows.get(p).eq(pivot_row), || {
                        self.ends.set(j, self.bring_forward((start, end), k));
                        self.is_pruned.set(j, 1);
                        leave();
                    });
                });
            });
        });
    }

    /// Moves the rows that have given pivots to the front of a column, and says where they end.
    fn bring_forward(&self, (start, end): (Idx, Idx), k: Idx) -> Idx {
        let (Factors { rows, values, .. }, front) = (self.factors, Cell::new("front", start));
        for_range("q", start, end, |q| {
            when(self.positions.get(rows.get(q)).le(k), || {
                rows.from(q).swap(rows.from(front.get()));
                values.from(q).swap(values.from(front.get()));
                front.update(|front| front + 1);
            });
        });
        front.get()
    }
}
