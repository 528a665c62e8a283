//! What each operation promises, checked against the definitions.

use super::case::{Case, Judge, below_diagonal};
use super::definitions::{block, exchanged, identity, minor, minors, product, span, unit_lower};
use crate::backend::interpreter::{BatchOutputs, Lane, Matrix, Outputs};
use crate::ir::Status;
use crate::spec::{Determinant, Operation, Pivot, Spec, Storage, Transpose, Update};
use gefamily_algebra::{Group, Ring};

/// A result, or the claim that does not hold.
pub(super) type Held<T = ()> = Result<T, String>;

pub(super) fn claim(holds: bool, what: &str) -> Held {
    if holds { Ok(()) } else { Err(what.into()) }
}

/// A kernel's answer to one case.
pub struct Answer<'a, J: Judge> {
    /// The kernel.
    pub spec: &'a Spec,
    /// The numbers.
    pub judge: &'a J,
    /// What it was given.
    pub case: &'a Case<J::Value>,
    /// What it gave.
    pub outputs: &'a Outputs<J::Number>,
    /// The events that it logged, each with its step, row and column.
    pub log: &'a [(i32, [usize; 3])],
}

/// Checks the answer to each case of a batch, and the status of the whole.
///
/// # Errors
/// The first claim that does not hold.
pub fn check_each<J: Judge>(
    spec: &Spec,
    judge: &J,
    cases: &[Case<J::Value>],
    batch: &BatchOutputs<J::Number>,
    log: &[(i32, [usize; 3])],
) -> Result<(), String> {
    claim(batch.members.len() == cases.len(), "every matrix has an answer")?;
    for (case, outputs) in cases.iter().zip(&batch.members) {
        Answer { spec, judge, case, outputs, log }.check()?;
    }
    let first = batch.members.iter().map(|it| it.status).find(|&it| it != 0);
    claim(batch.status == first.unwrap_or(0), "a batch returns its first failure")
}

