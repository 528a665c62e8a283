//! The sparse kernels, whose every array is an argument.

use super::Method;
use crate::algorithms::sparse::factor::{Columns, Factoring, Rounding};
use crate::algorithms::sparse::refactor::{Scratch, refactor};
use crate::algorithms::sparse::solve::{Blocks, solve, solve_transposed};
use crate::algorithms::sparse::{Factors, replay};
use crate::aspects::determinant::{Determinant, Output};
use crate::aspects::domain::Arithmetic;
use crate::ir::{Op, Status};
use crate::kernel::arguments::Arguments;
use crate::kernel::scratch::Need;
use crate::spec::{Operation, Pivot, Transpose, Update};
use crate::stage::{Buf, Cell, Code, Index, Num, Val, for_range};
use crate::tuning::Tunings;

pub struct Sparse;

impl Method for Sparse {
    fn needs(&self, _: &Arguments, _: &Tunings) -> Vec<Need> {
        Vec::new()
    }

    fn perform(&self, arguments: &Arguments, _: &Tunings) -> Val<Code> {
        let (spec, numbers) = (arguments.spec, &*arguments.numbers());
        // A table that a kernel does not take is one that it does not read.
        let table = |name| arguments.optional_memory(name).unwrap_or(arguments.memory("diagonals"));
        let factors = Factors {
            order: arguments.shape().0,
            starts: table("starts"),
            uppers: table("uppers"),
            diagonals: table("diagonals"),
            rows: table("rows"),
            values: arguments.memory("factors"),
        };
        match spec.op {
            Operation::Lu if spec.pivot == Pivot::None => {
                let norms = arguments.optional_memory("norms");
                let scratch = Scratch { column: arguments.memory("column"), norms };
                let limit = arguments.number("limit").unwrap_or(numbers.constant(0));
                refactor(numbers, factors, scratch, limit, &[])
            }
            Operation::Lu | Operation::Rank => factor(arguments, numbers, factors),
            Operation::Det => determinant(arguments, numbers, factors),
            _ => solve_each(arguments, numbers, factors),
        }
    }
}

fn factor(arguments: &Arguments, numbers: &dyn Arithmetic, factors: Factors) -> Val<Code> {
    let work = Factoring {
        numbers,
        a: Columns {
            count: arguments.index("n"),
            starts: arguments.memory("a_starts"),
            rows: arguments.memory("a_rows"),
            values: arguments.memory("a"),
            order: arguments.memory("column_order"),
        },
        factors,
        capacity: arguments.index("room"),
        order: arguments.memory("row_order"),
        progress: arguments.memory("progress"),
        lists: arguments.memory("lists"),
        column: arguments.memory("column"),
    };
    if arguments.spec.op == Operation::Rank {
        arguments.memory("rank").set(0, work.rank());
        return Status::Ok.into();
    }
    let rounding = arguments.number("threshold").map(|threshold| Rounding {
        threshold,
        norms: arguments.memory("norms"),
        growth: arguments.memory("growth"),
    });
    work.of_blocks(arguments.memory("bounds"), rounding)
}

fn determinant(arguments: &Arguments, numbers: &dyn Arithmetic, factors: Factors) -> Val<Code> {
    let memory = |name| arguments.memory(name);
    let output = match (arguments.optional_memory("det"), arguments.optional_memory("sign")) {
        (Some(det), _) => Output::Value(det),
        (_, Some(sign)) => Output::Log { sign, log_abs: memory("log_abs") },
        _ => Output::Scaled { mantissa: memory("mantissa"), exponent: memory("exponent") },
    };
    let status = Cell::new("outcome", Status::Ok);
    let aspect = Determinant::new(numbers, Update::Division, output, status);
    replay(numbers, factors, (arguments.index("exchanges") % 2).eq(1), &[&aspect]);
    status.get()
}

fn solve_each(arguments: &Arguments, numbers: &dyn Arithmetic, factors: Factors) -> Val<Code> {
    let (transpose, element) = (arguments.spec.transpose, numbers.element());
    let (b, x) = (arguments.matrix("b"), arguments.memory("column"));
    let blocks = Blocks { count: arguments.index("blocks"), bounds: arguments.memory("bounds") };
    let mut orders: [Buf<Index>; 2] = ["row_order", "column_order"].map(|it| arguments.memory(it));
    if transpose != Transpose::None {
        orders.reverse();
    }
    // The conjugate of the solution solves the transposed system for the conjugate side.
    let conjugate = |entry: Num| match transpose == Transpose::Conjugate && element.is_complex() {
        true => entry.unary(Op::Conj, element),
        false => entry,
    };
    for_range("side", 0, arguments.sides(), |side| {
        for_range("k", 0, factors.order, |k| {
            x.set(k, conjugate(numbers.admit(b.get(orders[0].get(k), side))));
        });
        match transpose {
            Transpose::None => solve(numbers, factors, blocks, x),
            _ => solve_transposed(numbers, factors, blocks, x),
        }
        for_range("k", 0, factors.order, |k| b.set(orders[1].get(k), side, conjugate(x.get(k))));
    });
    Status::Ok.into()
}
