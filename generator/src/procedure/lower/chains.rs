//! Computes sums of products: in the cheapest order, with solves for inverses, and in place where
//! that is safe.

use super::values::{Factor, ONE, Sum, Term, apply, turned};
use super::{Lowered, Lowering};
use crate::ir::Op;
use crate::procedure::plan::{
    Array, ArrayId, Form, Formula, Need, Operand, Shape, Step, Storage, Update,
};
use crate::procedure::size::Size;
use crate::spec::Operation;

/// What a size counts as in costs, when it is not known.
const TYPICAL_SIZE: f64 = 1000.0;

/// The best order of a longer chain would take too long to find.
const LONGEST_ORDERED: usize = 32;

fn estimate(size: &Size) -> f64 {
    let terms = size.terms().into_iter();
    terms.map(|(of, by)| by as f64 * TYPICAL_SIZE.powi(of.len() as i32)).sum::<f64>().max(1.0)
}

impl Lowering<'_, '_> {
    /// The sum in some array, as stored or transposed, which must not be changed.
    pub(super) fn operand(&mut self, sum: Sum) -> Lowered<Operand> {
        sum.as_operand().map_or_else(|| self.new_copy(sum).map(Operand::from), Ok)
    }

    /// The same, with its entries in their own order.
    pub(super) fn computed(&mut self, sum: Sum) -> Lowered<ArrayId> {
        match sum.as_operand() {
            Some(operand) if !operand.is_turned || sum.shape.is_line() => Ok(operand.array),
            _ => self.new_copy(sum),
        }
    }

    /// The array that the expression is, or else a new one of its shape.
    pub(super) fn own_array(&mut self, sum: Sum) -> Lowered<ArrayId> {
        sum.same_as.map_or_else(|| self.new_copy(sum), Ok)
    }

    fn new_copy(&mut self, sum: Sum) -> Lowered<ArrayId> {
        let array = self.new_array("", sum.shape.clone())?;
        self.move_into(array, sum)?;
        Ok(array)
    }

    /// As `compute`, for a sum that has no other use. If it is a temporary, the steps that made it
    /// work on `to` instead.
    pub(super) fn move_into(&mut self, to: ArrayId, sum: Sum) -> Lowered<()> {
        let operand = sum.as_operand().filter(|_| sum.same_as.is_none());
        if operand.is_some_and(|it| self.redirect(it, to)) { Ok(()) } else { self.compute(to, sum) }
    }

    fn redirect(&mut self, Operand { array: from, is_turned }: Operand, to: ArrayId) -> bool {
        let Array { name, storage, .. } = &self.routine.arrays[from];
        let is_temporary = name.is_empty() && *storage == Storage::Local;
        if is_turned || !is_temporary || !self.shape(from).has_sides_of(self.shape(to)) {
            return false;
        }
        // What came before a note may have been seen under another name.
        let statement =
            self.steps.iter().rposition(|step| matches!(step, Step::Note(_))).unwrap_or(0);
        let is_start = |at: &usize| self.steps[*at] == Step::Start(from);
        let Some(start) = (statement..self.steps.len()).find(is_start) else { return false };
        let mentions = Vec::from_iter(self.steps[start..].iter_mut().flat_map(Step::arrays_mut));
        if mentions.iter().any(|array| **array == to) {
            return false;
        }
        mentions.into_iter().filter(|array| **array == from).for_each(|array| *array = to);
        true
    }

    fn update(&mut self, to: ArrayId, update: Update) {
        if update != Update::Scale(ONE) {
            self.steps.push(Step::Update(to, update));
        }
    }

