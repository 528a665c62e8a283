//! The operations, each put together from a factorisation and what follows it.

use super::arguments::Arguments;
use super::factorise::{Engine, Factorisation};
use super::fixed;
use super::needs::solves_in_blocks;
use crate::algorithms::blocked::Blocked;
use crate::algorithms::packed_triangle::PackedTriangles;
use crate::algorithms::reduction::Echelon;
use crate::algorithms::substitution::Stages;
use crate::aspects::domain::Arithmetic;
use crate::aspects::layout::View;
use crate::aspects::permutation::SwapLists;
use crate::aspects::update;
use crate::aspects::zero_test::Doubt;
use crate::ir::{Op, Status};
use crate::spec::{Operation, Storage, Transpose, UNROLLED_SIDE};
use crate::stage::{Cell, Code, Idx, Num, Val, for_range, for_range_rev, give, unrolling, when};
use crate::tuning::Tunings;

/// Stages the kernel's work, with its arguments checked and its temporary arrays at hand.
pub fn perform(arguments: &Arguments, tunings: &Tunings) -> Val<Code> {
    let (spec, (m, n)) = (arguments.spec, arguments.shape());
    let numbers = &*arguments.numbers();
    if spec.op.is_on_triangles() {
        let (triangles, memory) = (PackedTriangles(numbers), |name| arguments.memory(name));
        match spec.op {
            Operation::TriangleInverse => triangles.invert(n, memory("l")),
            _ => triangles.multiply(n, memory("l"), memory("k"), memory("product")),
        }
        return Status::Ok.into();
    }
    let columns = arguments.optional_memory("column_swaps");
    let swaps = arguments.optional_memory("swaps").map(|rows| SwapLists { rows, columns });
    let status = Cell::new("outcome", Status::Ok);
    let blocked = Blocked { tunings, element: numbers.element() };
    let engine = Engine::of(spec, tunings);
    let kernel = Kernel { arguments, engine, blocked, numbers, swaps, status };
    let a = kernel.working_matrix();
    if spec.op == Operation::LuSolve {
        for_range("k", 0, n, |k| {
            when(numbers.admit(a.get(k, k)).is_zero(), || give(Status::Singular))
        });
    } else {
        let rank = Factorisation { arguments, numbers, a: &a, engine, swaps, status }.run(tunings);
        match spec.op {
            Operation::Det | Operation::Rank => {}
            op if op.finds_rank() => kernel.read_off(&a, rank),
            _ => when(rank.lt(m.min(n)), || give(Status::Singular)),
        }
    }
    if spec.op.solves() {
        kernel.solve(&a);
    }
    status.get()
}

struct Kernel<'a> {
    arguments: &'a Arguments<'a>,
    engine: Engine,
    blocked: Blocked<'a>,
    numbers: &'a dyn Arithmetic,
    swaps: Option<SwapLists>,
    status: Cell<Code>,
}

