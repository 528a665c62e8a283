//! The factorisation at the heart of each operation: which schedule runs it, and who watches.

use super::arguments::Arguments;
use super::fixed;
use crate::algorithms::blocked::Blocked;
use crate::algorithms::elimination::Elimination;
use crate::algorithms::full_pivoting;
use crate::algorithms::modular::Pivots;
use crate::algorithms::sheet::{MemorySheet, PivotsOnly, Replay, Sheet};
use crate::algorithms::small::Small;
use crate::aspects::determinant::{self, Output};
use crate::aspects::domain::Arithmetic;
use crate::aspects::layout::View;
use crate::aspects::logging::Log;
use crate::aspects::lower::{KeepUnderDiagonal, Separate, Unpack};
use crate::aspects::permutation::{IndexVector, PermutationMatrix, Side, SwapLists};
use crate::aspects::pivot::{self, PivotRule, Recorded, RequireZerosBelow};
use crate::aspects::rank::Rank;
use crate::aspects::zero_test::{ClearNegligible, Doubt, FinitePivots, ZeroTest};
use crate::aspects::{Aspect, update};
use crate::spec::{
    Determinant, Lower, Operation, Permutation, Pivot, Schedule, Singular, Spec, Tolerance, Update,
};
use crate::stage::{Cell, Code, Idx};
use crate::tuning::Tunings;

/// What runs the elimination.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Engine {
    /// Plain loops in the kernel itself, woven with its aspects.
    Plain,
    /// The shared blocked factorisation, replayed to the aspects.
    Blocked,
    /// The shared vector loops of full pivoting, replayed to the aspects.
    FullPivoting,
    /// Straight-line code for a small fixed size, replayed to the aspects.
    Registers,
    /// The shared recursive elimination of residues, replayed to the aspects.
    Modular,
}

impl Engine {
    pub fn of(spec: &Spec, tunings: &Tunings) -> Engine {
        if spec.suits_blocked_residues() {
            let is_wanted = spec.schedule == Schedule::Blocked
                || spec.schedule == Schedule::Auto && !spec.is_small();
            if is_wanted && tunings.tunes_residues() { Engine::Modular } else { Engine::Plain }
        } else if spec.schedule == Schedule::Plain || spec.logging || spec.augmented {
            Engine::Plain
        } else if spec.is_unrolled() {
            Engine::Registers
        } else if spec.obstacle_to_blocking().is_none() {
            Engine::Blocked
        } else if spec.pivot == Pivot::Full && spec.domain.element().is_float() {
            Engine::FullPivoting
        } else {
            Engine::Plain
        }
    }
}

/// One factorisation of a matrix that may be overwritten.
pub struct Factorisation<'a> {
    pub arguments: &'a Arguments<'a>,
    pub numbers: &'a dyn Arithmetic,
    pub a: &'a View,
    pub engine: Engine,
    /// Where exchanges are recorded, if they are.
    pub swaps: Option<SwapLists>,
    /// What the kernel will return, unless something worse happens.
    pub status: Cell<Code>,
}

