//! Batches: a matrix in each lane where that is possible, and otherwise one matrix after another.

use super::arguments::Arguments;
use super::scratch;
use super::structure::method;
use crate::ir::Status;
use crate::spec::{Extent, Passing, Signature, Spec};
use crate::stage::{
    Call, Cell, Code, Given, Idx, Pass, Val, for_range, give, if_else, parallel, shared, threads,
    when,
};
use crate::tuning::Tunings;

/// The entries in one thread's share of work: enough to be worth handing over.
const TASK_ENTRIES: usize = 1 << 17;

/// Stages a batch kernel whose arguments have been checked.
pub fn perform(arguments: &Arguments, tunings: &Tunings, given: &[Given]) -> Val<Code> {
    let (spec, count) = (arguments.spec, arguments.index("count"));

    let element = spec.domain.element();
    let all_succeeded = Cell::new("all_succeeded", false);
    let run = |start: Idx, end: Idx| range(spec, tunings, given, (start, end));
    // A multiple of any number of lanes, so that threads group the matrices as one thread does.
    let share = (TASK_ENTRIES / method(spec).entries(spec)).max(1).next_multiple_of(16);
    let has_threads = tunings.all(element)[0].threaded_from.is_some();
    let threads = if has_threads { count.ge(4 * share).select(threads(), 1) } else { 1.into() };
    if_else(
        threads.eq(1),
        || all_succeeded.set(run(0.into(), count).eq(Status::Ok)),
        || {
            parallel(count.div_ceil(share), threads, None, |task, _| {
                run(task * share, count.min((task + 1) * share));
            });
        },
    );
    when(!all_succeeded.get(), || {
        for_range("k", 0, count, |k| {
            let status = arguments.memory::<Code>("status").get(k);
            when(status.ne(Status::Ok), || give(status));
        });
    });
    Status::Ok.into()
}

/// Calls a helper whose parameters are some indices and then those of a signature.
fn call_with(
    name: String,
    indices: &[(&str, Idx)],
    (signature, given): (&Signature, &[Given]),
    body: impl FnOnce(Vec<Idx>, Vec<Given>) -> Val<Code>,
) -> Val<Code> {
    let mut call = Call::new(name);
    let indices: Vec<_> =
        indices.iter().map(|(name, index)| (*name, index.pass(&mut call))).collect();
    let given: Vec<_> = given.iter().map(|given| given.pass(&mut call)).collect();
    call.finish(
        "Does part of a batch, and returns success only if all of that part succeeded.",
        || {
            let indices = indices.into_iter().map(|(name, receive)| receive(name)).collect();
            body(
                indices,
                given
                    .into_iter()
                    .zip(&signature.params)
                    .map(|(receive, param)| receive(param.name))
                    .collect(),
            )
        },
    )
}

type Part<'a> = dyn Fn(&Arguments, &[Given], Idx, Idx) -> Val<Code> + 'a;

/// Does the matrices from `start` to `end`.
fn range(spec: &Spec, tunings: &Tunings, given: &[Given], (start, end): (Idx, Idx)) -> Val<Code> {
    let (signature, element) = (&spec.signatures()[0], spec.domain.element());
    let outcome = Cell::new("outcome", Status::Ok);
    let define = |body: &Part| {
        let name = format!("part_of_{}", spec.name.to_lowercase());
        outcome.set(call_with(
            name,
            &[("start", start), ("end", end)],
            (signature, given),
            |range, given| {
                body(&Arguments::new(spec, signature, &given), &given, range[0], range[1])
            },
        ));
    };
    if method(spec).has_lanes(spec) {
        tunings.dispatch(element, |tuning| {
            define(&|arguments, _, start, end| {
                method(spec).in_lanes(arguments, tuning, (start, end))
            })
        });
    } else {
        shared(element, || {
            define(&|arguments, given, start, end| {
                one_by_one(arguments, tunings, given, start, end)
            })
        });
    }
    outcome.get()
}

fn one_by_one(
    arguments: &Arguments,
    tunings: &Tunings,
    given: &[Given],
    start: Idx,
    end: Idx,
) -> Val<Code> {
    let single = arguments.spec.single();
    let signature = &single.signatures()[0];
    let outcome = Cell::new("outcome", Status::Ok);
    for_range("k", start, end, |k| {
        let part = |(given, passing): (&Given, &Passing)| match passing {
            Passing::Array(_, Extent::Fixed(each)) => Given::Memory(given.memory().from(k * *each)),
            Passing::Result => Given::Memory(given.memory().from(k)),
            _ => *given,
        };
        let given: Vec<_> = given[1..]
            .iter()
            .zip(signature.params.iter().map(|param| &param.passing))
            .map(part)
            .collect();
        let status = call_with(
            format!("one_of_{}", single.name.to_lowercase()),
            &[],
            (signature, &given),
            |_, given| {
                let mut arguments = Arguments::new(&single, signature, &given);
                arguments.first_position = 1;
                arguments.check_swap_lists();
                scratch::allocate(&method(&single).needs(&arguments, tunings), &mut arguments);
                method(&single).perform(&arguments, tunings)
            },
        );
        arguments.memory("status").set(k, status);
        when(status.ne(Status::Ok), || outcome.set(status));
    });
    outcome.get()
}
