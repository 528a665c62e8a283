//! The elimination with its zero tests left open: the `rref` kernel, run on rational functions.
//!
//! A pivot that may be zero is taken not to be, which narrows the region. The kernel pivots by size,
//! and here the largest entry is the one that assumes least.

use super::budget::{Budget, Spent, weight};
use super::region::Region;
use crate::backend::interpreter::{Cause, Inputs, Interpreter, Matrix, Operation, Semantics};
use crate::ir::{Isa, Literal, Op, Program, Scalar};
use crate::spec::{self, Domain, Form, Pivot, Spec};
use crate::tuning::Tunings;
use gefamily_algebra::{Group, IntegralDomain, Monoid, RatFun, Ring};
use std::borrow::Borrow;
use std::cmp::Reverse;
use std::rc::Rc;

pub struct Kernel {
    spec: Spec,
    program: Program,
}

/// A reduced row echelon form.
pub struct Echelon {
    pub entries: Matrix<RatFun>,
    pub pivot_columns: Vec<usize>,
}

impl Kernel {
    pub fn weave() -> Kernel {
        let domain = Domain::exact("rational").expect("the library has this domain");
        let usual = Spec::new(spec::Operation::Rref, domain);
        let spec = Spec { name: "rref".into(), pivot: Pivot::Partial, ..usual };
        Kernel { program: crate::weave(std::slice::from_ref(&spec), &Tunings::portable()), spec }
    }

    /// Adds inequations to a region, and gives the form in what is left of it, unless nothing is.
    pub fn run(
        &self,
        matrix: &Matrix<RatFun>,
        region: &mut Region,
        budget: &mut Budget,
    ) -> Result<Option<Echelon>, Spent> {
        let Some(a) = simplified(matrix, region, budget)? else { return Ok(None) };
        let inputs = Inputs::default().matrix("a", a.map(|entry| Rc::new(entry.clone())));
        let semantics = Open { region, budget, is_spent: false };
        let mut interpreter = Interpreter::new(&self.program, Isa::Portable, semantics);
        let outcome = interpreter.call(&self.spec, Form::Main, &inputs);
        if interpreter.semantics.is_spent {
            return Err(Spent);
        } else if region.is_empty(budget)? == Some(true) {
            return Ok(None);
        }
        let outputs = outcome.expect("the kernel needs only the operations of a field");
        let form = outputs.matrix("a").expect("the kernel writes the form");
        let Some(entries) = simplified(&form, region, budget)? else { return Ok(None) };
        let leading = |i| (0..entries.columns()).find(|j| !entries[(i, *j)].is_zero());
        let pivot_columns = (0..entries.rows()).map_while(leading).collect();
        Ok(Some(Echelon { entries, pivot_columns }))
    }
}

/// The matrix as it is throughout a region, unless a denominator shows that the region is empty.
fn simplified(
    matrix: &Matrix<impl Borrow<RatFun>>,
    region: &Region,
    budget: &mut Budget,
) -> Result<Option<Matrix<RatFun>>, Spent> {
    let entries = matrix.entries().iter().map(|entry| region.simplified(entry.borrow(), budget));
    let entries: Option<Vec<_>> = entries.collect::<Result<_, _>>()?;
    let (rows, columns) = (matrix.rows(), matrix.columns());
    Ok(entries.map(|all| Matrix::from_fn(rows, columns, |i, j| all[i * columns + j].clone())))
}

/// Values are reduced by the equations only to be tested. So they stay quotients of minors, whose
/// coefficients are small and whose factors can be seen.
struct Open<'a> {
    region: &'a mut Region,
    budget: &'a mut Budget,
    is_spent: bool,
}

impl Open<'_> {
    fn paid<T>(
        &mut self,
        task: impl FnOnce(&mut Region, &mut Budget) -> Result<T, Spent>,
    ) -> Result<T, Cause> {
        task(self.region, self.budget).map_err(|Spent| {
            self.is_spent = true;
            Cause::Declined("the budget ran out".into())
        })
    }

    fn combined(
        &mut self,
        operation: fn(&RatFun, &RatFun) -> RatFun,
        a: &RatFun,
        b: &RatFun,
    ) -> Result<RatFun, Cause> {
        let size = |value: &RatFun| weight(value.numerator()) + weight(value.denominator());
        self.paid(|_, budget| budget.pay(size(a).saturating_mul(size(b))))?;
        Ok(operation(a, b))
    }

    /// How good a pivot is. Zero is the worst, and one that needs no test the best.
    fn merit(&mut self, entry: &RatFun) -> Result<impl Ord + use<>, Cause> {
        self.paid(|region, budget| {
            if region.reduced(entry.numerator(), budget)?.is_zero() {
                return Ok(None);
            }
            let open = region.reduced(&region.open_part(entry.numerator(), budget)?, budget)?;
            let open = region.open_part(&open, budget)?;
            Ok(Some(Reverse((open.degree(), open.term_count(), entry.numerator().degree()))))
        })
    }

    /// Whether an entry is plainly zero. If not, it is assumed not to be.
    fn is_zero(&mut self, entry: &RatFun) -> Result<bool, Cause> {
        self.paid(|region, budget| {
            if region.reduced(entry.numerator(), budget)?.is_zero() {
                return Ok(true);
            }
            for factor in region.open_factors(entry.numerator(), budget)? {
                region.exclude(&region.reduced(&factor, budget)?, budget)?;
            }
            Ok(false)
        })
    }
}

fn meaningless(what: impl std::fmt::Debug) -> Cause {
    Cause::Declined(format!("{what:?} has no meaning for rational functions"))
}

impl Semantics for Open<'_> {
    type Number = Rc<RatFun>;

    fn constant(&mut self, literal: Literal, _: Scalar) -> Result<Rc<RatFun>, Cause> {
        match literal {
            Literal::Int(integer) => Ok(RatFun::from_i64(integer).into()),
            other => Err(meaningless(other)),
        }
    }

    fn compute(&mut self, how: Operation, operands: &[&Rc<RatFun>]) -> Result<Rc<RatFun>, Cause> {
        Ok(Rc::new(match (how.op, operands) {
            (Op::Size, [same]) => return Ok(Rc::clone(same)),
            (Op::Mul, [a, b]) => self.combined(RatFun::times, a, b)?,
            (Op::Div, [a, b]) => self.combined(RatFun::exact_quotient, a, b)?,
            (Op::MulSub, [a, b, c]) => {
                let product = self.combined(RatFun::times, b, c)?;
                self.combined(RatFun::minus, a, &product)?
            }
            (op, _) => return Err(meaningless(op)),
        }))
    }

    fn decide(&mut self, how: Operation, operands: &[&Rc<RatFun>]) -> Result<bool, Cause> {
        match (how.op, operands) {
            (Op::Exceeds, [a, b]) => Ok(self.merit(a)? > self.merit(b)?),
            (Op::Eq, [tested, zero]) if zero.is_zero() => self.is_zero(tested),
            (op, _) => Err(meaningless(op)),
        }
    }
}
