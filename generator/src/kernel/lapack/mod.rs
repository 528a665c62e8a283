//! The entry points behind LAPACK's routines. They trust their arguments, and leave LAPACK's own
//! form of row exchanges to the caller. Each has a twin, named `_plain`, that needs no memory.

mod definite;
mod entry_point;

use super::arguments::Arguments;
use super::scratch::{Need, provide};
use crate::algorithms::blocked::Blocked;
use crate::algorithms::substitution::{Stages, invert_in_place};
use crate::aspects::layout::View;
use crate::aspects::{domain, update};
use crate::ir::Scalar;
use crate::spec::{Access, Domain, Extent, Operation, Param, Passing, Permutation, Spec, Storage};
use crate::stage::Idx;
use crate::tuning::Tunings;
use entry_point::entry;

/// Defines the entry points of all four types.
pub fn define_all(tunings: &Tunings) {
    for domain in [Scalar::F32, Scalar::F64, Scalar::C32, Scalar::C64].map(Domain::Float) {
        let name = |stem: &str| format!("lapack_{stem}_{}", domain.spelling());
        let spec = |op, stem: &str| Spec { name: name(stem), ..Spec::new(op, domain.clone()) };
        super::define_kernel(&spec(Operation::Lu, "lu"), tunings);
        // The log tells of each exchange, so not even a list of them is needed.
        let plain = spec(Operation::Lu, "lu_plain");
        let plain = Spec { logging: true, permutation: Permutation::None, ..plain };
        super::define_kernel(&plain, tunings);

        let blocked = Blocked { tunings, element: domain.element() };
        for (stem, transposed) in [("solve", false), ("solve_trans", true)] {
            solve(&spec(Operation::LuSolve, stem), transposed, blocked);
            solve_plainly(&spec(Operation::LuSolve, &format!("{stem}_plain")), transposed);
        }
        let inverse = |stem| Spec { storage: Storage::InPlace, ..spec(Operation::Inverse, stem) };
        invert(&inverse("invert"), blocked);
        invert_plainly(&inverse("invert_plain"));
        definite::define(domain.element(), tunings);
        super::structure::band::lapack::define(&domain, tunings);
    }
}

const SOLVES: &str = "Solves with L U, or with its transpose. A zero pivot is divided by.";
const INVERTS: &str = "Replaces packed factors, with no zero pivot, by the inverse of L U.";

fn stages(arguments: &Arguments, transposed: bool) -> Stages {
    let (a, order) = (arguments.matrix("a"), arguments.shape().1);
    let triangles = if transposed { a.transposed() } else { a };
    Stages { before: None, triangles, order, lower_is_unit: !transposed, after: None }
}

fn blocks(blocked: Blocked, order: Idx, sides: Idx) -> Need {
    Need { name: "blocks", scalar: blocked.element, count: blocked.solve_workspace(order, sides) }
}

fn solve(spec: &Spec, transposed: bool, blocked: Blocked) {
    entry(spec, SOLVES, None, |arguments| {
        let (stages, sides) = (stages(arguments, transposed), arguments.sides());
        provide(&[blocks(blocked, stages.order, sides)], arguments);
        blocked.solve(&stages, &arguments.matrix("b"), sides, arguments.memory("blocks"));
    });
}

fn solve_plainly(spec: &Spec, transposed: bool) {
    entry(spec, SOLVES, None, |arguments| {
        let numbers = &*domain::floats(spec.domain.element());
        let (update, b) = (update::rule(spec.update, numbers), arguments.matrix("b"));
        stages(arguments, transposed).solve(&*update, &b, arguments.sides(), None);
    });
}

/// LAPACK promises a small residual in X A - I, so each row of X solves the transposed system.
fn invert(spec: &Spec, blocked: Blocked) {
    entry(spec, INVERTS, None, |arguments| {
        let (stages, n) = (stages(arguments, true), arguments.shape().1);
        let solution = Need { name: "solution", scalar: blocked.element, count: n * n };
        provide(&[solution, blocks(blocked, n, n)], arguments);
        let x = View::rows(arguments.memory("solution"), n).transposed();
        x.fill_diagonal(n, n, domain::floats(blocked.element).constant(1));
        blocked.invert(&stages, &x, arguments.memory("blocks"));
        blocked.copy((n, n), &x.transposed(), &arguments.matrix("a"));
    });
}

fn invert_plainly(spec: &Spec) {
    let (scalar, passing) =
        (spec.domain.element(), Passing::Array(Access::Out, Extent::Param("n")));
    let line = Param { name: "line", scalar, passing, doc: "scratch memory".into() };
    entry(spec, INVERTS, Some(line), |arguments| {
        let numbers = &*domain::floats(scalar);
        let (a, n) = (arguments.matrix("a"), arguments.shape().1);
        let (update, one) = (update::rule(spec.update, numbers), numbers.constant(1));
        invert_in_place(&*update, (&a, n), one, arguments.memory("line"));
    });
}
