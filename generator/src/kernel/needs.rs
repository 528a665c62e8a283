//! Which temporary arrays each operation uses.

use super::arguments::Arguments;
use super::factorise::Engine;
use super::scratch::Need;
use crate::algorithms::blocked::Blocked;
use crate::ir::Scalar;
use crate::spec::{Domain, Operation, Permutation, Schedule, Spec, Storage, UNROLLED_SIDE};
use crate::stage::Idx;
use crate::tuning::Tunings;

pub fn solves_in_blocks(spec: &Spec) -> bool {
    spec.op.solves()
        && spec.schedule != Schedule::Plain
        && spec.domain.element().is_float()
        && (!spec.is_small() || spec.schedule == Schedule::Blocked)
}

/// Whether the matrix is copied to scratch memory, as it is neither overwritten nor returned.
fn works_on_copy(spec: &Spec, engine: Engine) -> bool {
    match spec.op {
        // These need no more than the narrow copy.
        Operation::Det | Operation::Rank | Operation::LuSolve if engine == Engine::Modular => false,
        Operation::Lu | Operation::Rref => false,
        op if op.is_on_triangles() => false,
        // Packed factors from the caller are copied only if they must be screened.
        Operation::LuSolve => matches!(spec.domain, Domain::Mod(_)),
        Operation::Inverse => true,

        _ => spec.storage == Storage::Preserved,
    }
}

pub fn of(arguments: &Arguments, tunings: &Tunings) -> Vec<Need> {
    let (spec, (m, n)) = (arguments.spec, arguments.shape());
    let (element, eliminates) = (spec.domain.element(), spec.op.eliminates());
    let mut needs = Vec::new();
    let mut need = |name, scalar, count| needs.push(Need { name, scalar, count });
    let engine = Engine::of(spec, tunings);
    if eliminates && engine == Engine::Modular {
        need("leading_columns", Scalar::Index, m.min(n));
        need("pivot_values", element, m.min(n));
        if spec.op.finds_rank() && spec.op != Operation::Rank {
            need("free_columns", Scalar::Index, n + arguments.riders());
        }
    }
    if works_on_copy(spec, engine) {
        need(
            "copy",
            element,
            if engine == Engine::Registers {
                n * UNROLLED_SIDE
            } else {
                m * (n + arguments.riders())
            },
        );
    }
    // A solve that can overflow half-way must keep its right-hand sides until it is done.
    if spec.op.solves() && spec.domain == Domain::I64 {
        need("solution", element, n * arguments.sides());
    }
    let reads_off = matches!(spec.op, Operation::Nullspace | Operation::Particular);
    if reads_off {
        need("pivot_columns", Scalar::Index, m.min(n));
    }
    let undoes_swaps = spec.op.solves() || reads_off && spec.pivot.moves_columns();
    let records = engine != Engine::Plain || undoes_swaps;
    if eliminates && records && spec.permutation != Permutation::Swaps {
        need("swaps", Scalar::Index, m.min(n));
        if spec.pivot.moves_columns() {
            need("column_swaps", Scalar::Index, m.min(n));
        }
    }
    let blocked = Blocked { tunings, element };
    let factor =
        (eliminates && engine == Engine::Blocked).then(|| blocked.factor_workspace((m, n)));
    let solve = solves_in_blocks(spec).then(|| blocked.solve_workspace(n, arguments.sides()));
    if let Some(entries) = factor.into_iter().chain(solve).reduce(Idx::max) {
        need("blocks", element, entries);
    }
    needs
}
