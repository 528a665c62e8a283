//! A batch of tridiagonal systems, one in each lane of a vector, each with its own pivots.
//!
//! Interleaved arrays are used where they lie. Contiguous ones are turned into scratch memory, a
//! square of lanes at a time, and back.

use super::conjugates;
use super::diagonals::{determinant, system, upper};
use crate::algorithms::tridiagonal::{Factors, Finished, Strip, conjugate};
use crate::aspects::domain::Arithmetic;
use crate::ir::Status;
use crate::kernel::arguments::Arguments;
use crate::spec::{Batch, Operation, Pivot, Transpose};
use crate::stage::{Bool, Buf, Cell, Code, Elem, Idx, Index, Num, Span, Val};
use crate::stage::{for_range, for_steps, in_lanes, routine, transpose, when};
use crate::tuning::Tuning;

/// An array of the batch, and its place in each row of the scratch memory.
#[derive(Clone, Copy)]
struct Array {
    name: &'static str,
    /// How much shorter than the order one system's part is.
    short: usize,
    slot: usize,
}

const DL: Array = Array { name: "dl", short: 1, slot: 0 };
const D: Array = Array { name: "d", short: 0, slot: 1 };
const DU: Array = Array { name: "du", short: 1, slot: 2 };
const B: Array = Array { name: "b", short: 0, slot: 3 };
const DU2: Array = Array { name: "du2", short: 2, slot: 4 };
/// Holds 1 where a step exchanged its rows, and otherwise 0.
const SWAPS: Array = Array { name: "swaps", short: 0, slot: 5 };

/// Does the systems from `start` to `end`, and returns success only if all succeeded.
pub fn perform(arguments: &Arguments, tuning: &Tuning, (start, end): (Idx, Idx)) -> Val<Code> {
    let (spec, order) = (arguments.spec, arguments.shape().1);
    let (statuses, outcome) = (arguments.memory("status"), Cell::new("outcome", Status::Ok));
    if spec.op == Operation::Det {
        // Keeping a product in range takes branches, so the systems go one by one.
        for_range("system", start, end, |system| {
            let diagonals = [DL, D, DU].map(|array| own_part(arguments, array, system));
            let status = determinant(arguments, diagonals, system).named("own_status");
            statuses.set(system, status);
            when(status.ne(Status::Ok), || outcome.set(status));
        });
        return outcome.get();
    }
    // These stand if there is no scratch memory.
    for_range("system", start, end, |system| statuses.set(system, Status::NoMemory));
    let slots = match spec.op {
        Operation::Solve => 5,
        Operation::Lu => 6,
        _ => 7,
    };
    let (row, line) = (slots * tuning.lanes, 64 / tuning.element.bytes());
    let size = order.max(1).round_up(tuning.lanes) * row + line;
    let scratch = Buf::allocate("scratch", tuning.element, size);
    let scratch = if tuning.lanes > 1 { scratch.on_cache_line() } else { scratch };
    for_steps("first", start, end, tuning.lanes, |first| {
        let (numbers, remaining) = (&*arguments.numbers(), (end - first).named("remaining"));
        let group = Group { arguments, numbers, tuning, order, first, remaining, scratch, row };
        let (status, is_done) = match spec.op {
            Operation::Solve => group.solve(),
            Operation::Lu => group.factor(),
            _ => group.substitute(),
        };
        let shape = tuning.shape();
        Span { at: first, shape, count: shape.map(|_| remaining) }.store(statuses, status);
        // Empty lanes may be singular, which costs no more than a look at the statuses.
        when((!is_done).in_any_lane(), || outcome.set(Status::Singular));
    });
    outcome.get()
}

fn length(arguments: &Arguments, array: Array) -> Idx {
    arguments.shape().1.max(array.short) - array.short
}

/// Where one system's part of an array starts, and the distance between its entries.
fn place(arguments: &Arguments, array: Array, system: Idx) -> (Idx, Idx) {
    match arguments.spec.batch {
        Batch::Interleaved => (system, arguments.index("count")),
        _ => (system * length(arguments, array), 1.into()),
    }
}

fn own_part(arguments: &Arguments, array: Array, system: Idx) -> Strip {
    let (start, stride) = place(arguments, array, system);
    Strip { stride, ..Strip::of(arguments.memory(array.name).from(start).named("start")) }
}