impl Factorisation<'_> {
    /// Stages the factorisation, and returns the number of pivots.
    pub fn run(&self, tunings: &Tunings) -> Idx {
        let (spec, (m, n)) = (self.arguments.spec, self.arguments.shape());
        let (engine, element) = (self.engine, self.numbers.element());
        let mut sheet =
            MemorySheet::new(self.a.clone(), m, n, element).with_riders(self.arguments.riders());
        if engine == Engine::Plain && spec.pivot == Pivot::Full {
            sheet = sheet.with_lookout();
        }
        let test = match spec.tolerance {
            Tolerance::None => ZeroTest::EXACT,
            _ => ZeroTest::relative(&sheet, self.arguments.number("tolerance")),
        };
        if matches!(engine, Engine::Plain | Engine::FullPivoting | Engine::Modular) {
            self.swaps.inspect(|swaps| swaps.reset(sheet.steps()));
        }
        if engine == Engine::Plain {
            return self.eliminate(&sheet, &*pivot::rule(spec.pivot), test, self.swaps);
        }
        let swaps = self.swaps.expect("a shared factorisation records its exchanges");
        if engine == Engine::Modular {
            let (columns, values) =
                (self.arguments.memory("leading_columns"), self.arguments.memory("pivot_values"));
            let (modular, pivots) =
                (self.arguments.modular(), Pivots { swaps: swaps.rows, columns, values });
            if matches!(spec.op, Operation::Det | Operation::Rank) {
                // Neither changes under transposition, so the lines serve as rows.
                let (rows, pivot_columns) = self.a.orient(m, n);
                modular.factor(
                    (rows, pivot_columns, 0.into()),
                    &self.a.lines_as_rows(),
                    None,
                    pivots,
                );
                return self.eliminate(
                    &PivotsOnly { rows, pivot_columns, columns, values },
                    &Recorded(swaps),
                    test,
                    None,
                );
            }
            let from =
                if spec.op == Operation::Particular { self.a } else { &self.arguments.matrix("a") };
            modular.factor((m, n, self.arguments.riders()), from, Some(self.a), pivots);
        } else if engine == Engine::Registers {
            let (from, is_padded) = (
                &self.arguments.matrix("a"),
                self.arguments.optional_memory::<()>("copy").is_some(),
            );
            fixed::factor(
                spec,
                tunings,
                &Small { pivot: spec.pivot, from, to: self.a, is_padded, swaps: swaps.rows },
            );
        } else if engine == Engine::Blocked {
            let work = self.arguments.memory("blocks");
            Blocked { tunings, element }.factor(spec.pivot, (m, n), self.a, swaps.rows, work);
        } else {
            tunings.dispatch(element, |tuning| {
                full_pivoting::factor(tuning, (m, n), self.a, swaps, test)
            });
        }
        self.eliminate(&Replay(&sheet), &Recorded(swaps), test, None)
    }

    fn eliminate(
        &self,
        sheet: &dyn Sheet,
        rule: &dyn PivotRule,
        test: ZeroTest,
        record: Option<SwapLists>,
    ) -> Idx {
        let spec = self.arguments.spec;
        let mut aspects: Vec<Box<dyn Aspect + '_>> = Vec::new();
        aspects.extend(record.map(|swaps| Box::new(swaps) as _));
        if spec.pivot == Pivot::None {
            aspects.push(Box::new(RequireZerosBelow(test)));
        }
        if test.threshold.is_some() {
            aspects.push(Box::new(FinitePivots));
        }
        if test.threshold.is_some() && matches!(spec.op, Operation::Lu | Operation::Rref) {
            aspects.push(Box::new(ClearNegligible { everywhere: rule.is_exhaustive() }));
        }
        aspects.push(Box::new(Doubt(self.status)));
        aspects.extend(
            self.arguments
                .callback()
                .map(|(callback, context)| Box::new(Log { callback, context }) as _),
        );
        if spec.op == Operation::Lu {
            aspects.extend(self.permutations());
            aspects.extend(self.lower_factor(sheet, rule));
        } else if self.engine == Engine::Modular
            && spec.op.finds_rank()
            && spec.op != Operation::Rank
        {
            aspects.push(Box::new(Unpack::Nowhere));
        }
        if let Some(output) = determinant_output(self.arguments, 0.into()) {
            aspects.push(Box::new(determinant::Determinant::new(
                self.numbers,
                spec.update,
                output,
                self.status,
            )));
        }
        let memory = |name| self.arguments.optional_memory(name);
        aspects.push(Box::new(Rank { count: memory("rank"), columns: memory("pivot_columns") }));
        let aspects: Vec<&dyn Aspect> = aspects.iter().map(|aspect| &**aspect).collect();
        let update = &*update::rule(spec.update, self.numbers);
        Elimination { sheet, rule, test, update, singular: spec.on_singular(), aspects: &aspects }
            .run()
    }

    /// The permutations that are kept in another form than a list of swaps.
    fn permutations(&self) -> Vec<Box<dyn Aspect>> {
        let (spec, (m, n)) = (self.arguments.spec, self.arguments.shape());
        let sides = [
            (Side::Rows, m, "rows", "row_permutation"),
            (Side::Columns, n, "columns", "column_permutation"),
        ];
        let aspect = |(side, count, vector, matrix)| -> Option<Box<dyn Aspect>> {
            match spec.permutation {
                Permutation::None | Permutation::Swaps => None,
                Permutation::Vector => {
                    Some(Box::new(IndexVector::new(self.arguments.memory(vector), count, side)))
                }
                Permutation::Matrix => {
                    let (matrix, one) = (self.arguments.matrix(matrix), self.numbers.constant(1));
                    Some(Box::new(PermutationMatrix::new(matrix, count, side, one)))
                }
            }
        };
        sides
            .into_iter()
            .take(1 + usize::from(spec.pivot.moves_columns()))
            .filter_map(aspect)
            .collect()
    }

    /// The aspects that leave L where `lu` promises it.
    fn lower_factor(&self, sheet: &dyn Sheet, rule: &dyn PivotRule) -> Vec<Box<dyn Aspect>> {
        let spec = self.arguments.spec;
        let is_stepwise = spec.lower == Lower::Separate && self.engine == Engine::Plain;
        let mut aspects: Vec<Box<dyn Aspect>> = Vec::new();
        let staggers = spec.on_singular() == Singular::Echelon && !rule.is_exhaustive();
        if staggers && !is_stepwise && self.engine != Engine::Modular {
            aspects.push(Box::new(KeepUnderDiagonal));
        }
        match spec.lower {
            Lower::Packed => {}
            Lower::None => aspects.push(Box::new(Unpack::Nowhere)),
            Lower::Triangle => aspects.push(Box::new(Unpack::Triangle(self.arguments.memory("l")))),
            Lower::Separate | Lower::Rebuilt => {
                let (l, one) = (self.arguments.matrix("l"), self.numbers.constant(1));
                let holds_pivots = spec.update == Update::FractionFree;
                aspects.push(Box::new(Separate::new(
                    l.clone(),
                    sheet,
                    one,
                    holds_pivots,
                    is_stepwise,
                )));
                aspects.extend((!is_stepwise).then(|| Box::new(Unpack::Matrix(l)) as _));
            }
        }
        aspects
    }
}

/// Where the determinant goes: to this position of its outputs.
pub fn determinant_output(arguments: &Arguments, position: Idx) -> Option<Output> {
    let memory = |name| arguments.memory(name).from(position);
    Some(match arguments.spec.determinant {
        Determinant::None => return None,
        Determinant::Value => Output::Value(memory("det")),
        Determinant::Log => Output::Log { sign: memory("sign"), log_abs: memory("log_abs") },
        Determinant::Scaled => {
            Output::Scaled { mantissa: memory("mantissa"), exponent: memory("exponent") }
        }
    })
}
