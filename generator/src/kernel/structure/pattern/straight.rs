//! A pattern's operations in straight-line code, on one matrix or on a matrix in each lane.

use super::determinant::determinant;
use super::numbers::{constant, growth_limit, sum, term};
use crate::algorithms::lanes::Group;
use crate::algorithms::pattern::{self, Probe};
use crate::ir::{Shape, Status};
use crate::kernel::arguments::Arguments;
use crate::pattern::Source;
use crate::spec::{Batch, Operation};
use crate::stage;
use crate::stage::{
    Bool, Buf, Cell, Code, Elem, Idx, Num, Span, Val, for_range, for_steps, give, if_else, when,
};
use crate::tuning::{Tuning, Tunings};

/// Gives an element of an array.
type Reader<'a> = Box<dyn Fn(usize) -> Num + 'a>;

/// What an operation has found: any faults, and x, the factors or the pivots.
struct Found {
    /// What may be wrong, the gravest first.
    faults: Vec<(Val<Bool>, Status)>,
    is_good: Val<Bool>,
    results: Vec<Num>,
}

impl Found {
    fn status(&self) -> Val<Code> {
        let worst =
            |rest: Val<Code>, &(holds, status): &(Val<Bool>, Status)| holds.select(status, rest);
        self.faults.iter().rev().fold(Status::Ok.into(), worst).named("verdict")
    }
}

/// The operation itself. `read` opens an array argument of a known length.
fn compute<'a>(arguments: &Arguments, read: &dyn Fn(&str, usize) -> Reader<'a>) -> Found {
    let (spec, numbers) = (arguments.spec, &*arguments.numbers());
    let (plan, element) = (spec.plan(), numbers.element());
    let diagonal = || (0..plan.order()).filter_map(|k| plan.position(k, k));
    let (entry, mut faults): (Reader, _) = if spec.op == Operation::LuSolve {
        let given = read("factors", plan.entries());
        let entry = move |position| numbers.admit(given(position));
        let has_zero = diagonal()
            .fold(Val::from(false), |any, at| (any | entry(at).is_zero()).named("has_zero"));
        (Box::new(entry), vec![(has_zero, Status::Singular)])
    } else {
        let values = read("values", spec.pattern.as_ref().map_or(0, |pattern| pattern.values));
        let initial = |position: usize| match &plan.sources[position] {
            Some(Source::Values(terms)) => {
                let terms = terms.iter().map(|&(at, sign)| term(numbers, values(at), sign));
                terms.reduce(|a, b| sum(numbers, a, b)).expect("an entry has a term")
            }
            Some(Source::Constant(value)) => constant(numbers, *value),
            None => numbers.constant(0),
        };
        let factors = pattern::factor(plan, numbers, &initial, growth_limit(spec));
        let mut faults = vec![
            (!factors.is_finite, Status::NotFinite),
            (!factors.is_stable, Status::NeedsPivoting),
        ];
        faults.extend((spec.op != Operation::Det).then(|| (!factors.is_regular, Status::Singular)));
        (Box::new(move |position| factors.entries[position]), faults)
    };
    let results = match spec.op {
        Operation::Lu => (0..plan.entries()).map(&entry).collect(),
        Operation::Det => {
            let mut pivots = Vec::from_iter(diagonal().map(&entry));
            pivots[0] = if plan.is_odd() { numbers.neg(pivots[0]) } else { pivots[0] };
            pivots
        }
        _ => {
            let b = read("b", plan.order());
            pattern::solve(plan, numbers, &entry, &|row| numbers.admit(b(row)))
        }
    };
    if element.is_float() {
        // The entries above the blocks have not been looked at, but each reaches a solution.
        let probe = Probe::new(element);
        if spec.op.solves() {
            // An unknown that another depends on hands on its infinity or NaN.
            let is_last = |&k: &usize| plan.position_from(k, k) == plan.starts[k];
            (0..plan.order()).filter(is_last).for_each(|k| probe.show(results[plan.columns[k]]));
        } else {
            (0..plan.order())
                .flat_map(|row| plan.row(row)[2])
                .for_each(|it| probe.show(entry(it.1)));
        }
        faults.push((!probe.is_finite(), Status::NotFinite));
    }
    // A float solution shows a zero pivot, so only a failure need look for one.
    let is_implied = |status| status == Status::Singular && element.is_float() && spec.op.solves();
    let telling = faults.iter().filter(|fault| !is_implied(fault.1));
    let is_good = telling.fold(Val::from(true), |all, (holds, _)| all & !*holds).named("is_good");
    Found { faults, is_good, results }
}