impl<J: Judge> Answer<'_, J> {
    /// Checks the status and every output.
    ///
    /// # Errors
    /// The first claim that does not hold.
    pub fn check(&self) -> Result<(), String> {
        let (spec, a) = (self.spec, &self.case.a);
        if spec.pivot == Pivot::None && self.has(Status::NeedsPivoting) {
            let vanishes = |k| self.judge.vanishes(&minor(a, &span(k), &span(k)));
            let is_stuck = (1..a.rows().min(a.columns() + 1)).any(vanishes);
            return claim(is_stuck, "pivoting is needed only if a leading minor is zero");
        }
        match spec.op {
            Operation::Lu => self.factors(),
            Operation::Det => self.status(Status::Ok).and_then(|()| self.determinant()),
            Operation::Rank => self.status(Status::Ok).and_then(|()| self.stated_rank().map(drop)),
            Operation::Solve | Operation::Inverse => self.solution(a, self.is_singular(a)?),
            Operation::LuSolve => self.solution_from_factors(),
            Operation::Rref => self.reduced_form(),
            Operation::Nullspace => self.null_space(),
            Operation::Particular => self.particular(),
            Operation::TriangleInverse | Operation::TriangleProduct => self.triangles(),
        }
    }

    pub(super) fn has(&self, status: Status) -> bool {
        self.outputs.status == status as i32
    }

    pub(super) fn status(&self, status: Status) -> Held {
        let found = self.outputs.status;
        claim(self.has(status), &format!("the status is {}, not {found}", status.name()))
    }

    pub(super) fn matrix(&self, name: &str) -> Held<Matrix<J::Value>> {
        let read = || {
            let values = self.outputs.matrix(name)?.map(|number| self.judge.read(name, number));
            let is_whole = values.entries().iter().all(Option::is_some);
            is_whole.then(|| values.map(|value| value.clone().expect("all are there")))
        };
        read().ok_or_else(|| format!("`{name}` is written with numbers"))
    }

    fn number(&self, name: &str) -> Held<J::Value> {
        Ok(self.matrix(name)?[(0, 0)].clone())
    }

    /// The matrix that replaces A, or its copy.
    pub(super) fn result(&self, copy: &str) -> Held<Matrix<J::Value>> {
        self.matrix(if self.spec.storage == Storage::InPlace { "a" } else { copy })
    }

    pub(super) fn same(&self, x: &J::Value, y: &J::Value) -> bool {
        self.judge.vanishes(&x.minus(y))
    }

    pub(super) fn equal(&self, x: &Matrix<J::Value>, y: &Matrix<J::Value>, what: &str) -> Held {
        claim(x.entries().iter().zip(y.entries()).all(|(x, y)| self.same(x, y)), what)
    }

    /// A matrix times the denominator of a fraction-free answer.
    fn scaled(&self, matrix: &Matrix<J::Value>) -> Held<Matrix<J::Value>> {
        if self.spec.update == Update::Division {
            return Ok(matrix.clone());
        }
        let denominator = self.number("denominator")?;
        claim(self.judge.is_nonzero(&denominator), "the denominator is not zero")?;
        Ok(matrix.map(|entry| entry.times(&denominator)))
    }

    /// The order of the largest minor that is not zero.
    pub(super) fn rank(&self, a: &Matrix<J::Value>) -> Held<usize> {
        let survives = |&order: &usize| minors(a, order).any(|it| !self.judge.vanishes(&it));
        let rank = (1..=a.rows().min(a.columns())).rev().find(survives).unwrap_or(0);
        let is_certain = minors(a, rank).any(|minor| self.judge.is_nonzero(&minor));
        claim(is_certain, "the entries that were tested settle the rank").map(|()| rank)
    }

    fn is_singular(&self, a: &Matrix<J::Value>) -> Held<bool> {
        let det = minor(a, &span(a.rows()), &span(a.rows()));
        let is_zero = self.judge.vanishes(&det);
        claim(is_zero || self.judge.is_nonzero(&det), "the pivots settle whether det A = 0")?;
        Ok(is_zero)
    }

    pub(super) fn stated_rank(&self) -> Held<usize> {
        let rank = self.rank(&self.case.a)?;
        let what = "the rank is the order of the largest non-zero minor";
        claim(self.outputs.index("rank") == Some(rank), what).map(|()| rank)
    }

    pub(super) fn pivot_columns(&self, rank: usize) -> Held<Vec<usize>> {
        let list = self.outputs.entries("pivot_columns").map_or(&[][..], Matrix::entries);
        let column = |k: usize| match list.get(k) {
            Some(Some(Lane::Index(column))) => Some(*column),
            _ => None,
        };
        let columns = (0..rank).map(|k| column(k).filter(|&j| j < self.case.a.columns()));
        columns.collect::<Option<_>>().ok_or_else(|| "each pivot has its column".into())
    }

    pub(super) fn determinant(&self) -> Held {
        let product = |x, y| Ok::<_, String>(self.number(x)?.times(&self.number(y)?));
        let stated = match self.spec.determinant {
            Determinant::None => return Ok(()),
            Determinant::Value => self.number("det")?,
            Determinant::Log => product("sign", "log_abs")?,
            Determinant::Scaled => product("mantissa", "exponent")?,
        };
        let all = span(self.case.a.rows());
        let holds = self.same(&stated, &minor(&self.case.a, &all, &all));
        claim(holds, "det A = its expansion by cofactors")
    }

    fn solution(&self, a: &Matrix<J::Value>, is_singular: bool) -> Held {
        let inverts = self.spec.op == Operation::Inverse;
        if is_singular {
            self.status(Status::Singular)?;
            let (name, given) = if inverts { ("a", &self.case.a) } else { ("b", &self.case.b) };
            return self.equal(&self.matrix(name)?, given, "a failure changes no input");
        }
        self.status(Status::Ok)?;
        let (x, b, what) = match inverts {
            true => (self.result("x")?, identity(a.rows()), "A A^-1 = I"),
            false => (self.matrix("b")?, self.case.b.clone(), "A X = B"),
        };
        self.equal(&product(a, &x), &self.scaled(&b)?, what)
    }

    fn solution_from_factors(&self) -> Held {
        let (packed, n) = (self.case.stored(self.spec), self.case.a.rows());
        let is_singular = (0..n).any(|k| self.judge.vanishes(&packed[(k, k)]));
        let upper = |i, j| if i <= j { packed[(i, j)].clone() } else { J::Value::from_i64(0) };
        let permuted = match self.spec.update {
            Update::FractionFree => self.case.a.clone(),
            Update::Division => {
                product(&unit_lower(n, n, &below_diagonal(&packed)), &Matrix::from_fn(n, n, upper))
            }
        };
        let places = |swaps: &[usize]| {
            let (order, mut places) = (exchanged(n, swaps).unwrap_or_default(), span(n));
            order.into_iter().enumerate().for_each(|(place, line)| places[line] = place);
            places
        };
        let [rows, columns] = &self.case.swaps;
        let columns = if self.spec.pivot.moves_columns() { places(columns) } else { span(n) };
        let a = block(&permuted, &places(rows), &columns);
        // For a conjugate solve the judge conjugates B and X, which leaves the transposed system.
        let turned = self.spec.transpose != Transpose::None;
        let a = Matrix::from_fn(n, n, |i, j| a[if turned { (j, i) } else { (i, j) }].clone());
        self.solution(&a, is_singular)
    }

    /// There is only one matrix of this shape whose rows span those of A.
    fn reduced_form(&self) -> Held {
        self.status(Status::Ok)?;
        let (a, r, rank) = (self.case.stored(self.spec), self.result("u")?, self.stated_rank()?);
        let (pivots, rows) = (self.pivot_columns(rank)?, span(a.rows()));
        let units = self.scaled(&block(&identity(a.rows()), &rows, &span(rank)))?;
        self.equal(&block(&r, &rows, &pivots), &units, "the pivot columns of R are those of I")?;
        let is_clear = |i: usize| {
            let end = pivots.get(i).copied().unwrap_or(self.case.a.columns());
            (0..end).all(|j| self.judge.vanishes(&r[(i, j)]))
        };
        claim(pivots.is_sorted() && (0..a.rows()).all(is_clear), "R is in echelon form")?;
        let top = block(&r, &span(rank), &span(a.columns()));
        let (rebuilt, a) = (product(&block(&a, &rows, &pivots), &top), self.scaled(&a)?);
        // Each row that R leaves a remainder in excuses one row of a further column.
        let is_rebuilt = |j: usize| {
            let left = (rank..a.rows()).filter(|&i| !self.judge.vanishes(&r[(i, j)]));
            let wrong = rows.iter().filter(|&&i| !self.same(&rebuilt[(i, j)], &a[(i, j)]));
            left.count() == wrong.count()
        };
        claim((0..a.columns()).all(is_rebuilt), "A = its pivot columns times R")
    }

    fn null_space(&self) -> Held {
        self.status(Status::Ok)?;
        let (a, x) = (&self.case.a, self.matrix("x")?);
        let nullity = a.columns() - self.rank(a)?;
        claim(self.outputs.index("nullity") == Some(nullity), "nullity = n - rank")?;
        claim(product(a, &x).entries().iter().all(|it| self.judge.vanishes(it)), "A N = 0")?;
        let basis = block(&x, &span(x.rows()), &span(nullity));
        claim(self.rank(&basis)? == nullity, "the columns of N are independent")
    }

    fn particular(&self) -> Held {
        let (a, b) = (&self.case.a, &self.case.b);
        if self.has(Status::Inconsistent) {
            let (joined, order) = (self.case.joined(), self.rank(a)? + 1);
            let is_higher = minors(&joined, order).any(|minor| self.judge.is_nonzero(&minor));
            return claim(is_higher, "B raises the rank of an inconsistent system");
        }
        self.status(Status::Ok)?;
        self.stated_rank()?;
        self.equal(&product(a, &self.matrix("x")?), &self.scaled(b)?, "A X = B")
    }

    fn triangles(&self) -> Held {
        self.status(Status::Ok)?;
        let n = self.case.a.rows();
        let given = |matrix| unit_lower(n, n, &below_diagonal(matrix));
        let found = |name| self.matrix(name).map(|packed| unit_lower(n, n, packed.entries()));
        let l = given(&self.case.a);
        if self.spec.op == Operation::TriangleInverse {
            self.equal(&product(&l, &found("l")?), &identity(n), "L L^-1 = I")
        } else {
            self.equal(&product(&l, &given(&self.case.b)), &found("product")?, "the product is L K")
        }
    }
}
