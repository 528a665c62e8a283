//! The operations on a batch with a matrix in each lane.

use super::arguments::Arguments;
use super::factorise::determinant_output;
use crate::algorithms::elimination::Elimination;
use crate::algorithms::lanes::{Factors, Group};
use crate::algorithms::sheet::{MemorySheet, Replay, Sheet};
use crate::aspects::determinant::Determinant;
use crate::aspects::domain;
use crate::aspects::layout::View;
use crate::aspects::permutation::SwapLists;
use crate::aspects::pivot::Recorded;
use crate::aspects::update::Division;
use crate::aspects::zero_test::ZeroTest;
use crate::ir::{Scalar, Status};
use crate::spec::{Batch, Layout, Operation, Singular, Size, Storage};
use crate::stage::{Buf, Cell, Code, Idx, Index, Num, Span, Val, for_range, for_steps, when};
use crate::tuning::Tuning;

/// Does the matrices from `start` to `end`, and returns success only if all succeeded.
pub fn in_lanes(arguments: &Arguments, tuning: &Tuning, start: Idx, end: Idx) -> Val<Code> {
    let outcome = Cell::new("outcome", Status::Ok);
    let interleaved =
        (arguments.spec.batch == Batch::Interleaved).then(|| arguments.index("count"));
    for_steps("first", start, end, tuning.lanes, |first| {
        let remaining = (end - first).named("remaining");
        let group = Group { shape: tuning.shape(), first, remaining, interleaved };
        Lanes { arguments, tuning, group, outcome }.run();
    });
    outcome.get()
}

/// The work on one group of matrices.
struct Lanes<'a> {
    arguments: &'a Arguments<'a>,
    tuning: &'a Tuning,
    group: Group,
    outcome: Cell<Code>,
}

