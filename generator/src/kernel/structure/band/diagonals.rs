//! What the tridiagonal kernels share, whether they take one system or one in each lane.

use super::determinant_aspects;
use crate::algorithms::tridiagonal::{Strip, System, Upper};
use crate::ir::Status;
use crate::kernel::arguments::Arguments;
use crate::stage::{Code, Idx, Val};

pub fn system(order: Idx, [lower, diagonal, upper]: [Strip; 3], side: Option<Strip>) -> System {
    System { order, lower, diagonal, upper, side }
}

/// U in these three diagonals, of which the last is left alone unless it may be other than zero.
pub fn upper(order: Idx, [diagonal, first, second]: [Strip; 3], has_second: bool) -> Upper {
    Upper { order, diagonal, first, second: has_second.then_some(second) }
}

/// Writes the determinant to a position of its outputs.
pub fn determinant(arguments: &Arguments, diagonals: [Strip; 3], position: Idx) -> Val<Code> {
    let (numbers, rule) = (&*arguments.numbers(), (arguments.spec.pivot, false));
    let (doubt, determinant, status) = determinant_aspects(arguments, numbers, position);
    let system = system(arguments.shape().1, diagonals, None);
    let verdict = system.eliminate(numbers, rule, &[&doubt, &determinant], &|_, _| {});
    verdict.is_stuck.select(Status::NeedsPivoting, status.get())
}