    /// Puts a sum into an array with the same sides, which may occur in it.
    pub(super) fn compute(&mut self, to: ArrayId, sum: Sum) -> Lowered<()> {
        let is_line = self.shape(to).is_line();
        let is_itself = |term: &Term| {
            matches!(term.factors[..], [Factor { operand, is_inverted: false }]
                if operand.array == to && (is_line || !operand.is_turned))
        };
        let (own, mut terms): (Vec<_>, Vec<_>) = sum.terms.into_iter().partition(is_itself);
        // What `to` is yet to be multiplied by, once it holds anything.
        let mut beta =
            own.into_iter().map(|term| term.scale).reduce(|a, b| apply(Op::Add, [&a, &b]));
        if let (None, [term]) = (&beta, &mut terms[..])
            && self.solve_directly(to, term)?
        {
            return Ok(());
        }
        self.read_before_writing(to, &mut terms)?;
        // Products go early, since they take a factor of what is there for nothing.
        terms.sort_by_key(|term| std::cmp::Reverse(term.factors.len().min(2)));
        if beta.is_none() {
            let plain = (0..terms.len())
                .filter(|at| matches!(terms[*at].factors[..], [only] if !only.is_inverted));
            if let Some(first) = plain.min_by_key(|at| terms[*at].scale != ONE) {
                terms[..=first].rotate_right(1);
            }
        }
        for Term { scale, factors } in terms {
            let operands = self.shortened(&factors)?;
            if beta.is_none() {
                self.steps.push(Step::Start(to));
            }
            match (&operands[..], beta.replace(ONE)) {
                (&[left, right], beta) => {
                    self.update(to, Update::Product { alpha: scale, left, right, beta })
                }
                (&[from], None) => {
                    self.update(to, Update::Copy(from, Default::default()));
                    beta = Some(scale);
                }
                (rest, pending) => {
                    self.update(
                        to,
                        pending.map_or(Update::Fill(Formula::Real(0.0)), Update::Scale),
                    );
                    self.update(
                        to,
                        if let [from] = rest {
                            Update::Add(scale, *from)
                        } else {
                            Update::AddToDiagonal(scale)
                        },
                    );
                }
            }
        }
        if beta.is_none() {
            self.steps.push(Step::Start(to));
        }
        self.update(to, beta.map_or(Update::Fill(Formula::Real(0.0)), Update::Scale));
        Ok(())
    }

    /// Takes all that the terms need from `to`: their inner products, or else a copy.
    fn read_before_writing(&mut self, to: ArrayId, terms: &mut [Term]) -> Lowered<()> {
        let mut copy = None;
        for term in
            terms.iter_mut().filter(|term| term.factors.iter().any(|it| it.operand.array == to))
        {
            let mut operands = self.shortened(&term.factors)?;
            for operand in operands.iter_mut().filter(|operand| operand.array == to) {
                if copy.is_none() {
                    let array = self.temporary(self.shape(to).clone())?;
                    self.update(array, Update::Copy(to.into(), Default::default()));
                    copy = Some(array);
                }
                operand.array = copy.expect("it was just made");
            }
            term.factors = operands.into_iter().map(Factor::from).collect();
        }
        Ok(())
    }

