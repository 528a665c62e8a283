//! The operations, each put together from a factorisation and a solve.

use super::arguments::Arguments;
use super::factorise::{Engine, Factorisation};
use super::scratch::Need;
use crate::algorithms::blocked::Blocked;
use crate::algorithms::substitution::Stages;
use crate::aspects::domain::{self, Arithmetic};
use crate::aspects::layout::View;
use crate::aspects::permutation::SwapLists;
use crate::aspects::update;
use crate::ir::{Scalar, Status};
use crate::spec::{Domain, Operation, Permutation, Schedule, Spec, Storage, Transpose};
use crate::stage::{Cell, Code, Idx, Val, for_range, give, when};
use crate::tuning::Tunings;

fn solves(spec: &Spec) -> bool {
    matches!(spec.op, Operation::Solve | Operation::LuSolve)
}

fn solves_in_blocks(spec: &Spec) -> bool {
    solves(spec) && spec.schedule != Schedule::Plain && spec.domain.element().is_float()
}

/// Whether the matrix is copied to scratch memory, as it is neither overwritten nor returned.
/// Packed factors from the caller are copied only if they must be screened.
fn works_on_copy(spec: &Spec) -> bool {
    match spec.op {
        Operation::Lu => false,
        Operation::LuSolve => matches!(spec.domain, Domain::Mod(_)),
        _ => spec.storage == Storage::Preserved,
    }
}

/// Whether a solve can fail half-way, and so must keep `B` until it is done.
fn solves_on_copy(spec: &Spec) -> bool {
    solves(spec) && spec.domain == Domain::I64
}

/// The temporary arrays that [`perform`] uses.
pub fn needs(arguments: &Arguments, tunings: &Tunings) -> Vec<Need> {
    let (spec, (m, n)) = (arguments.spec, arguments.shape());
    let (element, factors) = (spec.domain.element(), spec.op != Operation::LuSolve);
    let mut needs = Vec::new();
    let mut need = |name, scalar, count| needs.push(Need { name, scalar, count });
    if works_on_copy(spec) {
        need("copy", element, m * n);
    }
    if solves_on_copy(spec) {
        need("x", element, n * arguments.index("nrhs"));
    }
    let records = Engine::of(spec) != Engine::Plain || solves(spec);
    if factors && records && spec.permutation != Permutation::Swaps {
        need("swaps", Scalar::Index, m.min(n));
        if spec.pivot.moves_columns() {
            need("column_swaps", Scalar::Index, m.min(n));
        }
    }
    let factors_in_blocks = factors && Engine::of(spec) == Engine::Blocked;
    if factors_in_blocks || solves_in_blocks(spec) {
        let blocked = Blocked { tunings, element };
        let factor = factors_in_blocks.then(|| blocked.factor_workspace((m, n)));
        let solve =
            solves_in_blocks(spec).then(|| blocked.solve_workspace(n, arguments.index("nrhs")));
        need("blocks", element, factor.into_iter().chain(solve).fold(0.into(), Idx::max));
    }
    needs
}

/// Stages the kernel's work, with its arguments checked and its temporary arrays at hand.
pub fn perform(arguments: &Arguments, tunings: &Tunings) -> Val<Code> {
    let (spec, (m, n)) = (arguments.spec, arguments.shape());
    let numbers = &*domain::arithmetic(&spec.domain, arguments.number("p"));
    let kernel =
        Kernel { arguments, blocked: Blocked { tunings, element: numbers.element() }, numbers };
    let a = kernel.working_matrix();
    let swaps = arguments.optional_memory("swaps");
    let swaps =
        swaps.map(|rows| SwapLists { rows, columns: arguments.optional_memory("column_swaps") });
    let status = Cell::new("outcome", Status::Ok);
    if spec.op == Operation::LuSolve {
        for_range("k", 0, n, |k| when(a.get(k, k).is_zero(), || give(Status::Singular)));
    } else {
        let rank = Factorisation { arguments, numbers, a: &a, swaps, status }.run(tunings);
        if matches!(spec.op, Operation::Lu | Operation::Solve) {
            when(rank.lt(m.min(n)), || give(Status::Singular));
        }
    }
    if solves(spec) {
        let swaps = swaps.expect("a solve records its exchanges");
        kernel.solve(&Stages::new(&a, n, swaps, spec.transpose != Transpose::None));
    }
    status.get()
}

struct Kernel<'a> {
    arguments: &'a Arguments<'a>,
    blocked: Blocked<'a>,
    numbers: &'a dyn Arithmetic,
}

impl Kernel<'_> {
    /// The matrix that the kernel works on: the caller's, or a copy of it.
    fn working_matrix(&self) -> View {
        let (spec, (m, n)) = (self.arguments.spec, self.arguments.shape());
        let a = self.arguments.matrix("a");
        let copy = if works_on_copy(spec) {
            View::rows(self.arguments.memory("copy"), n)
        } else if spec.op == Operation::Lu && spec.storage == Storage::Preserved {
            self.arguments.matrix("u")
        } else {
            self.screen(&a, (m, n));
            return a;
        };
        if Engine::of(spec) == Engine::Plain {
            a.for_each(m, n, |i, j| copy.set(i, j, self.numbers.admit(a.get(i, j))));
        } else {
            self.blocked.copy((m, n), &a, &copy);
        }
        copy
    }

    fn screen(&self, matrix: &View, (rows, columns): (Idx, Idx)) {
        if self.numbers.screens_input() {
            matrix.for_each(rows, columns, |i, j| {
                matrix.set(i, j, self.numbers.admit(matrix.get(i, j)))
            });
        }
    }

    fn solve(&self, stages: &Stages) {
        let (spec, b) = (self.arguments.spec, self.arguments.matrix("b"));
        let (n, sides) = (stages.lower.order, self.arguments.index("nrhs"));
        if solves_in_blocks(spec) {
            let work = self.arguments.memory("blocks");
            return self.blocked.solve(stages, &b, sides, work);
        }
        self.screen(&b, (n, sides));
        let copy = self.arguments.optional_memory("x").map(|x| View::rows(x, n).transposed());
        let transfer =
            |from: &View, to: &View| b.for_each(n, sides, |i, j| to.set(i, j, from.get(i, j)));
        copy.as_ref().inspect(|x| transfer(&b, x));
        let update = update::rule(spec.update, self.numbers);
        let denominator = stages.solve(&*update, copy.as_ref().unwrap_or(&b), sides);
        copy.as_ref().inspect(|x| transfer(x, &b));
        denominator.inspect(|value| self.arguments.memory("denominator").set(0, *value));
    }
}
