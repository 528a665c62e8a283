//! Kernels with a fixed pattern: straight-line code, or loops over tables when that would be too long.

mod determinant;
mod numbers;
mod straight;
mod tables;

use super::Method;
use crate::ir::Status;
use crate::kernel::arguments::Arguments;
use crate::kernel::scratch::Need;
use crate::spec::Spec;
use crate::stage::{Buf, Code, Idx, Val, for_range};
use crate::tuning::{Tuning, Tunings};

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
