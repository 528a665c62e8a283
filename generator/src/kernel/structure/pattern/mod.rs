//! Kernels with a fixed pattern: straight-line code, or loops over tables when that would be too long.

mod straight;
mod tables;

use super::Method;
use crate::algorithms::elimination::Elimination;
use crate::algorithms::sheet::{MemorySheet, Replay};
use crate::aspects::determinant::Determinant;
use crate::aspects::domain::Arithmetic;
use crate::aspects::layout::View;
use crate::aspects::pivot;
use crate::aspects::update::Division;
use crate::aspects::zero_test::ZeroTest;
use crate::ir::{Op, Scalar, Status};
use crate::kernel::arguments::Arguments;
use crate::kernel::factorise::determinant_output;
use crate::kernel::scratch::Need;
use crate::spec::{Pivot, Singular, Spec};
use crate::stage::{Buf, Cell, Code, Elem, Idx, Num, Val, for_range};
use crate::tuning::{Tuning, Tunings};
use gefamily_formats::Sign;

pub struct FixedPattern;

impl Method for FixedPattern {
    fn needs(&self, arguments: &Arguments, _: &Tunings) -> Vec<Need> {
        if arguments.spec.is_straight_line() { Vec::new() } else { tables::needs(arguments.spec) }
    }

    fn perform(&self, arguments: &Arguments, tunings: &Tunings) -> Val<Code> {
        if arguments.spec.is_straight_line() {
            straight::alone(arguments, tunings)
        } else {
            tables::perform(arguments)
        }
    }

    fn entries(&self, spec: &Spec) -> usize {
        spec.plan().entries()
    }

    fn has_lanes(&self, spec: &Spec) -> bool {
        spec.pattern_has_lanes()
    }

    fn in_lanes(&self, arguments: &Arguments, tuning: &Tuning, range: (Idx, Idx)) -> Val<Code> {
        straight::in_lanes(arguments, tuning, range)
    }
}

/// Writes the permutations and the places of the factors.
pub fn write_order(arguments: &Arguments) -> Val<Code> {
    let plan = arguments.spec.plan();
    let lists = [
        ("rows", &plan.rows),
        ("columns", &plan.columns),
        ("blocks", &plan.blocks),
        ("starts", &plan.starts),
        ("factor_rows", &plan.factor_rows),
    ];
    for (name, list) in lists {
        let table = Buf::table(&format!("known_{name}"), list);
        for_range("k", 0, list.len(), |k| arguments.memory(name).set(k, table.get(k)));
    }
    Status::Ok.into()
}

/// How many times its own size a row may lose in the elimination.
fn growth_limit(spec: &Spec) -> f64 {
    let usual = if spec.domain.element().size_type() == Scalar::F32 { 256.0 } else { 65536.0 };
    spec.pattern.as_ref().and_then(|pattern| pattern.growth).unwrap_or(usual)
}

/// A number that was declared constant. Zero and one are known to the builder.
fn constant(numbers: &dyn Arithmetic, value: f64) -> Num {
    let element = numbers.element();
    match element.size_type() {
        _ if value == 1.0 => numbers.constant(1),
        Scalar::F32 => Num::real((value as f32).into(), element),
        Scalar::F64 => Num::real(value, element),
        _ if value < 0.0 => numbers.neg(constant(numbers, -value)),
        _ => numbers.admit(numbers.constant(value as i64)),
    }
}

/// One of the caller's values, as a term of an entry.
fn term(numbers: &dyn Arithmetic, value: Num, sign: Sign) -> Num {
    let value = numbers.admit(value);
    match sign {
        Sign::Same => value,
        Sign::Negated => numbers.neg(value),
        Sign::Conjugated => value.unary(Op::Conj, numbers.element()),
    }
}

fn sum(numbers: &dyn Arithmetic, a: Num, b: Num) -> Num {
    numbers.mul_sub(a, numbers.neg(b), numbers.constant(1))
}

/// Writes the determinant of one matrix of the batch from its pivots, which lie `stride` apart and
/// of which the first has the sign of the permutations.
fn determinant(
    arguments: &Arguments,
    (pivots, stride): (Buf<Elem>, usize),
    matrix: Idx,
) -> Val<Code> {
    let (numbers, order) = (&*arguments.numbers(), Idx::from(arguments.spec.plan().order()));
    // Only the diagonal is read, and with this stride it falls on the pivots.
    let sheet = MemorySheet::new(View::rows(pivots, stride - 1), order, order, numbers.element());
    let status = Cell::new("own_status", Status::Ok);
    let output = determinant_output(arguments, matrix).expect("det has an output");
    Elimination {
        sheet: &Replay(&sheet),
        rule: &*pivot::rule(Pivot::None),
        test: ZeroTest::EXACT,
        update: &Division(numbers),
        singular: Singular::Continue,
        aspects: &[&Determinant::new(numbers, arguments.spec.update, output, status)],
    }
    .run();
    status.get()
}
