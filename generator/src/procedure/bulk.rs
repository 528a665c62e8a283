//! Estimates how much source a plan stands for, before any is generated.

use super::Procedure;
use super::plan::{ArrayId, Formula, Measure, Routine, Step, Update};
use crate::spec::bulk::ENTRY_POINTS;

/// Bytes of Rust for an operation on large arrays, which is loops or a call; for a scalar step; and
/// for each operation in its formula.
const LOOPS: usize = 600;
const STEP: usize = 60;
const OPERATION: usize = 15;
/// The same for a multiply-add of small arrays, on every instruction set.
const MULTIPLY_ADD: usize = 230;

impl Procedure {
    /// Roughly the bytes that it adds to the routines that all share.
    pub(crate) fn bulk(&self) -> usize {
        ENTRY_POINTS + self.routines.iter().map(|it| it.bulk_of(&it.body)).sum::<usize>()
    }
}

fn operations(formula: &Formula) -> usize {
    match formula {
        Formula::Apply(_, operands) => 1 + operands.iter().map(operations).sum::<usize>(),
        _ => 0,
    }
}

impl Routine {
    fn bulk_of(&self, block: &[Step]) -> usize {
        let scalar = |formula| STEP + OPERATION * operations(formula);
        let written_out = |count: Option<usize>| count.map_or(LOOPS, |count| count * MULTIPLY_ADD);
        let bulk = block.iter().map(|step| match step {
            Step::Set(_, formula) | Step::Store(_, formula) => scalar(formula),
            Step::If(test, then, otherwise) => {
                scalar(test) + self.bulk_of(then) + self.bulk_of(otherwise)
            }
            Step::Loop(body, advance) => STEP + self.bulk_of(body) + self.bulk_of(advance),
            Step::Update(to, update) => written_out(self.work_of_update(*to, update)),
            Step::Measure(_, measure) => written_out(self.work_of_measure(measure)),
            Step::Call(_) => LOOPS,
            Step::Load(..) | Step::Break | Step::Next | Step::Return(_) => STEP,
            Step::Start(_) | Step::Note(_) => 0,
        });
        bulk.sum()
    }

    fn small_sides(&self, array: ArrayId) -> Option<(usize, usize)> {
        let shape = Some(&self.arrays[array].shape).filter(|shape| shape.is_small())?;
        Some((shape.rows.known()?.max(0) as usize, shape.columns.known()?.max(0) as usize))
    }

    /// The multiply-adds, or what takes as much text, if they are written out.
    fn work_of_update(&self, to: ArrayId, update: &Update) -> Option<usize> {
        let own = self.small_sides(to);
        let (rows, columns) = match update {
            Update::Copy(from, _) => self.small_sides(from.array)?,
            _ => own?,
        };
        Some(match update {
            Update::Product { left, .. } => {
                let (height, width) = self.small_sides(left.array)?;
                (2 + if left.is_turned { height } else { width }) * rows * columns
            }
            // Each exchange of rows is a selection between all that could take part.
            Update::Solve(..) | Update::Invert(..) => 2 * rows * rows * (rows + columns),
            _ => rows * columns,
        })
    }

    fn work_of_measure(&self, measure: &Measure) -> Option<usize> {
        let (array, is_elimination) = match *measure {
            Measure::Dot(array, _) | Measure::Length(array) | Measure::Trace(array) => {
                (array, false)
            }
            Measure::ColumnSum(operand) => (operand.array, false),
            Measure::Det(array, _) => (array, true),
        };
        let (rows, columns) = self.small_sides(array)?;
        Some(rows * columns * if is_elimination { 2 * rows } else { 1 })
    }
}
