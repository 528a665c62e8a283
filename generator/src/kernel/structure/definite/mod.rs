//! The operations on a positive definite matrix.

mod determinant;
mod lanes;

use super::Method;
use crate::algorithms::blocked::Blocked;
use crate::algorithms::cholesky::{self, Pivots};
use crate::algorithms::sheet::TriangleSheet;
use crate::aspects::layout::View;
use crate::aspects::update::is_positive;
use crate::ir::Status;
use crate::kernel::arguments::Arguments;
use crate::kernel::factorise::determinant_output;
use crate::kernel::scratch::Need;
use crate::spec;
use crate::spec::{Operation, Schedule, Singular, Spec, Storage, UNROLLED_SIDE};
use crate::stage::{Code, Idx, Num, Val, for_range, give, unrolling, when};
use crate::tuning::{Tuning, Tunings};
use determinant::determinant;

pub struct Definite;

impl Method for Definite {
    fn needs(&self, arguments: &Arguments, tunings: &Tunings) -> Vec<Need> {
        let (spec, n) = (arguments.spec, arguments.shape().1);
        let (element, eliminates) = (spec.domain.element(), spec.op.eliminates());
        let (blocked, is_blocked) =
            (Blocked { tunings, element }, spec.definite_schedule() == Schedule::Blocked);
        let copies = eliminates && spec.op != Operation::Lu && spec.storage == Storage::Preserved;
        let records = eliminates && is_blocked || spec.determinant != spec::Determinant::None;
        let factor = (eliminates && is_blocked).then(|| blocked.cholesky_workspace(n));
        let solve = solves_in_blocks(spec).then(|| blocked.solve_workspace(n, arguments.sides()));
        let counts = [
            ("copy", copies.then(|| n * n)),
            ("pivots", records.then_some(n)),
            ("blocks", factor.into_iter().chain(solve).reduce(Idx::max)),
        ];
        let need =
            |(name, count): (_, Option<Idx>)| Some(Need { name, scalar: element, count: count? });
        counts.into_iter().filter_map(need).collect()
    }

    fn perform(&self, arguments: &Arguments, tunings: &Tunings) -> Val<Code> {
        let (spec, n, a) = (arguments.spec, arguments.shape().1, arguments.matrix("a"));
        let l = match arguments.optional_memory("copy") {
            Some(copy) if a.by_columns() => View::rows(copy, n).transposed(),
            Some(copy) => View::rows(copy, n),
            None if spec.op == Operation::Lu && spec.storage == Storage::Preserved => {
                arguments.matrix("l")
            }
            None => a.clone(),
        };
        if spec.op.eliminates() {
            when(factor(arguments, tunings, (&a, &l)).lt(n), || give(Status::NotDefinite));
        } else {
            for_range("k", 0, n, |k| when(!is_positive(l.get(k, k)), || give(Status::NotDefinite)));
        }
        if spec.op.solves() {
            let x = arguments.matrix(if spec.op == Operation::Inverse { "x" } else { "b" });
            if spec.op == Operation::Inverse {
                x.fill_diagonal(n, n, Num::integer(1, spec.domain.element()));
            }
            solve(arguments, tunings, &l, &x);
        }
        match determinant_output(arguments, 0.into()) {
            Some(output) => determinant(spec, n, View::rows(arguments.memory("pivots"), 0), output),
            None => Status::Ok.into(),
        }
    }

    fn has_lanes(&self, spec: &Spec) -> bool {
        spec.suits_definite_lanes()
    }

    fn in_lanes(&self, arguments: &Arguments, tuning: &Tuning, range: (Idx, Idx)) -> Val<Code> {
        lanes::in_lanes(arguments, tuning, range)
    }
}

fn solves_in_blocks(spec: &Spec) -> bool {
    spec.op.solves()
        && spec.definite_schedule() == Schedule::Blocked
        && (!spec.is_small() || spec.schedule == Schedule::Blocked)
}

/// The most turns of a loop that are unrolled.
fn budget(spec: &Spec) -> usize {
    if spec.definite_schedule() == Schedule::Unrolled { UNROLLED_SIDE } else { 1 }
}

/// Returns the number of positive pivots before the first other.
fn factor(arguments: &Arguments, tunings: &Tunings, (a, l): (&View, &View)) -> Idx {
    let (spec, n) = (arguments.spec, arguments.shape().1);
    let (element, pivots) = (spec.domain.element(), arguments.optional_memory("pivots"));
    if spec.definite_schedule() == Schedule::Blocked {
        let (pivots, work) = (arguments.memory("pivots"), arguments.memory("blocks"));
        return Blocked { tunings, element }.cholesky(n, (a, l), pivots, work);
    }
    let sheet = TriangleSheet::in_memory(l, n);
    unrolling(budget(spec), || {
        if spec.storage == Storage::Preserved {
            sheet.for_each(0.into(), |i, j| l.set(i, j, a.get(i, j)));
        }
        cholesky::factor(&sheet, element, Singular::Error, pivots.map(Pivots::scalars))
    })
}

/// Replaces `x` with the solution of `L Lᴴ X = X`.
pub fn solve(arguments: &Arguments, tunings: &Tunings, l: &View, x: &View) {
    let (spec, n, sides) = (arguments.spec, arguments.shape().1, arguments.sides());
    let element = spec.domain.element();
    if solves_in_blocks(spec) {
        return Blocked { tunings, element }.cholesky_solve(
            (n, l),
            (x, sides),
            arguments.memory("blocks"),
        );
    }
    for_range("side", 0, sides, |side| {
        let (get, set) = (|i| x.get(i, side), |i, value| x.set(i, side, value));
        unrolling(budget(spec), || {
            cholesky::solve(&TriangleSheet::in_memory(l, n), element, &get, &set)
        });
    });
}
