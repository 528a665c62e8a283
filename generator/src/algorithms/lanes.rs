//! A batch of small matrices, one in each lane of a vector, each with its own pivots.

use super::elimination::Elimination;
use super::sheet::{RegisterSheet, Sheet};
use super::substitution::{Kind, Triangle};
use crate::aspects::update::{Division, UpdateRule};
use crate::aspects::{Aspect, Event, domain};
use crate::ir::{Scalar, Shape};
use crate::spec::Pivot;
use crate::stage::{
    Buf, Elem, Idx, Num, Span, for_range, for_spans, in_lanes, transpose, unrolling,
};
use std::cell::RefCell;
use std::ops::Range;

/// How many groups ahead memory is asked for.
const AHEAD: usize = 3;

/// As many matrices of a batch as a vector has lanes, or the last few.
pub struct Group {
    pub shape: Option<Shape>,
    /// The first matrix.
    pub first: Idx,
    /// The matrices of the batch from that one on.
    pub remaining: Idx,
    /// For interleaved storage, the distance between the elements of a matrix.
    pub interleaved: Option<Idx>,
}

impl Group {
    fn lanes(&self) -> usize {
        self.shape.map_or(1, |shape| shape.lanes)
    }

    /// One element of each matrix, in an interleaved array.
    pub fn span(&self, element: usize) -> Span {
        let at = self.first + self.interleaved.map_or(0.into(), |distance| distance * element);
        Span { at, shape: self.shape, count: self.shape.map(|_| self.remaining) }
    }

    /// Where each lane's matrix starts. Lanes past the end repeat the last, and so write its result again.
    fn starts(&self, array: Buf<Elem>, elements: usize) -> Vec<Buf<Elem>> {
        let matrix = |lane: usize| {
            if lane == 0 { self.first } else { self.first + (self.remaining - 1).min(lane) }
        };
        (0..self.lanes()).map(|lane| array.from(matrix(lane) * elements).named("start")).collect()
    }

    fn tile(&self, at: usize, elements: usize) -> Span {
        Span { at: at.into(), shape: self.shape, count: self.shape.map(|_| (elements - at).into()) }
    }

    /// Each element of the group's part of an array, across the lanes.
    pub fn load(&self, array: Buf<Elem>, elements: usize) -> Vec<Num> {
        self.load_run(array, elements, 0..elements)
    }

    /// The same for a run of the elements. No other is read.
    pub fn load_run(&self, array: Buf<Elem>, elements: usize, run: Range<usize>) -> Vec<Num> {
        if self.interleaved.is_some() {
            return run.map(|element| self.span(element).load(array)).collect();
        }
        let starts = self.starts(array, elements);
        let turned = |at| {
            let mut square: Vec<Num> =
                starts.iter().map(|start| self.tile(at, run.end).load(*start)).collect();
            transpose(&mut square);
            square
        };
        run.clone().step_by(self.lanes()).flat_map(turned).take(run.len()).collect()
    }

    /// As [`Group::load`] for long parts: a loop puts element `e` at `e * lanes` of an array on the stack.
    pub fn gather(&self, array: Buf<Elem>, elements: usize) -> Buf<Elem> {
        let lanes = self.lanes();
        let room = elements.next_multiple_of(lanes) * lanes;
        let gathered = Buf::allocate_on_stack("gathered", array.scalar(), room);
        let keep =
            |element: Idx, vector| Span::whole(element * lanes, self.shape).store(gathered, vector);
        if let Some(distance) = self.interleaved {
            for_range("e", 0, elements, |element| {
                self.shape.inspect(|_| array.prefetch(element * distance + self.first + lanes));
                keep(element, self.span(0).load(array.from(element * distance)));
            });
            return gathered;
        }
        let starts = self.starts(array, elements);
        for_spans(self.shape, "e", 0, elements.into(), |tile| {
            let mut square = Vec::from_iter(starts.iter().map(|start| tile.load(*start)));
            // The next group's part, in order.
            for line in (0..lanes).filter(|_| self.shape.is_some()) {
                starts[0].prefetch((tile.at + line + elements) * lanes);
            }
            transpose(&mut square);
            square.into_iter().enumerate().for_each(|(k, vector)| keep(tile.at + k, vector));
        });
        gathered
    }

    /// The reverse of [`Group::gather`], for the vector that `vector` gives of each element.
    pub fn scatter(&self, array: Buf<Elem>, elements: usize, vector: impl Fn(Idx) -> Num) {
        if let Some(distance) = self.interleaved {
            return for_range("e", 0, elements, |element| {
                self.span(0).store(array.from(element * distance), vector(element))
            });
        }
        let starts = self.starts(array, elements);
        for_spans(self.shape, "e", 0, elements.into(), |tile| {
            let last = tile.count.and_then(Idx::known).unwrap_or(self.lanes()) - 1;
            let mut square =
                Vec::from_iter((0..self.lanes()).map(|k| vector(tile.at + k.min(last))));
            transpose(&mut square);
            starts.iter().zip(square).for_each(|(start, vector)| tile.store(*start, vector));
        });
    }

