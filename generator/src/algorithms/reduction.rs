//! From an echelon form to the reduced one, and what is read off that: a null space, a solution.

use super::modular::{Columns, Modular};
use super::substitution::{Kind, Triangle};
use crate::aspects::domain::Arithmetic;
use crate::aspects::layout::View;
use crate::aspects::update::UpdateRule;
use crate::stage::{Buf, Cell, Idx, Index, Num, for_range, if_else, when};

/// A matrix that the elimination has left in echelon form, with L still under its pivots.
pub struct Echelon<'a> {
    a: &'a View,
    rank: Idx,
    pivot_columns: Buf<Index>,
    numbers: &'a dyn Arithmetic,
    update: &'a dyn UpdateRule,
    /// What the results are multiplied by, so that they need no fractions.
    pub denominator: Option<Num>,
    /// Whether the columns without pivots have been solved for already.
    is_reduced: bool,
}

impl<'a> Echelon<'a> {
    pub fn new(
        a: &'a View,
        (rank, pivot_columns): (Idx, Buf<Index>),
        numbers: &'a dyn Arithmetic,
        update: &'a dyn UpdateRule,
    ) -> Echelon<'a> {
        let echelon = Echelon {
            a,
            rank,
            pivot_columns,
            numbers,
            update,
            denominator: None,
            is_reduced: false,
        };
        let denominator = update.denominator(&echelon.triangle(rank));
        Echelon { denominator, ..echelon }
    }

    /// The first pivots, with the entries above them.
    fn triangle(&self, order: Idx) -> Triangle<'_> {
        let kind = Kind { upper: true, unit: false };
        Triangle::new(order, kind, |i, k| self.a.get(i, self.pivot_columns.get(k)))
    }

    fn one(&self) -> Num {
        self.denominator.unwrap_or_else(|| self.numbers.constant(1))
    }

    /// Writes a column in terms of the first pivot columns.
    fn reduce_column(&self, j: Idx, pivots: Idx) {
        if self.is_reduced {
            return;
        }
        let triangle = self.triangle(pivots);
        triangle.for_each_unknown(|i| {
            let x = self.update.substitute(&triangle, i, &|k| self.a.get(k, j), self.denominator);
            self.a.set(i, j, without_negative_zero(x));
        });
    }

    /// Solves for many columns at once on the tuned path: those from `first` to `end` that have no
    /// pivot. Nothing of L may be left, and `free` has room for their numbers.
    pub fn reduced_by(self, modular: Modular, (first, end): (Idx, Idx), free: Buf<Index>) -> Self {
        let (reduced, count) = (Echelon { is_reduced: true, ..self }, Cell::new("free_count", 0));
        reduced.reduce_free_columns(end, |j, _| {
            when(j.ge(first), || {
                free.set(count.get(), j);
                count.update(|count| count + 1);
            });
        });
        let columns = |chosen| Columns { matrix: self.a, chosen: Some(chosen) };
        when(count.get().gt(0), || {
            modular.solve_upper(self.rank, columns(self.pivot_columns), columns(free), count.get())
        });
        reduced
    }

    /// Reduces each column without a pivot, and shows `body` that column and the pivots before it.
    fn reduce_free_columns(&self, columns: Idx, body: impl Fn(Idx, Idx)) {
        let passed = Cell::new("passed", 0);
        for_range("j", 0, columns, |j| {
            let (pivots, has_pivot) = (passed.get(), Cell::new("has_pivot", false));
            when(pivots.lt(self.rank), || has_pivot.set(self.pivot_columns.get(pivots).eq(j)));
            let free = || {
                self.reduce_column(j, pivots);
                body(j, pivots);
            };
            if_else(has_pivot.get(), || passed.set(pivots + 1), free);
        });
    }

    /// Makes the matrix its reduced row echelon form.
    pub fn reduce(&self, rows: Idx, columns: Idx) {
        self.reduce_free_columns(columns, |_, _| {});
        for_range("k", 0, self.rank, |k| {
            let j = self.pivot_columns.get(k).named("column");
            for_range("i", 0, rows, |i| self.a.set(i, j, self.numbers.constant(0)));
            self.a.set(k, j, self.one());
        });
    }

    /// Writes a vector of the null space for each free column into a matrix of zeros.
    pub fn null_space(&self, columns: Idx, x: &View) {
        self.reduce_free_columns(columns, |j, pivots| {
            x.set(j, j - pivots, self.one());
            for_range("i", 0, pivots, |i| {
                let negated = without_negative_zero(self.numbers.neg(self.a.get(i, j)));
                x.set(self.pivot_columns.get(i), j - pivots, negated);
            });
        });
    }

    /// Writes the solutions for the columns from `first` on into a matrix of zeros.
    pub fn solutions(&self, first: Idx, sides: Idx, x: &View) {
        for_range("side", 0, sides, |side| {
            self.reduce_column(first + side, self.rank);
            for_range("i", 0, self.rank, |i| {
                x.set(self.pivot_columns.get(i), side, self.a.get(i, first + side))
            });
        });
    }
}

fn without_negative_zero(value: Num) -> Num {
    let scalar = value.ty().scalar;
    if scalar.is_float() { value + Num::real(0.0, scalar) } else { value }
}