/// As many systems as a vector has lanes, or the last few.
struct Group<'a> {
    arguments: &'a Arguments<'a>,
    numbers: &'a dyn Arithmetic,
    tuning: &'a Tuning,
    order: Idx,
    first: Idx,
    remaining: Idx,
    scratch: Buf<Elem>,
    /// The entries of scratch memory for each row of the systems.
    row: usize,
}

/// The status of each lane, and whether that is success.
type Outcome = (Val<Code>, Val<Bool>);

impl Group<'_> {
    fn slot(&self, slot: usize) -> Strip {
        let start = self.scratch.from(slot * self.tuning.lanes);
        Strip { start, stride: self.row.into(), shape: self.tuning.shape(), count: None }
    }

    fn is_turned(&self) -> bool {
        self.arguments.spec.batch == Batch::Contiguous && self.tuning.lanes > 1
    }

    /// Where the group's part of an array is, across the lanes.
    fn strip(&self, array: Array) -> Strip {
        if self.is_turned() {
            return self.slot(array.slot);
        }
        let (shape, own) = (self.tuning.shape(), own_part(self.arguments, array, self.first));
        Strip { shape, count: shape.map(|_| self.remaining), ..own }
    }

    fn fetch(&self, array: Array) -> Strip {
        self.turn(array, true);
        self.strip(array)
    }

    /// Moves a contiguous array into its slot, or out of it. Lanes past the end repeat the last.
    fn turn(&self, array: Array, is_inward: bool) {
        if !self.is_turned() {
            return;
        }
        let (lanes, shape, row) = (self.tuning.lanes, self.tuning.shape(), self.row);
        let systems = own_part(self.arguments, array, self.first).start;
        let (length, last) = (length(self.arguments, array), self.remaining - 1);
        let slot = self.slot(array.slot).start;
        let name = format!("turn_{}_{row}", if is_inward { "in" } else { "out" });
        let doc =
            "Moves one array of some systems between their own order and a system in each lane.";
        when(length.gt(0), || {
            routine!(name, doc, |systems, length, last, slot| {
                let start = |lane| systems.from(last.min(lane) * length).named("start");
                let starts: Vec<_> = (0..lanes).map(start).collect();
                for_steps("k", 0, length, lanes, |k| {
                    let along = Span { at: k, shape, count: Some(length - k) };
                    let across = |k: Idx| Span::whole(k * row, shape);
                    let load = |lane: usize| match is_inward {
                        true => along.load(starts[lane]),
                        false => across((k + lane).min(length - 1)).load(slot),
                    };
                    let mut square: Vec<Num> = (0..lanes).map(load).collect();
                    transpose(&mut square);
                    for (lane, vector) in square.into_iter().enumerate() {
                        match is_inward {
                            true => across(k + lane).store(slot, vector),
                            false => along.store(starts[lane], vector),
                        }
                    }
                });
            })
        });
    }

    /// Asks for a step's share of the next group, while this one waits for its divisions.
    fn prefetch(&self, arrays: &[Array], k: Idx) {
        let lanes = self.tuning.lanes;
        for &array in arrays.iter().filter(|_| lanes > 1) {
            let (start, stride) = place(self.arguments, array, self.first + lanes);
            let step = if self.is_turned() { k * lanes } else { k * stride + (lanes - 1) };
            self.arguments.memory::<Elem>(array.name).prefetch(start + step);
        }
    }

    /// Visits each step of so many lanes, with the places of its exchange and of its flag.
    fn for_each_swap(&self, lanes: Idx, body: impl Fn(Idx, Idx, Buf<Index>, Buf<Elem>)) {
        let (swaps, flags) = (self.arguments.memory(SWAPS.name), self.slot(SWAPS.slot));
        for_range("lane", 0, lanes, |lane| {
            let system = self.first + lane.min(self.remaining - 1);
            let (start, stride) = place(self.arguments, SWAPS, system);
            let swaps: Buf<Index> = swaps.from(start).named("start");
            for_range("k", 0, self.order, |k| {
                body(lane, k, swaps.from(k * stride), flags.start.from(k * flags.stride + lane));
            });
        });
    }

    fn solve(&self) -> Outcome {
        let (pivot, numbers) = (self.arguments.spec.pivot, self.numbers);
        let (diagonals, b) = ([DL, D, DU].map(|array| self.fetch(array)), self.fetch(B));
        // A row of U takes the place of one that the window has passed.
        let u = upper(self.order, [D, DU, DL].map(|it| self.slot(it.slot)), pivot != Pivot::None);
        let y = self.slot(B.slot + 1);
        let keep = |k: Idx, row: &Finished| {
            u.store(k, row);
            row.side.inspect(|side| y.set(k, *side));
            self.prefetch(&[DL, D], k);
        };
        let verdict = in_lanes(self.tuning.shape(), || {
            let system = system(self.order, diagonals, Some(b));
            let verdict = system.eliminate(numbers, (pivot, false), &[], &keep);
            u.solve(numbers, false, y, &|k, x| {
                b.set(k, verdict.is_regular.select(x, b.get(k)));
                self.prefetch(&[DU, B], self.order - 1 - k);
            });
            verdict
        });
        self.turn(B, false);
        (verdict.status(), verdict.is_regular)
    }

    fn factor(&self) -> Outcome {
        let [dl, d, du] = [DL, D, DU].map(|array| self.fetch(array));
        let (u, flags) = (upper(self.order, [d, du, self.strip(DU2)], true), self.slot(SWAPS.slot));
        let [zero, one] = [0, 1].map(|value| self.numbers.constant(value));
        let keep = |k: Idx, row: &Finished| {
            u.store(k, row);
            row.beside.inspect(|beside| dl.set(k, beside[0]));
            flags.set(k, row.is_exchanged.select(one, zero));
            self.prefetch(&[DL, D, DU, DU2], k);
        };
        let verdict = in_lanes(self.tuning.shape(), || {
            let rule = (self.arguments.spec.pivot, false);
            system(self.order, [dl, d, du], None).eliminate(self.numbers, rule, &[], &keep)
        });
        [DL, D, DU, DU2].into_iter().for_each(|array| self.turn(array, false));
        self.for_each_swap(self.remaining.min(self.tuning.lanes), |_, k, swap, flag| {
            swap.set(0, flag.get(0).is_zero().select(k, k + 1));
        });
        (verdict.status(), verdict.is_regular)
    }

    /// Fills the flags of the exchanges, and says in which lanes each is of its row or the next.
    fn read_swaps(&self, spare: Strip) -> Val<Bool> {
        let [zero, one] = [0, 1].map(|value| self.numbers.constant(value));
        spare.set(0.into(), zero);
        self.for_each_swap(self.tuning.lanes.into(), |lane, k, swap, flag| {
            let row = swap.get(0).named("row");
            flag.set(0, row.eq(k).select(zero, one));
            when(row.lt(k) | row.gt(k + 1) | row.ge(self.order), || spare.start.set(lane, one));
        });
        spare.get(0.into()).is_zero().named("is_valid")
    }

    fn substitute(&self) -> Outcome {
        let (spec, y, flags) =
            (self.arguments.spec, self.slot(SWAPS.slot + 1), self.slot(SWAPS.slot));
        let (pivots, is_valid) = (spec.pivot != Pivot::None, self.read_swaps(y));
        let [dl, d, du, b] = [DL, D, DU, B].map(|array| self.fetch(array));
        let factors = Factors {
            multipliers: dl,
            is_exchanged: &|k| if pivots { !flags.get(k).is_zero() } else { false.into() },
            upper: upper(self.order, [d, du, if pivots { self.fetch(DU2) } else { du }], pivots),
        };
        let mirrored = |value| if conjugates(spec) { conjugate(value) } else { value };
        let is_done = in_lanes(self.tuning.shape(), || {
            let is_done = Cell::new("is_done", is_valid);
            for_range("k", 0, self.order, |k| {
                is_done.update(|is_done| is_done & !d.get(k).is_zero());
                y.set(k, mirrored(b.get(k)));
            });
            let is_done = is_done.get();
            when(is_done.in_any_lane(), || {
                factors.solve(self.numbers, spec.transpose != Transpose::None, [y, y], &|k, x| {
                    b.set(k, is_done.select(mirrored(x), b.get(k)));
                    self.prefetch(&[DL, D, DU, DU2, B], k);
                });
            });
            is_done
        });
        self.turn(B, false);
        let status = is_done.select::<Code>(Status::Ok, Status::Singular);
        (is_valid.select(status, self.arguments.blame(SWAPS.name)), is_done)
    }
}
