//! A large pattern's operations: the sparse loops, over tables that are part of the code.

use super::determinant::determinant;
use super::numbers::{constant, growth_limit, sum, term};
use crate::algorithms::pattern::Probe;
use crate::algorithms::sparse::Factors;
use crate::algorithms::sparse::refactor::{Scratch, refactor};
use crate::algorithms::sparse::solve::{Blocks, solve};
use crate::ir::Status;
use crate::kernel::arguments::Arguments;
use crate::kernel::scratch::Need;
use crate::pattern::{Plan, Source};
use crate::spec::{Operation, Spec};
use crate::stage::{Buf, Code, Elem, Num, Val, for_range, give, when};
use gefamily_formats::Sign;
use std::collections::BTreeMap;

pub fn needs(spec: &Spec) -> Vec<Need> {
    let (plan, element) = (spec.plan(), spec.domain.element());
    let need = |name, scalar, count: usize| Need { name, scalar, count: count.into() };
    let mut needs = vec![need("column", element, plan.order())];
    // Residues from the caller are reduced first.
    if spec.op != Operation::Lu && (spec.op != Operation::LuSolve || !element.is_float()) {
        needs.push(need("own_factors", element, plan.entries()));
    }
    if spec.op != Operation::LuSolve && element.is_float() {
        needs.push(need("norms", element.size_type(), 3 * plan.order()));
    }
    needs
}

fn table(name: &str, entries: impl Iterator<Item = usize>) -> Buf<crate::stage::Index> {
    Buf::table(name, &Vec::from_iter(entries))
}

pub fn perform(arguments: &Arguments) -> Val<Code> {
    let (spec, numbers) = (arguments.spec, &*arguments.numbers());
    let (plan, column) = (spec.plan(), arguments.memory::<Elem>("column"));
    let (order, steps) = (plan.order(), 0..plan.order());
    let factors = Factors {
        order: order.into(),
        starts: Buf::table("starts", &plan.starts),
        uppers: table("uppers", steps.clone().map(|k| plan.position_from(plan.blocks[k], k))),
        diagonals: table("diagonals", steps.clone().map(|k| plan.position_from(k, k))),
        rows: Buf::table("factor_rows", &plan.factor_rows),
        values: arguments
            .optional_memory("own_factors")
            .unwrap_or_else(|| arguments.memory("factors")),
    };
    let pivot = |k| factors.values.get(factors.diagonals.get(k));
    if spec.op == Operation::LuSolve {
        if numbers.screens_input() {
            let given = arguments.memory("factors");
            for_range("p", 0, plan.entries(), |p| {
                factors.values.set(p, numbers.admit(given.get(p)))
            });
        }
        for_range("k", 0, order, |k| when(pivot(k).is_zero(), || give(Status::Singular)));
    } else {
        scatter(arguments, plan, factors.values);
        let scratch = Scratch { column, norms: arguments.optional_memory("norms") };
        let limit = match scratch.norms {
            Some(norms) => Num::real(f64::from(growth_limit(spec) as f32), norms.scalar()),
            None => numbers.constant(1),
        };
        let status = refactor(numbers, factors, scratch, limit, &[]);
        let is_answer = status.eq(Status::Singular) & (spec.op == Operation::Det).into();
        when(status.ne(Status::Ok) & !is_answer, || give(status));
    }
    if spec.op == Operation::Det {
        for_range("k", 0, order, |k| column.set(k, pivot(k)));
        when(plan.is_odd().into(), || column.set(0, numbers.neg(column.get(0))));
        return determinant(arguments, (column, 1), 0.into());
    } else if spec.op.solves() {
        let (b, rows) = (arguments.memory("b"), Buf::table("rows", &plan.rows));
        for_range("k", 0, order, |k| column.set(k, numbers.admit(b.get(rows.get(k)))));
        let bounds = Vec::from_iter(steps.filter(|&k| plan.blocks[k] == k).chain([order]));
        let blocks =
            Blocks { count: (bounds.len() - 1).into(), bounds: Buf::table("bounds", &bounds) };
        solve(numbers, factors, blocks, column);
        if numbers.element().is_float() {
            let probe = Probe::new(numbers.element());
            for_range("k", 0, order, |k| probe.show(column.get(k)));
            when(!probe.is_finite(), || give(Status::NotFinite));
        }
        let columns = Buf::table("columns", &plan.columns);
        for_range("k", 0, order, |k| b.set(columns.get(k), column.get(k)));
    }
    Status::Ok.into()
}

/// Puts the entries of P A Q in their places among the factors, and zeros in the fill.
fn scatter(arguments: &Arguments, plan: &Plan, factors: Buf<Elem>) {
    let (numbers, values) = (&*arguments.numbers(), arguments.memory::<Elem>("values"));
    for_range("p", 0, plan.entries(), |p| factors.set(p, numbers.constant(0)));
    let mut constants: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
    let mut terms = Vec::new();
    for (position, source) in plan.sources.iter().enumerate() {
        match source {
            Some(Source::Constant(value)) => {
                constants.entry(value.to_bits()).or_default().push(position)
            }
            Some(Source::Values(own)) => terms.extend(
                own.iter().enumerate().map(|(k, &(at, sign))| ((k > 0, sign), at, position)),
            ),
            None => {}
        }
    }
    for (bits, positions) in constants {
        let (value, places) =
            (constant(numbers, f64::from_bits(bits)), Buf::table("constant_places", &positions));
        for_range("k", 0, positions.len(), |k| factors.set(places.get(k), value));
    }
    for is_repeat in [false, true] {
        for sign in [Sign::Same, Sign::Negated, Sign::Conjugated] {
            let own = || terms.iter().filter(|term| term.0 == (is_repeat, sign));
            let (from, to) =
                (table("sources", own().map(|it| it.1)), table("places", own().map(|it| it.2)));
            for_range("k", 0, own().count(), |k| {
                let (place, value) =
                    (to.get(k).named("place"), term(numbers, values.get(from.get(k)), sign));
                factors.set(
                    place,
                    if is_repeat { sum(numbers, factors.get(place), value) } else { value },
                );
            });
        }
    }
}
