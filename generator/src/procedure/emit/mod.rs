//! Stages a plan: its entry points here, and its steps in the other files.

mod arrays;
mod blas;
mod scalars;
mod solves;
mod steps;

pub use blas::has_work_for_blas;

use super::plan::{
    Form, Kind, Measure, Need, Parameter, Routine, RoutineId, Step, Storage, Update,
};
use super::size::Size;
use super::{ENTRY, Procedure, names};
use crate::ir::{Isa, Scalar, Status, Unit};
use crate::kernel::embedded;
use crate::stage::{
    self, Bool, Buf, Call, Cell, Code, Elem, Given, Idx, Num, Pass, Val, give, when,
};
use crate::tuning::{Tuning, Tunings};
use std::collections::BTreeSet;

/// The most that a 32-bit BLAS can count.
const LARGEST_COUNT: usize = i32::MAX as usize;

/// What every routine of one procedure is staged with.
#[derive(Clone, Copy)]
struct Target<'a> {
    procedure: &'a Procedure,
    tunings: &'a Tunings,
    /// The instruction set, where the code is staged for each.
    tuning: Option<&'a Tuning>,
}

pub fn entry_points(procedure: &Procedure, tunings: &Tunings) {
    let target = Target { procedure, tunings, tuning: None };
    stage::entry(&procedure.main_signature(), |given| target.main(&given));
    stage::entry(&procedure.query_signature(), |given| {
        let (bytes, sizes) = given.split_last().expect("there is a result");
        let (sizes, bytes) =
            (Vec::from_iter(sizes.iter().map(|size| size.value())), bytes.memory());
        target.check_sizes(&sizes, &Vec::from_iter(0..sizes.len()));
        refuse(sizes.len(), bytes.is_invalid());
        let doubles = target.workspace(ENTRY, &sizes).named("doubles");
        if !sizes.is_empty() {
            when(!doubles.product_fits(1), || give(Status::NoMemory));
        }
        bytes.set(0, doubles * 8);
        Status::Ok.into()
    });
}

fn refuse(position: usize, is_bad: Val<Bool>) {
    when(is_bad, || give(Val::bad_argument(position)));
}

/// The value of a size, or 0 where it would be negative.
fn index(size: &Size, sizes: &[Idx]) -> Idx {
    let sum = |side: Size| {
        let product = |(symbols, factor): (&[usize], i64)| {
            let product = symbols.iter().fold(Idx::from(1), |product, it| product * sizes[*it]);
            product * factor as usize
        };
        side.terms().into_iter().map(product).fold(Idx::from(0), |sum, term| sum + term)
    };
    let (added, taken) = size.sides();
    let (added, taken) = (sum(added), sum(taken));
    taken.max(added) - taken
}

