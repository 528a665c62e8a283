//! Operations on large arrays as calls of BLAS.

use super::arrays::{Matrix, zero};
use super::steps::Stager;
use crate::ir::Blas;
use crate::procedure::plan::{ArrayId, Measure, Routine, Step, Update};
use crate::stage::{Bool, Given, Idx, Num, Val, call_blas, for_range, if_else, unrolling};

/// Whether BLAS has a routine for any of its steps that is not small.
pub fn has_work_for_blas(routine: &Routine) -> bool {
    Step::any(&routine.body, &|step| match step {
        Step::Update(_, update) => takes_update(routine, update),
        Step::Measure(_, measure) => takes_measure(routine, measure),
        _ => false,
    })
}

fn takes_update(routine: &Routine, update: &Update) -> bool {
    let is_large = |array: ArrayId| !routine.arrays[array].shape.is_small();
    match update {
        Update::Copy(from, _) | Update::Add(_, from) => is_large(from.array),
        Update::Product { left, right, .. } => is_large(left.array) || is_large(right.array),
        _ => false,
    }
}

fn takes_measure(routine: &Routine, measure: &Measure) -> bool {
    matches!(measure, Measure::Dot(x, _) | Measure::Length(x) if !routine.arrays[*x].shape.is_small())
}

/// Calls a routine with arguments that are values or buffers.
macro_rules! blas {
    ($routine:ident($($argument:expr),+)) => {
        call_blas(Blas::$routine, &[$(Given::from($argument)),+])
    };
}

fn one() -> Idx {
    1.into()
}

impl Matrix {
    fn stored(self) -> Matrix {
        if self.is_turned { self.turned() } else { self }
    }

    /// BLAS refuses 0, even for an empty matrix.
    fn leading_dimension(self) -> Idx {
        self.stored().rows.max(1)
    }

    fn flag(self) -> Val<Bool> {
        self.is_turned.into()
    }
}

impl Stager<'_> {
    /// Says whether it did the work.
    pub fn update_by_blas(&self, array: ArrayId, update: &Update) -> bool {
        if !takes_update(self.routine, update) {
            return false;
        }
        let to = self.matrix(array);
        match update {
            Update::Copy(from, [row, column]) => {
                let is_whole =
                    self.routine.shape_of(*from).rows == self.routine.arrays[array].shape.rows;
                let block = Matrix { start: to.at(self.index(row), self.index(column)), ..to };
                by_lines(self.matrix(*from), block, is_whole, |[n, x, incx, y, incy]| {
                    blas!(Dcopy(n, x, incx, y, incy));
                });
            }
            Update::Add(alpha, from) => {
                let alpha = self.value(alpha);
                by_lines(self.matrix(*from), to, true, |[n, x, incx, y, incy]| {
                    blas!(Daxpy(n, alpha, x, incx, y, incy));
                });
            }
            Update::Product { alpha, left, right, beta } => {
                let factors = (self.value(alpha), beta.as_ref().map(|beta| self.value(beta)));
                self.product_by_blas(to, factors, self.matrix(*left), self.matrix(*right));
            }
            _ => unreachable!("BLAS takes no other update"),
        }
        true
    }

    fn product_by_blas(&self, c: Matrix, (alpha, beta): (Num, Option<Num>), a: Matrix, b: Matrix) {
        let times_vector = |a: Matrix, x: Matrix| {
            let (Matrix { rows, columns, .. }, lda) = (a.stored(), a.leading_dimension());
            let (factor, y) = (beta.unwrap_or(zero()), c.start);
            let is_square = rows.eq(columns).known() == Some(true);
            // With no columns, the routine would leave y as it is.
            if_else(
                a.columns.eq(0) & (!is_square).into(),
                || c.scale(beta),
                || {
                    _ = blas!(Dgemv(
                        a.flag(),
                        rows,
                        columns,
                        alpha,
                        a.start,
                        lda,
                        x.start,
                        one(),
                        factor,
                        y,
                        one()
                    ))
                },
            );
        };
        let ldc = c.leading_dimension();
        match [c.rows, c.columns, a.columns].map(|side| side.known() == Some(1)) {
            [true, true, _] => {
                let dot = blas!(Ddot(a.columns, a.start, one(), b.start, one()));
                let dot = dot.expect("it is a function");
                c.start.set(0, self.combined((alpha, beta), dot, || c.get(0, 0)));
            }
            [_, true, _] => times_vector(a, b),
            [true, ..] => times_vector(b.turned(), a),
            [.., true] => {
                c.scale(beta);
                blas!(Dger(c.rows, c.columns, alpha, a.start, one(), b.start, one(), c.start, ldc));
            }
            _ => {
                let (m, n, k, beta) = (c.rows, c.columns, a.columns, beta.unwrap_or(zero()));
                let (lda, ldb) = (a.leading_dimension(), b.leading_dimension());
                blas!(Dgemm(
                    a.flag(),
                    b.flag(),
                    m,
                    n,
                    k,
                    alpha,
                    a.start,
                    lda,
                    b.start,
                    ldb,
                    beta,
                    c.start,
                    ldc
                ));
            }
        }
    }

    pub fn measure_by_blas(&self, measure: &Measure) -> Option<Num> {
        match *measure {
            _ if !takes_measure(self.routine, measure) => None,
            Measure::Dot(x, y) => {
                blas!(Ddot(self.matrix(x).count(), self.memory(x), one(), self.memory(y), one()))
            }
            Measure::Length(x) => blas!(Dnrm2(self.matrix(x).count(), self.memory(x), one())),
            _ => None,
        }
    }
}

/// Pairs a matrix with a block in as few vectors as their strides allow: each is a length, and
/// both starts with their strides. `is_whole` says that the block has all the rows of its matrix.
fn by_lines(from: Matrix, to: Matrix, is_whole: bool, call: impl Fn([Given; 5])) {
    let line = |length: Idx, j: Idx, (incx, incy): (Idx, Idx)| {
        call([length.into(), from.at(0, j).into(), incx.into(), to.at(0, j).into(), incy.into()]);
    };
    if from.rows.known() == Some(1) {
        line(from.columns, 0.into(), (one(), to.rows));
    } else if from.columns.known() == Some(1) || is_whole && !from.is_turned {
        line(from.count(), 0.into(), (one(), one()));
    } else {
        unrolling(1, || {
            for_range("j", 0, from.columns, |j| line(from.rows, j, (from.strides[0], one())))
        });
    }
}
