//! The kernels of tridiagonal and band matrices.

mod banded;
mod diagonals;
mod dispatch;
mod lanes;
pub mod lapack;
mod tridiagonal;

pub use banded::Banded;
pub use tridiagonal::Tridiagonal;

use crate::algorithms::band::Exchanges;
use crate::algorithms::tridiagonal::conjugate;
use crate::aspects::determinant::Determinant;
use crate::aspects::domain::Arithmetic;
use crate::aspects::zero_test::Doubt;
use crate::ir::Status;
use crate::kernel::arguments::Arguments;
use crate::kernel::factorise::determinant_output;
use crate::spec::{Spec, Transpose, Update};
use crate::stage::{Cell, Code, Idx, Num, Val, for_range, give, when};

fn conjugates(spec: &Spec) -> bool {
    spec.transpose == Transpose::Conjugate && spec.domain.element().is_complex()
}

/// Stages a transposed solve between two conjugations of B, if the conjugate system is wanted.
fn between_conjugations(arguments: &Arguments, solve: impl FnOnce() -> Val<Code>) -> Val<Code> {
    let conjugate_sides = || {
        if conjugates(arguments.spec) {
            let (b, order) = (arguments.matrix("b"), arguments.shape().1);
            b.for_each(order, arguments.sides(), |i, j| b.set(i, j, conjugate(b.get(i, j))));
        }
    };
    conjugate_sides();
    let outcome = solve();
    conjugate_sides();
    outcome
}

/// Refuses factors with an exchange from outside the band, and then those with a zero pivot.
fn check_factors(arguments: &Arguments, lower: Idx, pivot: impl Fn(Idx) -> Num) {
    let (swaps, order) = (Exchanges(arguments.memory("swaps")), arguments.shape().1);
    let numbers = arguments.numbers();
    for_range("k", 0, order, |k| {
        let row = swaps.get(k).named("row");
        when(row.lt(k) | row.gt(k + lower), || give(arguments.blame("swaps")));
    });
    for_range("k", 0, order, |k| {
        when(numbers.admit(pivot(k)).is_zero(), || give(Status::Singular));
    });
}

/// The aspects that write the determinant to a position of its outputs, and the status they give.
fn determinant_aspects<'a>(
    arguments: &Arguments,
    numbers: &'a dyn Arithmetic,
    position: Idx,
) -> (Doubt, Determinant<'a>, Cell<Code>) {
    let output = determinant_output(arguments, position).expect("det has an output");
    let status = Cell::new("outcome", Status::Ok);
    (Doubt(status), Determinant::new(numbers, Update::Division, output, status), status)
}