    /// Does a term that ends in a solve or an inverse in `to` itself, if it can.
    fn solve_directly(&mut self, to: ArrayId, Term { scale, factors }: &Term) -> Lowered<bool> {
        match factors[..] {
            [Factor { operand: a, is_inverted: true }, ..] if a.array == to => return Ok(false),
            [Factor { operand: a, is_inverted: true }] if !a.is_turned => {
                self.steps.push(Step::Start(to));
                self.invert(to, a.array)?;
                self.update(to, Update::Scale(scale.clone()));
            }
            [Factor { operand: a, is_inverted: true }, _, ..] if self.best_split(factors) == 1 => {
                self.solve(
                    to,
                    a,
                    Sum::product(self.shape(to).clone(), scale.clone(), factors[1..].into()),
                )?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn invert(&mut self, to: ArrayId, a: ArrayId) -> Lowered<()> {
        let need = Need::Kernel(Operation::Inverse, vec![self.shape(a).rows.clone()]);
        let scratch = if self.shape(a).is_small() { None } else { Some(self.scratch(need)?) };
        self.update(to, Update::Invert(a, scratch));
        Ok(())
    }

    fn solve(&mut self, to: ArrayId, a: Operand, sides: Sum) -> Lowered<()> {
        self.compute(to, sides)?;
        let shape = self.shape(to).clone();
        let solve = if shape.is_small() {
            Update::Solve(a, None)
        } else {
            let a = self.computed(Sum::product(self.routine.shape_of(a), ONE, vec![a.into()]))?;
            let need = Need::Kernel(Operation::Solve, vec![shape.rows, shape.columns]);
            Update::Solve(a.into(), Some(self.scratch(need)?))
        };
        self.update(to, solve);
        Ok(())
    }

    fn shape_of_chain(&self, factors: &[Factor]) -> Shape {
        let [first, last] =
            [0, factors.len() - 1].map(|at| self.routine.shape_of(factors[at].operand));
        Shape::new(Form::Matrix, first.rows, last.columns)
    }

    /// Computes all of a chain but its last product: what is left is at most two plain operands.
    fn shortened(&mut self, factors: &[Factor]) -> Lowered<Vec<Operand>> {
        let (left, right) = match factors {
            [] => return Ok(Vec::new()),
            [Factor { operand, is_inverted: false }] => return Ok(vec![*operand]),
            [Factor { operand, .. }] => {
                let array = self.temporary(self.shape_of_chain(factors))?;
                self.invert(array, operand.array)?;
                return Ok(vec![Operand { array, ..*operand }]);
            }
            _ => factors.split_at(self.best_split(factors)),
        };
        let (a, sides, is_turned) = match (left, right) {
            ([a], _) if a.is_inverted => (a.operand, right.to_vec(), false),
            (_, [a]) if a.is_inverted => (a.operand.turned(), turned(left), true),
            _ => return Ok(vec![self.chain_operand(left)?, self.chain_operand(right)?]),
        };
        let shape = self.shape_of_chain(&sides);
        let array = self.new_array("", shape.clone())?;
        self.solve(array, a, Sum::product(shape, ONE, sides))?;
        Ok(vec![Operand { array, is_turned }])
    }

    /// The product of one factor or more.
    pub(super) fn chain_operand(&mut self, factors: &[Factor]) -> Lowered<Operand> {
        let operands = self.shortened(factors)?;
        let [left, right] = operands[..] else { return Ok(operands[0]) };
        let array = self.temporary(self.shape_of_chain(factors))?;
        self.update(array, Update::Product { alpha: ONE, left, right, beta: None });
        Ok(array.into())
    }

    /// How many factors are left of the last product, in the cheapest order. An inverse is formed
    /// only where no order can solve instead.
    pub(super) fn best_split(&self, factors: &[Factor]) -> usize {
        let shapes = Vec::from_iter(factors.iter().map(|it| self.routine.shape_of(it.operand)));
        let sides = shapes.iter().map(|it| &it.rows).chain(shapes.last().map(|it| &it.columns));
        let (sides, count) = (Vec::from_iter(sides.map(estimate)), factors.len());
        if count > LONGEST_ORDERED {
            // Starts from the thinner end.
            return if sides[count] < sides[0] { 1 } else { count - 1 };
        }
        // For each run of factors: the inverses that it forms, its products, and its split.
        let mut best = vec![vec![(0, 0.0, 0); count + 1]; count];
        for first in (0..count).rev() {
            best[first][first + 1].0 = usize::from(factors[first].is_inverted);
            for end in first + 2..=count {
                let cost = |split: usize| {
                    let (left, right) = (best[first][split], best[split][end]);
                    let solves =
                        split == first + 1 && left.0 == 1 || split + 1 == end && right.0 == 1;
                    let products = left.1 + right.1 + sides[first] * sides[split] * sides[end];
                    (left.0 + right.0 - usize::from(solves), products, split)
                };
                // Of equal costs, the order as written.
                let costs = (first + 1..end).rev().map(cost);
                best[first][end] = costs
                    .min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)))
                    .expect("there is a split");
            }
        }
        best[0][count].2
    }
}