    /// The cache lines of an array that a later group will load.
    pub fn coming(&self, array: Buf<Elem>, elements: usize) -> Vec<Buf<Elem>> {
        let ahead = AHEAD * self.lanes();
        match (self.shape, self.interleaved) {
            (None, _) => Vec::new(),
            (_, Some(_)) => {
                (0..elements).map(|element| array.from(self.span(element).at + ahead)).collect()
            }
            (_, None) => {
                let (start, per_line) =
                    (array.from((self.first + ahead) * elements), 64 / array.scalar().bytes());
                (0..elements * self.lanes()).step_by(per_line).map(|at| start.from(at)).collect()
            }
        }
    }

    /// The reverse of [`Group::load`].
    pub fn store(&self, array: Buf<Elem>, values: &[Num]) {
        self.store_run(array, values.len(), 0, values);
    }

    /// The same for a run of the elements, from `first` on.
    pub fn store_run(&self, array: Buf<Elem>, elements: usize, first: usize, values: &[Num]) {
        if self.interleaved.is_some() {
            return values
                .iter()
                .enumerate()
                .for_each(|(element, value)| self.span(first + element).store(array, *value));
        }
        let starts = self.starts(array, elements);
        for (number, chunk) in values.chunks(self.lanes()).enumerate() {
            let vector = |lane: usize| chunk[lane.min(chunk.len() - 1)].spread(self.shape);
            let mut square: Vec<Num> = (0..self.lanes()).map(vector).collect();
            transpose(&mut square);
            let tile = self.tile(first + number * self.lanes(), first + values.len());
            starts.iter().zip(square).for_each(|(start, vector)| tile.store(*start, vector));
        }
    }
}

/// The factors of a matrix in each lane, with the columns that followed along.
pub struct Factors {
    pub sheet: RegisterSheet,
    pub swaps: Vec<Idx>,
    pub pivots: Idx,
    element: Scalar,
    shape: Option<Shape>,
}

#[derive(Default)]
struct Swaps(RefCell<Vec<Idx>>);

impl Aspect for Swaps {
    fn on_swap(&self, event: &Event) {
        self.0.borrow_mut().push(event.pivot.row);
    }
}

/// Asks for memory a little at each step. All at once would fill the processor's queue and stall it.
struct Prefetch<'a>(&'a [Buf<Elem>]);

impl Aspect for Prefetch<'_> {
    fn on_swap(&self, event: &Event) {
        let [step, steps] = [event.at.row, event.sheet.steps()]
            .map(|index| index.known().expect("the steps are unrolled"));
        // Early steps take the longest, so they get more.
        let reached =
            |step: usize| self.0.len() - self.0.len() * (steps - step).pow(2) / steps.pow(2);
        self.0[reached(step)..reached(step + 1)].iter().for_each(|line| line.prefetch(0));
    }
}

impl Factors {
    /// Factors these rows, whose leading entries give the pivots, and meanwhile asks for memory.
    pub fn new(
        rows: Vec<Vec<Num>>,
        pivot_columns: usize,
        pivot: Pivot,
        (element, shape): (Scalar, Option<Shape>),
        coming: &[Buf<Elem>],
    ) -> Factors {
        let (sheet, swaps) = (RegisterSheet::new(rows, pivot_columns), Swaps::default());
        let pivots = in_lanes(shape, || {
            Elimination::of_floats(&sheet, element, pivot, &[&swaps, &Prefetch(coming)])
        });
        Factors { sheet, swaps: swaps.0.into_inner(), pivots, element, shape }
    }

    /// The solution for a column that followed along. A singular lane gives rubbish, without dividing by zero.
    pub fn solution(&self, column: usize) -> Vec<Num> {
        let (order, numbers) = (self.swaps.len(), domain::floats(self.element));
        let entry = |i: Idx, j: Idx| {
            let entry = self.sheet.get(i, j);
            (i.eq(j) & entry.is_zero()).select(entry.like(1), entry)
        };
        let upper = Triangle::new(order.into(), Kind { upper: true, unit: false }, entry);
        let x = |i: Idx| self.sheet.get(i, column.into());
        let solve = |i| {
            self.sheet.set(i, column.into(), Division(&*numbers).substitute(&upper, i, &x, None))
        };
        in_lanes(self.shape, || unrolling(order, || upper.for_each_unknown(solve)));
        (0..order).map(|i| x(i.into())).collect()
    }
}