impl Lanes<'_> {
    /// The place of an entry among those of a matrix of this size.
    fn place(&self, size: Size, i: usize, j: usize) -> usize {
        if self.arguments.spec.layout == Layout::ColMajor {
            j * size.rows + i
        } else {
            i * size.columns + j
        }
    }

    fn store_matrix(&self, name: &str, size: Size, entry: impl Fn(usize, usize) -> Num) {
        let mut places: Vec<_> =
            (0..size.rows).flat_map(|i| (0..size.columns).map(move |j| (i, j))).collect();
        places.sort_by_key(|&(i, j)| self.place(size, i, j));
        let entries: Vec<Num> = places.into_iter().map(|(i, j)| entry(i, j)).collect();
        self.group.store(self.arguments.memory(name), &entries);
    }

    fn run(&self) {
        let (spec, group, element) = (self.arguments.spec, &self.group, self.tuning.element);
        let size = spec.size.expect("a batch has a size");
        let (n, preserved) = (size.columns, spec.storage == Storage::Preserved);
        let a = group.load(self.arguments.memory("a"), size.rows * n);
        let b = self.arguments.optional_memory("b").map(|b| group.load(b, n));
        let row = |i: usize| {
            let sides = match spec.op {
                Operation::Inverse => {
                    (0..n).map(|j| Num::integer((i == j).into(), element)).collect()
                }
                _ => b.iter().map(|b| b[i]).collect::<Vec<_>>(),
            };
            (0..n).map(|j| a[self.place(size, i, j)]).chain(sides).collect()
        };
        let mut coming = group.coming(self.arguments.memory("a"), size.rows * n);
        coming.extend(
            self.arguments.optional_memory("b").into_iter().flat_map(|b| group.coming(b, n)),
        );
        let factors = Factors::new(
            (0..size.rows).map(row).collect(),
            n,
            spec.pivot,
            (element, group.shape),
            &coming,
        );
        let is_regular = factors.pivots.eq(size.rows.min(n)).named("is_regular");
        match (spec.op, &b) {
            (Operation::Det, _) => return self.determinants(&factors),
            (Operation::Lu, _) => {
                let name = if preserved { "u" } else { "a" };
                self.store_matrix(name, size, |i, j| factors.sheet.get(i.into(), j.into()));
                self.store_swaps(&factors.swaps);
            }
            (_, Some(b)) => {
                let x: Vec<Num> = factors
                    .solution(n)
                    .into_iter()
                    .zip(b)
                    .map(|(x, b)| is_regular.select(x, *b))
                    .collect();
                group.store(self.arguments.memory("b"), &x);
            }
            _ => {
                // A singular matrix stays as it was, or is copied to where its inverse would go.
                let columns: Vec<_> = (n..2 * n).map(|column| factors.solution(column)).collect();
                let entry =
                    |i, j: usize| is_regular.select(columns[j][i], a[self.place(size, i, j)]);
                self.store_matrix(if preserved { "x" } else { "a" }, size, entry);
            }
        }
        group.span(0).store(
            self.arguments.memory("status"),
            is_regular.select::<Code>(Status::Ok, Status::Singular),
        );
        // Empty lanes are singular, which costs no more than a look at the statuses.
        when((!is_regular).in_any_lane(), || self.outcome.set(Status::Singular));
    }

    /// Puts vectors in memory, so that each lane can be read: lane `l` of vector `k` is at `k * lanes + l`.
    fn spilled<K>(
        &self,
        name: &str,
        scalar: Scalar,
        vectors: impl ExactSizeIterator<Item = Val<K>>,
    ) -> Buf<K> {
        let memory = Buf::allocate(name, scalar, vectors.len() * self.tuning.lanes);
        for (k, vector) in vectors.enumerate() {
            Span::whole(k * self.tuning.lanes, self.group.shape).store(memory, vector);
        }
        memory
    }

    fn for_each_lane(&self, body: impl FnMut(Idx)) {
        let lanes = if self.tuning.lanes == 1 {
            1.into()
        } else {
            self.group.remaining.min(self.tuning.lanes)
        };
        for_range("lane", 0, lanes, body);
    }

    fn store_swaps(&self, swaps: &[Idx]) {
        let output: Buf<Index> = self.arguments.memory("swaps");
        if self.group.interleaved.is_some() {
            return swaps
                .iter()
                .enumerate()
                .for_each(|(k, rows)| self.group.span(k).store(output, *rows));
        }
        let spilled = self.spilled("lane_swaps", Scalar::Index, swaps.iter().copied());
        self.for_each_lane(|lane| {
            let output = output.from((self.group.first + lane) * swaps.len());
            for_range("k", 0, swaps.len(), |k| {
                output.set(k, spilled.get(k * self.tuning.lanes + lane))
            });
        });
    }

    /// Replays each lane's factorisation to the determinant aspect.
    fn determinants(&self, factors: &Factors) {
        let (order, lanes, element) = (factors.swaps.len(), self.tuning.lanes, self.tuning.element);
        let pivots = self.spilled(
            "pivots",
            element,
            (0..order).map(|k| factors.sheet.get(k.into(), k.into())),
        );
        let spilled = self.spilled("lane_swaps", Scalar::Index, factors.swaps.iter().copied());
        let (numbers, swaps) =
            (&*domain::floats(element), Buf::allocate("swaps", Scalar::Index, order));
        self.for_each_lane(|lane| {
            for_range("k", 0, order, |k| swaps.set(k, spilled.get(k * lanes + lane)));
            // Only the diagonal is read, and with this stride it falls on the lane's pivots.
            let sheet = MemorySheet::new(
                View::rows(pivots.from(lane), lanes - 1),
                order.into(),
                order.into(),
                element,
            );
            let (matrix, status) = (self.group.first + lane, Cell::new("own_status", Status::Ok));
            let output = determinant_output(self.arguments, matrix).expect("det has an output");
            Elimination {
                sheet: &Replay(&sheet),
                rule: &Recorded(SwapLists { rows: swaps, columns: None }),
                test: ZeroTest::EXACT,
                update: &Division(numbers),
                singular: Singular::Continue,
                aspects: &[&Determinant::new(numbers, self.arguments.spec.update, output, status)],
            }
            .run();
            self.arguments.memory("status").set(matrix, status.get());
            when(status.get().ne(Status::Ok), || self.outcome.set(status.get()));
        });
    }
}
