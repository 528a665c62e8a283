//! What routines are staged with, and the sizes and memory of their arrays.

use crate::ir::Scalar;
use crate::kernel::embedded;
use crate::procedure::plan::{Form, Kind, Need, Routine, RoutineId, Storage};
use crate::procedure::size::Size;
use crate::procedure::{Procedure, names};
use crate::stage::{Buf, Elem, Idx};
use crate::tuning::{Tuning, Tunings};

/// What every routine of one procedure is staged with.
#[derive(Clone, Copy)]
pub(super) struct Target<'a> {
    pub(super) procedure: &'a Procedure,
    pub(super) tunings: &'a Tunings,
    /// The instruction set, where the code is staged for each.
    pub(super) tuning: Option<&'a Tuning>,
}

/// The value of a size, or 0 where it would be negative.
pub(super) fn index(size: &Size, sizes: &[Idx]) -> Idx {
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

pub(super) fn scalar_of(kind: Kind) -> Scalar {
    match kind {
        Kind::Truth => Scalar::Bool,
        Kind::Integer => Scalar::I64,
        Kind::Real => Scalar::F64,
    }
}

/// Memory for each array of a routine that is its own.
pub(super) fn local_arrays(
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

impl Target<'_> {
    pub(super) fn slot(self, needs: &[Need], sizes: &[Idx]) -> Idx {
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

    pub(super) fn workspace(self, routine: RoutineId, sizes: &[Idx]) -> Idx {
        let slots = self.procedure.routines[routine].slots.iter();
        slots.fold(0.into(), |sum: Idx, needs| sum + self.slot(needs, sizes))
    }

    /// How deep recursion may go: what a megabyte of stack holds, by a cautious count.
    pub(super) fn deepest(self) -> usize {
        let frame = |routine: &Routine| {
            let on_stack = routine.arrays.iter().filter(|array| array.storage == Storage::Stack);
            let entries = on_stack.map(|it| 8 + it.shape.count().known().unwrap_or(0) as usize);
            128 + 8 * (routine.variables.len() + entries.sum::<usize>())
        };
        let recursive = self.procedure.routines.iter().filter(|routine| routine.is_recursive);
        (1 << 20) / recursive.map(frame).max().unwrap_or(1)
    }
}
