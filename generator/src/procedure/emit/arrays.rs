//! Operations on whole arrays without BLAS: plain loops, or straight-line code if they are small.

use super::steps::Stager;
use crate::ir::{Isa, Scalar};
use crate::procedure::plan::{ArrayId, Measure, Operand, SMALL_SIDE, Update};
use crate::stage::{Buf, Cell, Elem, Idx, Num, for_range, unrolling, when};

/// An operand in memory.
#[derive(Clone, Copy)]
pub struct Matrix {
    pub start: Buf<Elem>,
    pub rows: Idx,
    pub columns: Idx,
    /// The distances from one row to the next, and from one column to the next.
    pub strides: [Idx; 2],
    pub is_turned: bool,
    pub is_small: bool,
}

impl Matrix {
    pub fn at(&self, row: impl Into<Idx>, column: impl Into<Idx>) -> Buf<Elem> {
        self.start.from(self.strides[0] * row + self.strides[1] * column)
    }

    pub fn get(&self, row: impl Into<Idx>, column: impl Into<Idx>) -> Num {
        self.at(row, column).get(0)
    }

    pub fn count(&self) -> Idx {
        self.rows * self.columns
    }

    pub fn turned(self) -> Matrix {
        let (rows, columns, [down, across]) = (self.columns, self.rows, self.strides);
        Matrix { rows, columns, strides: [across, down], is_turned: !self.is_turned, ..self }
    }

    /// The entries of a small matrix, by rows.
    pub fn values(&self) -> Vec<Vec<Num>> {
        let row = |i| Vec::from_iter((0..known(self.columns)).map(|j| self.get(i, j)));
        (0..known(self.rows)).map(row).collect()
    }

    /// Runs `body` with the loops over a small matrix unrolled, and no others.
    fn looping(&self, body: impl FnOnce()) {
        unrolling(if self.is_small { SMALL_SIDE.pow(2) as usize } else { 1 }, body);
    }

    fn for_each(&self, mut body: impl FnMut(Idx, Idx)) {
        self.looping(|| {
            for_range("j", 0, self.columns, |j| for_range("i", 0, self.rows, |i| body(i, j)))
        });
    }

    fn for_each_position(&self, body: impl FnMut(Idx)) {
        self.looping(|| for_range("k", 0, self.count(), body));
    }

    /// Multiplies every entry; without a factor, sets it to zero.
    pub fn scale(&self, factor: Option<Num>) {
        if factor.and_then(Num::known_double) != Some(1.0) {
            let scaled = |k| factor.map_or(zero(), |factor| factor * self.start.get(k));
            self.for_each_position(|k| self.start.set(k, scaled(k)));
        }
    }
}

pub fn known(side: Idx) -> usize {
    side.known().expect("a small matrix has known sides")
}

pub fn zero() -> Num {
    Num::integer(0, Scalar::F64)
}