/// Results in memory: lane `l` of result `k` is at `k * lanes + l`.
fn spilled(results: &[Num], shape: Option<Shape>) -> Buf<Elem> {
    let lanes = shape.map_or(1, |shape| shape.lanes);
    let memory = Buf::allocate_on_stack("results", results[0].ty().scalar, results.len() * lanes);
    results
        .iter()
        .enumerate()
        .for_each(|(k, result)| Span::whole(k * lanes, shape).store(memory, *result));
    memory
}

/// Does one matrix. Floats have code for each instruction set, for its fused products and registers.
pub fn alone(arguments: &Arguments, tunings: &Tunings) -> Val<Code> {
    let (spec, status) = (arguments.spec, Cell::new("outcome", Status::Ok));
    let name = format!("straight_{}", spec.name.to_lowercase());
    let run = || {
        status.set(arguments.in_helper(
            name.clone(),
            "Does one matrix of a fixed pattern.",
            one_matrix,
        ))
    };
    match spec.domain.element() {
        element if element.is_float() => tunings.dispatch(element, |_| run()),
        element => stage::shared(element, run),
    }
    status.get()
}

fn one_matrix(arguments: &Arguments) -> Val<Code> {
    let read = |name: &str, _| -> Reader {
        let array: Buf<Elem> = arguments.memory(name);
        Box::new(move |position| array.get(position))
    };
    let found = compute(arguments, &read);
    let write = |name| {
        found.results.iter().enumerate().for_each(|(k, x)| arguments.memory(name).set(k, *x))
    };
    if arguments.spec.op == Operation::Lu {
        write("factors");
    }
    when(!found.is_good, || give(found.status()));
    match arguments.spec.op {
        Operation::Lu => {}
        Operation::Det => {
            return determinant(arguments, (spilled(&found.results, None), 1), 0.into());
        }
        _ => write("b"),
    }
    Status::Ok.into()
}

/// Does a range of a batch, and returns success only if all of it succeeded.
pub fn in_lanes(arguments: &Arguments, tuning: &Tuning, (start, end): (Idx, Idx)) -> Val<Code> {
    let (spec, outcome, shape) = (arguments.spec, Cell::new("outcome", Status::Ok), tuning.shape());
    let interleaved = (spec.batch == Batch::Interleaved).then(|| arguments.index("count"));
    let statuses: Buf<Code> = arguments.memory("status");
    for_steps("first", start, end, tuning.lanes, |first| {
        let group =
            Group { shape, first, remaining: (end - first).named("remaining"), interleaved };
        let vector =
            |array: Buf<Elem>, element: Idx| Span::whole(element * tuning.lanes, shape).load(array);
        let b = arguments.optional_memory("b").map(|b| group.gather(b, spec.plan().order()));
        let read = |name: &str, length| -> Reader {
            let gathered = b
                .filter(|_| name == "b")
                .unwrap_or_else(|| group.gather(arguments.memory(name), length));
            Box::new(move |element| vector(gathered, element.into()))
        };
        let found = stage::in_lanes(shape, || compute(arguments, &read));
        let (results, length) = (spilled(&found.results, shape), found.results.len());
        let report = |status| group.span(0).store(statuses, status);
        // Empty lanes are singular, which costs no more than a look at the statuses.
        let fail = || {
            report(found.status());
            outcome.set(Status::Singular);
        };
        if_else((!found.is_good).in_any_lane(), fail, || report(Status::Ok.into()));
        match b {
            Some(b) => group.scatter(arguments.memory("b"), length, |element| {
                found.is_good.select(vector(results, element), vector(b, element))
            }),
            None if spec.op == Operation::Lu => {
                group.scatter(arguments.memory("factors"), length, |element| {
                    vector(results, element)
                })
            }
            None => for_range("lane", 0, group.remaining.min(tuning.lanes), |lane| {
                when(statuses.get(first + lane).eq(Status::Ok), || {
                    let own =
                        determinant(arguments, (results.from(lane), tuning.lanes), first + lane);
                    statuses.set(first + lane, own);
                    when(own.ne(Status::Ok), || outcome.set(own));
                });
            }),
        }
    });
    outcome.get()
}
