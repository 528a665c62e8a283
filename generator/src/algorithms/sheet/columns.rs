//! A small matrix in registers, with each column in one or two vectors.
//!
//! No row moves until the end. Each lane knows its row's position in the exchanged matrix, which
//! breaks ties as if rows did move. So a step costs one shuffle and one product for each column.

use super::{Entry, Formula, Sheet, Step};
use crate::ir::Shape;
use crate::stage::{Bool, Cell, Elem, Idx, Index, Num, Val, best_lane, when};

/// The position of a row that has been a pivot's: beyond any matrix.
const USED: usize = 64;

pub struct ColumnSheet {
    columns: Vec<Vec<Cell<Elem>>>,
    shape: Shape,
    rows: Idx,
    steps: Idx,
    /// For each lane, the position of its row.
    positions: Vec<Cell<Index>>,
    /// For each position, the lane that holds its row.
    sources: Vec<Cell<Index>>,
    /// What the last search found.
    found: std::cell::Cell<Option<Found>>,
}

/// A pivot, in every lane.
#[derive(Clone, Copy)]
struct Found {
    lane: Idx,
    position: Idx,
    divisor: Num,
}

fn read<K>(cells: &[Cell<K>]) -> Vec<Val<K>> {
    cells.iter().map(|cell| cell.get()).collect()
}

impl ColumnSheet {
    /// Takes the vectors of each column. Lanes from `rows` on are ignored.
    pub fn new(columns: Vec<Vec<Num>>, shape: Shape, (rows, steps): (Idx, Idx)) -> ColumnSheet {
        let numbers = |name| {
            let part = |part| Cell::new(name, lane_numbers(shape, part));
            (0..columns[0].len()).map(part).collect()
        };
        let (positions, sources) = (numbers("positions"), numbers("sources"));
        let cells = |parts: Vec<Num>| {
            parts.into_iter().map(|part| Cell::new("column", part.spread(Some(shape)))).collect()
        };
        let columns = columns.into_iter().map(cells).collect();
        ColumnSheet { columns, shape, rows, steps, positions, sources, found: None.into() }
    }

    /// The vectors of a column, with the rows in their final order.
    pub fn column(&self, j: usize, rows_moved: bool) -> Vec<Num> {
        let parts = read(&self.columns[j]);
        let ordered = |source: &Cell<Index>| Val::gather(&parts, source.get());
        if rows_moved { self.sources.iter().map(ordered).collect() } else { parts }
    }

    fn live_lanes(&self) -> Vec<Val<Bool>> {
        self.positions.iter().map(|position| position.get().lt(self.rows).named("live")).collect()
    }

    fn column_at(&self, column: Idx) -> Vec<Num> {
        read(&self.columns[column.known().expect("the steps are unrolled")])
    }

    fn is_known_last(&self, at: Step) -> bool {
        (at.row + 1).eq(self.rows).known() == Some(true)
    }
}

fn lane_numbers(shape: Shape, part: usize) -> Idx {
    Idx::lane_numbers(Some(shape)) + part * shape.lanes
}

impl Sheet for ColumnSheet {
    fn rows(&self) -> Idx {
        self.rows
    }

    fn pivot_columns(&self) -> Idx {
        self.steps
    }

    fn steps(&self) -> Idx {
        self.steps
    }

    /// Only while no rows have been exchanged.
    fn get(&self, row: Idx, column: Idx) -> Num {
        Val::gather(&self.column_at(column), row).first_lane()
    }

    fn set(&self, _: Idx, _: Idx, _: Num) {
        unreachable!("aspects that write see a replay");
    }

    fn for_each_step(&self, count: Idx, body: &mut dyn FnMut(Idx)) {
        (0..self.columns.len()).for_each(|k| when(count.gt(k), || body(k.into())));
    }

    fn largest_in_column(&self, at: Step) -> Entry {
        let (column, positions) = (self.column_at(at.column), read(&self.positions));
        let size = |(live, part): (Val<Bool>, &Num)| {
            // The last row has no rival, and need not wait for its entry.
            let size = if self.is_known_last(at) { part.size().like(1) } else { part.size() };
            live.select(size, size.like(0))
        };
        let sizes: Vec<Num> = self.live_lanes().into_iter().zip(&column).map(size).collect();
        let lane = best_lane(self.shape, &sizes, &positions).named("lane");
        let (position, value) = (Val::gather(&positions, lane), Val::gather(&column, lane));
        let is_not_zero =
            sizes.iter().map(|sizes| sizes.exceeds(sizes.like(0))).reduce(|a, b| a | b);
        let divisor =
            is_not_zero.expect("there is a vector").in_any_lane().select(value, value.like(1));
        self.found.set(Some(Found { lane, position, divisor }));
        let row = if self.is_known_last(at) { at.row } else { position.first_lane() };
        Entry { row, column: at.column, value: value.first_lane() }
    }

    fn divisor(&self, _: Entry) -> Option<Num> {
        self.found.get().map(|found| found.divisor)
    }

    fn exchange(&self, at: Step, _: Entry) {
        let lane = self.found.get().map_or(at.row, |found| found.lane);
        if let Some(Found { position, .. }) = self.found.get() {
            let displaced = Val::gather(&read(&self.sources), at.row);
            for (part, source) in self.sources.iter().enumerate() {
                let places = lane_numbers(self.shape, part);
                // In a square matrix every row becomes a pivot's, and is placed then.
                if self.rows.eq(self.steps).known() != Some(true) {
                    source.update(|source| places.eq(position).select(displaced, source));
                }
                if at.row.known().is_some_and(|k| k / self.shape.lanes == part) {
                    source.update(|source| places.eq(at.row).select(lane, source));
                }
            }
            self.positions
                .iter()
                .for_each(|cell| cell.update(|old| old.eq(at.row).select(position, old)));
        }
        for (part, position) in self.positions.iter().enumerate() {
            position.update(|old| lane_numbers(self.shape, part).eq(lane).select(USED, old));
        }
    }

    fn sweep(&self, at: Step, formula: &Formula) {
        let lane = self.found.take().map_or(at.row, |found| found.lane).spread(Some(self.shape));
        if self.is_known_last(at) {
            return;
        }
        let (k, live) = (at.column.known().expect("the steps are unrolled"), self.live_lanes());
        let multiplier =
            |old: Num| formula.multiplier.map_or(old, |of| of(old)).named("multipliers");
        let left: Vec<Num> = self.column_at(at.column).into_iter().map(multiplier).collect();
        for (j, column) in self.columns.iter().enumerate().skip(k) {
            let above = Val::gather(&read(column), lane);
            for ((part, left), live) in column.iter().zip(&left).zip(&live) {
                part.update(|old| {
                    live.select(
                        if j == k { *left } else { (formula.entry)(old, *left, above) },
                        old,
                    )
                });
            }
        }
    }
}