impl Target<'_> {
    fn main(self, given: &[Given]) -> Val<Code> {
        let entry = &self.procedure.routines[ENTRY];
        let is_size = |position: &usize| matches!(entry.parameters[*position], Parameter::Size(_));
        let positions = Vec::from_iter((0..entry.parameters.len()).filter(is_size));
        let sizes = Vec::from_iter(positions.iter().map(|position| given[*position].value()));
        self.check_sizes(&sizes, &positions);
        let result = entry.result.map(Parameter::Array);
        for (position, parameter) in entry.parameters.iter().chain(&result).enumerate() {
            if let Parameter::Array(array) = parameter {
                let shape = &entry.arrays[*array].shape;
                let has_entries = index(&shape.rows, &sizes).gt(0);
                let has_entries = match shape.rows == shape.columns {
                    true => has_entries,
                    false => has_entries & index(&shape.columns, &sizes).gt(0),
                };
                refuse(position, given[position].memory::<()>().is_invalid() & has_entries);
            }
        }
        let last = given.len() - 1;
        let is_needed = self.workspace(ENTRY, &sizes).gt(0);
        refuse(last, given[last].memory::<()>().is_invalid() & is_needed);

        let tunings = self.tunings.all(Scalar::F64);
        if tunings.len() == 1 || !self.is_straight_algebra() {
            stage::dispatch(&[self.unit(Isa::Portable)], |_| {
                steps::routine(self, ENTRY, given, None)
            });
            return Status::Ok.into();
        }
        let units = Vec::from_iter(tunings.iter().map(|tuning| self.unit(tuning.isa)));
        let outcome = Cell::new("outcome", Status::Ok);
        stage::dispatch(&units, |position| {
            let target = Target { tuning: Some(&tunings[position]), ..self };
            let names = self.procedure.main_signature().params.into_iter().map(|it| it.name.into());
            outcome.set(target.call(ENTRY, names.zip(given.iter().copied()).collect()));
        });
        outcome.get()
    }

    fn unit(self, isa: Isa) -> Unit {
        let words =
            self.procedure.name.split('_').map(|word| if word.is_empty() { "0" } else { word });
        let domain = format!("user_{}", Vec::from_iter(words).join("_").to_lowercase());
        Unit { domain, isa, integer_units: false }
    }

    /// Whether all arrays are small, and there is enough arithmetic to gain by fused products.
    fn is_straight_algebra(self) -> bool {
        let multiplies = |step: &Step| {
            matches!(
                step,
                Step::Update(_, Update::Product { .. } | Update::Solve(..) | Update::Invert(..))
                    | Step::Measure(_, Measure::Det(..))
            )
        };
        let routines = &self.procedure.routines;
        routines.iter().flat_map(|it| &it.arrays).all(|array| array.shape.is_small())
            && routines.iter().any(|routine| Step::any(&routine.body, &multiplies))
    }

    /// Refuses sizes that give any array more entries than BLAS can count.
    fn check_sizes(self, sizes: &[Idx], positions: &[usize]) {
        for (size, position) in sizes.iter().zip(positions) {
            refuse(*position, !size.product_fits(1) | size.gt(LARGEST_COUNT));
        }
        let shapes = self.procedure.routines.iter().flat_map(|it| &it.arrays).map(|it| &it.shape);
        let counts = shapes.flat_map(|it| [it.rows.clone(), it.columns.clone(), it.count()]);
        for count in BTreeSet::from_iter(counts.map(|count| count.sides().0)) {
            if let (Some(last), None) = (count.last_symbol(), count.as_symbol()) {
                // In doubles, which cannot wrap.
                let count = scalars::polynomial(&count, sizes, Scalar::F64);
                refuse(positions[last], count.gt(Num::double(LARGEST_COUNT as f64)));
            }
        }
    }

    fn slot(self, needs: &[Need], sizes: &[Idx]) -> Idx {
        let doubles = needs.iter().map(|need| match need {
            Need::Entries(count) => index(count, sizes),
            Need::Helper(helper) => self.workspace(*helper, sizes),
            Need::Kernel(op, own) => {
                let own = Vec::from_iter(own.iter().map(|size| index(size, sizes)));
                embedded::workspace(*op, &own, self.tunings).named("scratch")
            }
        });
        doubles.reduce(Idx::max).expect("a slot has a need")
    }

    fn workspace(self, routine: RoutineId, sizes: &[Idx]) -> Idx {
        let slots = self.procedure.routines[routine].slots.iter();
        slots.fold(0.into(), |sum: Idx, needs| sum + self.slot(needs, sizes))
    }

    /// Calls a routine as a helper. After the parameters come its result, workspace and depth.
    fn call(self, id: RoutineId, arguments: Vec<(String, Given)>) -> Val<Code> {
        let routine = &self.procedure.routines[id];
        let name = names::plain(&routine.name);
        let is_alike =
            |other: &Routine| !other.name.is_empty() && names::plain(&other.name) == name;
        let mut call = Call::new(match self.procedure.routines[..id].iter().any(is_alike) {
            true => format!("call_{id}_{name}"),
            false => format!("call_{name}"),
        });
        let passed = Vec::from_iter(arguments.iter().map(|(_, given)| given.pass(&mut call)));
        call.finish(&format!("Runs the procedure {name}."), || {
            let named = passed.into_iter().zip(&arguments);
            let mut given = Vec::from_iter(named.map(|(receive, (name, _))| receive(name)));
            let depth = (routine.is_recursive && id != ENTRY).then(|| given.pop()).flatten();
            steps::routine(self, id, &given, depth.map(Given::value));
            Status::Ok.into()
        })
    }

    /// How deep recursion may go: what a megabyte of stack holds, by a cautious count.
    fn deepest(self) -> usize {
        let frame = |routine: &Routine| {
            let on_stack = routine.arrays.iter().filter(|array| array.storage == Storage::Stack);
            let entries = on_stack.map(|it| 8 + it.shape.count().known().unwrap_or(0) as usize);
            128 + 8 * (routine.variables.len() + entries.sum::<usize>())
        };
        let recursive = self.procedure.routines.iter().filter(|routine| routine.is_recursive);
        (1 << 20) / recursive.map(frame).max().unwrap_or(1)
    }
}

fn scalar_of(kind: Kind) -> Scalar {
    match kind {
        Kind::Truth => Scalar::Bool,
        Kind::Integer => Scalar::I64,
        Kind::Real => Scalar::F64,
    }
}

/// Memory for each array of a routine that is its own.
fn local_arrays(
    target: Target,
    routine: &Routine,
    sizes: &[Idx],
    work: Option<Buf<Elem>>,
) -> Vec<Option<Buf<Elem>>> {
    let mut starts = vec![Idx::from(0)];
    for needs in &routine.slots[..routine.slots.len().saturating_sub(1)] {
        let end = starts[starts.len() - 1] + target.slot(needs, sizes);
        starts.push(end.named("slot"));
    }
    let memory = routine.arrays.iter().map(|array| match array.storage {
        Storage::Slot(slot) => work.map(|work| work.from(starts[slot])),
        Storage::Stack => {
            let count = array.shape.count().known().unwrap_or(0).max(0) as usize;
            let name = match (array.name.as_str(), array.shape.form) {
                ("", Form::Scalar) => "returned".into(),
                ("", _) => "temporary".into(),
                (name, _) => names::variable(name),
            };
            Some(Buf::allocate_on_stack(&name, scalar_of(array.kind), count))
        }
        _ => None,
    });
    memory.collect()
}