impl Stager<'_> {
    pub fn matrix(&self, operand: impl Into<Operand>) -> Matrix {
        let Operand { array, is_turned } = operand.into();
        let shape = &self.routine.arrays[array].shape;
        let (rows, columns) = (self.index(&shape.rows), self.index(&shape.columns));
        let (start, strides) = (self.memory(array), [1.into(), rows]);
        let stored =
            Matrix { start, rows, columns, strides, is_turned: false, is_small: shape.is_small() };
        if is_turned { stored.turned() } else { stored }
    }

    /// `sum + a * b`, fused if the instruction set allows.
    pub fn mul_add(&self, sum: Num, a: Num, b: Num) -> Num {
        let fuses = self.target.tuning.is_some_and(|tuning| tuning.isa != Isa::Portable);
        match a.known_double() {
            Some(1.0) => sum + b,
            Some(-1.0) => sum - b,
            _ if fuses && sum.known_integer() != Some(0) => sum.mul_sub(-a, b),
            _ => sum + a * b,
        }
    }

    pub fn update(&self, array: ArrayId, update: &Update) {
        if self.target.procedure.blas && self.update_by_blas(array, update) {
            return;
        }
        let to = self.matrix(array);
        match update {
            Update::Fill(value) => {
                let value = self.value(value);
                to.for_each_position(|k| to.start.set(k, value));
            }
            Update::Scale(factor) => to.scale(Some(self.value(factor))),
            Update::AddToDiagonal(value) => {
                let value = self.value(value);
                to.looping(|| {
                    for_range("k", 0, to.rows, |k| to.at(k, k).set(0, to.get(k, k) + value))
                });
            }
            Update::Copy(from, [row, column]) => {
                let (from, row, column) = (self.matrix(*from), self.index(row), self.index(column));
                from.for_each(|i, j| to.at(row + i, column + j).set(0, from.get(i, j)));
            }
            Update::Add(factor, from) => {
                let (factor, from) = (self.value(factor), self.matrix(*from));
                to.for_each(|i, j| {
                    to.at(i, j).set(0, self.mul_add(to.get(i, j), factor, from.get(i, j)))
                });
            }
            Update::Product { alpha, left, right, beta } => {
                let factors = (self.value(alpha), beta.as_ref().map(|beta| self.value(beta)));
                match (self.matrix(*left), self.matrix(*right)) {
                    (a, b) if a.is_small && b.is_small => self.small_product(to, factors, a, b),
                    (a, b) => self.plain_product(to, factors, a, b),
                }
            }
            Update::Solve(a, scratch) => self.solve(self.matrix(*a), to, *scratch),
            Update::Invert(a, scratch) => self.invert(self.matrix(*a), to, *scratch),
        }
    }

    /// `alpha * sum + beta * old`.
    pub fn combined(
        &self,
        (alpha, beta): (Num, Option<Num>),
        sum: Num,
        old: impl FnOnce() -> Num,
    ) -> Num {
        beta.map_or_else(|| alpha * sum, |beta| self.mul_add(beta * old(), alpha, sum))
    }

    /// Reads all and then writes all, so that compilers need not fear that a write changes an operand.
    fn small_product(&self, to: Matrix, factors: (Num, Option<Num>), a: Matrix, b: Matrix) {
        let (rows, columns) = (a.values(), b.turned().values());
        let mut entries = Vec::new();
        for (j, column) in columns.iter().enumerate() {
            for (i, row) in rows.iter().enumerate() {
                let sum =
                    row.iter().zip(column).fold(zero(), |sum, (a, b)| self.mul_add(sum, *a, *b));
                entries.push(self.combined(factors, sum, || to.get(i, j)).named("sum"));
            }
        }
        entries.into_iter().enumerate().for_each(|(k, entry)| to.start.set(k, entry));
    }

    /// The innermost loop runs along the memory of `a`.
    fn plain_product(&self, to: Matrix, (alpha, beta): (Num, Option<Num>), a: Matrix, b: Matrix) {
        let to = Matrix { is_small: false, ..to };
        if a.is_turned || a.rows.known() == Some(1) {
            return to.for_each(|i, j| {
                let sum = Cell::new("sum", zero());
                for_range("k", 0, a.columns, |k| sum.update(|sum| sum + a.get(i, k) * b.get(k, j)));
                to.at(i, j).set(0, self.combined((alpha, beta), sum.get(), || to.get(i, j)));
            });
        }
        to.scale(beta);
        Matrix { is_small: false, ..b }.for_each(|k, j| {
            let factor = (alpha * b.get(k, j)).named("factor");
            for_range("i", 0, a.rows, |i| to.at(i, j).set(0, to.get(i, j) + factor * a.get(i, k)));
        });
    }

    pub fn measure(&self, measure: &Measure) -> Num {
        if let Some(value) =
            self.target.procedure.blas.then(|| self.measure_by_blas(measure)).flatten()
        {
            return value;
        }
        let total = Cell::new("total", zero());
        match *measure {
            Measure::Dot(x, y) => {
                let (x, y) = (self.matrix(x), self.memory(y));
                x.for_each_position(|k| {
                    total.update(|sum| self.mul_add(sum, x.start.get(k), y.get(k)))
                });
            }
            Measure::Length(x) => return self.length(self.matrix(x)),
            Measure::ColumnSum(a) => {
                let a = self.matrix(a);
                a.looping(|| {
                    for_range("j", 0, a.columns, |j| {
                        let sum = Cell::new("sum", zero());
                        for_range("i", 0, a.rows, |i| sum.update(|sum| sum + a.get(i, j).size()));
                        total.update(|largest| largest.max(sum.get()));
                    });
                });
            }
            Measure::Trace(a) => {
                let a = self.matrix(a);
                a.looping(|| for_range("k", 0, a.rows, |k| total.update(|sum| sum + a.get(k, k))));
            }
            Measure::Det(a, scratch) => return self.determinant(self.matrix(a), scratch),
        }
        total.get()
    }

    /// Where the squares leave the range of doubles, it starts again from scaled entries.
    fn length(&self, x: Matrix) -> Num {
        let squares = |x: Matrix, scale: Num| {
            let sum = Cell::new("squares", zero());
            x.for_each_position(|k| {
                let entry = x.start.get(k) * scale;
                sum.update(|sum| self.mul_add(sum, entry, entry));
            });
            sum.get()
        };
        if x.count().known() == Some(0) {
            return zero();
        }
        let power = |exponent| Num::double(2_f64.powi(exponent));
        let sum = squares(x, Num::integer(1, Scalar::F64));
        let (length, is_tiny) = (Cell::new("length", sum.sqrt()), sum.lt(power(-900)));
        when(is_tiny | sum.gt(power(1000)), || {
            let scale = is_tiny.select::<Elem>(power(600), power(-600)).named("scale");
            length.set(squares(Matrix { is_small: false, ..x }, scale).sqrt() / scale);
        });
        length.get()
    }
}