impl Kernel<'_> {
    /// The matrix that the kernel works on: the caller's, or a copy of it.
    fn working_matrix(&self) -> View {
        let (spec, (m, n)) = (self.arguments.spec, self.arguments.shape());
        let (a, width) = (self.arguments.matrix("a"), n + self.arguments.riders());
        let in_registers = spec.op.eliminates() && self.engine == Engine::Registers;
        let copy = match self.arguments.optional_memory("copy") {
            Some(copy) if in_registers => View::rows(copy, UNROLLED_SIDE).transposed(),
            Some(copy) => View::rows(copy, width),
            None if self.engine == Engine::Modular
                && (spec.storage == Storage::InPlace
                    || self.arguments.optional_memory::<()>("u").is_none()) =>
            {
                return a;
            }
            None if spec.op != Operation::LuSolve && spec.storage == Storage::Preserved => {
                self.arguments.matrix("u")
            }
            None => {
                self.screen(&a, (m, width));
                return a;
            }
        };
        if spec.op == Operation::Particular {
            self.admit(&a, &copy, (m, n));
            self.admit(&self.arguments.matrix("b"), &copy.from(0, n), (m, width - n));
        } else if self.engine == Engine::Plain {
            self.admit(&a, &copy, (m, width));
        } else if !in_registers && self.engine != Engine::Modular {
            self.blocked.copy((m, width), &a, &copy);
        }
        copy
    }

    fn admit(&self, from: &View, to: &View, (rows, columns): (Idx, Idx)) {
        from.for_each(rows, columns, |i, j| to.set(i, j, self.numbers.admit(from.get(i, j))));
    }

    fn screen(&self, matrix: &View, size: (Idx, Idx)) {
        if self.numbers.screens_input() {
            self.admit(matrix, matrix, size);
        }
    }

    fn report_denominator(&self, denominator: Option<Num>) {
        if let (Some(value), Some(output)) =
            (denominator, self.arguments.optional_memory("denominator"))
        {
            output.set(0, value);
        }
    }

    /// Solves with packed factors, for the caller's right-hand sides or for the identity.
    fn solve(&self, factors: &View) {
        let (spec, n, sides) =
            (self.arguments.spec, self.arguments.shape().1, self.arguments.sides());
        let swaps = self.swaps.expect("a solve records its exchanges");
        let stages = Stages::new(factors, n, swaps, spec.transpose != Transpose::None);
        let result = self.arguments.matrix(match (spec.op, spec.storage) {
            (Operation::Inverse, Storage::InPlace) => "a",
            (Operation::Inverse, Storage::Preserved) => "x",
            _ => "b",
        });
        if spec.op == Operation::Inverse && spec.is_unrolled() {
            return fixed::invert(self.blocked, &stages, &result);
        }
        let copy =
            self.arguments.optional_memory("solution").map(|x| View::rows(x, n).transposed());
        let x = copy.as_ref().unwrap_or(&result);
        match (spec.op, &copy) {
            (Operation::Inverse, _) => x.fill_diagonal(n, n, self.numbers.constant(1)),
            (_, Some(copy)) => self.admit(&result, copy, (n, sides)),
            _ if self.engine == Engine::Modular => {}
            _ => self.screen(x, (n, sides)),
        }
        // The conjugate of the solution solves the transposed system for the conjugate sides.
        let conjugate = || {
            let element = self.numbers.element();
            if spec.transpose == Transpose::Conjugate && element.is_complex() {
                x.for_each(n, sides, |i, j| x.set(i, j, x.get(i, j).unary(Op::Conj, element)));
            }
        };
        conjugate();
        if self.engine == Engine::Modular {
            stages.exchange_before(x, sides, None);
            self.arguments.modular().solve(&stages, x, sides);
            stages.exchange_after(x, sides, None);
        } else if !solves_in_blocks(spec) {
            let update = update::rule(spec.update, self.numbers);
            let budget = if spec.is_unrolled() { UNROLLED_SIDE } else { 1 };
            self.report_denominator(unrolling(budget, || stages.solve(&*update, x, sides, None)));
        } else if spec.op == Operation::Inverse {
            self.blocked.invert(&stages, x, self.arguments.memory("blocks"));
        } else {
            self.blocked.solve(&stages, x, sides, self.arguments.memory("blocks"));
        }
        conjugate();
        copy.inspect(|copy| self.admit(copy, &result, (n, sides)));
    }

    /// Reads the reduced form, the null space or a solution off an echelon form.
    fn read_off(&self, a: &View, rank: Idx) {
        let (spec, (m, n), riders) =
            (self.arguments.spec, self.arguments.shape(), self.arguments.riders());
        if spec.op == Operation::Particular {
            a.for_each(m - rank, riders, |i, side| {
                let rest = a.get(rank + i, n + side);
                when(!rest.is_zero(), || give(Status::Inconsistent));
                Doubt(self.status).took_for_zero(rest);
            });
        }
        let update = update::rule(spec.update, self.numbers);
        let echelon =
            Echelon::new(a, (rank, self.arguments.memory("pivot_columns")), self.numbers, &*update);
        let echelon = match self.arguments.optional_memory("free_columns") {
            Some(free) => {
                let first = if spec.op == Operation::Particular { n } else { 0.into() };
                echelon.reduced_by(self.arguments.modular(), (first, n + riders), free)
            }
            None => echelon,
        };
        self.report_denominator(echelon.denominator);
        if spec.op == Operation::Rref {
            return echelon.reduce(m, n + riders);
        }
        let (x, columns) = (self.arguments.matrix("x"), self.arguments.sides());
        x.for_each(n, columns, |i, j| x.set(i, j, self.numbers.constant(0)));
        if spec.op == Operation::Nullspace {
            echelon.null_space(n, &x);
            self.arguments.memory("nullity").set(0, n - rank);
        } else {
            echelon.solutions(n, columns, &x);
        }
        if let Some(swaps) = self.swaps.and_then(|swaps| swaps.columns) {
            for_range_rev("k", 0, rank, |k| {
                x.swap_entries_of_rows(k, swaps.get(k).named("other"), columns, None)
            });
        }
    }
}
