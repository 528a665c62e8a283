//! Branches and loops.

use super::state::{Binding, Holds, OpenLoop, State};
use super::values::{Known, Number, Value, apply};
use super::{Lowered, Lowering, survey};
use crate::ir::{Op, Status};
use crate::procedure::plan::{ArrayId, Entry, Formula, Kind, Step};
use crate::procedure::size::Size;
use gefamily_language::{Binary, Expr, Loop, Name, Over, Stmt};
use std::collections::HashMap;

/// The values that a counter runs through.
struct Range {
    counter: Name,
    from: Number,
    by: Number,
    to: Option<Number>,
    /// The array whose entries it numbers from 0.
    items: Option<ArrayId>,
}

impl Lowering<'_, '_> {
    pub(super) fn branch(
        &mut self,
        condition: &Expr,
        then: &[Stmt],
        otherwise: &[Stmt],
    ) -> Lowered<()> {
        let condition = self.number(condition)?.to_truth();
        let before = self.state.clone();
        let (then, ()) = self.nested(|this| this.block(then))?;
        let after_then = std::mem::replace(&mut self.state, before);
        let (otherwise, ()) = self.nested(|this| this.block(otherwise))?;
        self.state.join(after_then);
        self.steps.push(Step::If(condition, then, otherwise));
        Ok(())
    }

    pub(super) fn leave_turn(&mut self, step: Step) -> Lowered<()> {
        let Some(open) = self.loops.last_mut() else {
            return self.refuse("`break` and `next` need a loop");
        };
        if step == Step::Break { &mut open.left } else { &mut open.turned }
            .join(self.state.clone());
        self.jump(step);
        Ok(())
    }

    fn leave_unless(&mut self, condition: &Formula) {
        if *condition != Formula::Truth(true) {
            self.loops.last_mut().expect("a loop is open").left.join(self.state.clone());
            self.step_if(apply(Op::Not, [condition]), Step::Break);
        }
    }

    fn range(&mut self, whole: &Loop) -> Lowered<Option<Range>> {
        // No name in the source has a backquote.
        let hidden = Name::from(format!("turn`{}", self.loops_so_far));
        Ok(Some(match &whole.over {
            Over::Nothing => return Ok(None),
            Over::Range(from, by, to) => {
                let mut fixed = |expr| self.number(expr).map(|number| self.fixed(number));
                let (from, by, to) =
                    (fixed(from)?, fixed(by)?, to.as_ref().map(fixed).transpose()?);
                if by.constant().is_none_or(|by| by == 0) {
                    let is_zero = self.comparison(Binary::Equal, &by, &Number::integer(0));
                    self.step_if(is_zero, Step::Return(Status::OutOfRange));
                }
                Range {
                    counter: whole.counter.clone().unwrap_or(hidden),
                    from,
                    by,
                    to,
                    items: None,
                }
            }
            Over::Items(items) => {
                let items = self.value(items)?;
                let items = self.stored_form(items)?;
                if !items.shape.is_line() {
                    return self.refuse("a loop over a matrix or a list of lists cannot be compiled: loop over its indices");
                }
                let to = Number::size(&(&items.shape.count() - &1.into()));
                let items = Some(self.computed(items)?);
                Range {
                    counter: hidden,
                    from: Number::integer(0),
                    by: Number::integer(1),
                    to: Some(to),
                    items,
                }
            }
        }))
    }

    pub(super) fn repeat(&mut self, whole: &Loop) -> Lowered<()> {
        self.loops_so_far += 1;
        let (number, line, range) = (self.loops_so_far, self.line, self.range(whole)?);
        let mut assigned = survey::assignments(&whole.body);
        let is_counter_steady =
            range.as_ref().is_some_and(|it| !assigned.contains_key(&it.counter));
        if let Some(range) = &range {
            self.assign_number(&range.counter, range.from.clone());
            assigned.extend(whole.counter.iter().chain([&range.counter]).map(|it| (it.clone(), 1)));
        }
        forget(&mut self.state, &assigned);
        for (name, binding) in &mut self.state.names {
            if self.planner.instances[self.id].unsteady.contains(&(number, name.clone())) {
                binding.holds = Holds::Either;
            }
        }
        let head = self.state.clone();
        let (left, turned) = (State::default(), State::default());
        self.loops.push(OpenLoop { assigned, bounds: [None, None], left, turned });
        let body = self.nested(|this| {
            range
                .as_ref()
                .map_or(Ok(()), |range| this.test_range(whole, range, is_counter_steady))?;
            if let Some(condition) = &whole.condition {
                let condition = this.number(condition)?.to_truth();
                this.leave_unless(&condition);
            }
            this.block(&whole.body)
        });
        let OpenLoop { assigned, mut left, turned, .. } =
            self.loops.pop().expect("the loop is open");
        let (body, ()) = body?;
        self.state.join(turned);
        self.line = line;
        let (advance, ()) =
            self.nested(|this| range.map_or(Ok(()), |range| this.advance(range)))?;
        self.steps.push(Step::Loop(body, advance));
        if self.state.is_reached {
            self.carry_over(number, &head, &mut left);
        }
        forget(&mut left, &assigned);
        self.state = left;
        Ok(())
    }

    /// Accounts for what one turn leaves to the next, and so to what follows the loop.
    fn carry_over(&mut self, number: usize, head: &State, left: &mut State) {
        for (name, Binding { holds, .. }) in std::mem::take(&mut self.state.names) {
            let first =
                head.names.get(&name).map(|it| &it.holds).filter(|it| **it != Holds::Either);
            if first.is_some_and(|first| first.joined(&holds) == Holds::Either) {
                self.planner.has_learnt |= self.facts().unsteady.insert((number, name.clone()));
            }
            let own = left
                .names
                .entry(name)
                .or_insert(Binding { holds: holds.clone(), is_certain: false });
            if !own.is_certain {
                own.holds = own.holds.joined(&holds);
            }
        }
    }

    fn counter(&mut self, range: &Range) -> Lowered<Number> {
        let value = self.read(&range.counter)?;
        self.as_number(value, &Expr::Name(range.counter.clone()))
    }

    fn test_range(&mut self, whole: &Loop, range: &Range, is_steady: bool) -> Lowered<()> {
        let counter = self.counter(range)?;
        if let Some(to) = &range.to {
            let [up, down] =
                [Binary::AtMost, Binary::AtLeast].map(|op| self.comparison(op, &counter, to));
            let is_inside = match range.by.constant() {
                Some(by) => {
                    if by > 0 {
                        up
                    } else {
                        down
                    }
                }
                None => apply(
                    Op::Select,
                    [&self.comparison(Binary::Less, &range.by, &Number::integer(0)), &down, &up],
                ),
            };
            self.leave_unless(&is_inside);
        }
        if let (true, Some(by), Kind::Integer) = (is_steady, range.by.constant(), counter.kind) {
            let to = range.to.as_ref().map_or(Known::NOTHING, |to| to.known.clone());
            let size = Some(Size::symbol(self.planner.sizes.len() + self.loops.len() - 1));
            self.bind(
                &range.counter,
                Holds::Number(Known { size, bits: range.from.known.bits.max(to.bits) }),
            );
            let from = range.from.known.size.clone();
            self.loops.last_mut().expect("the loop is open").bounds =
                if by > 0 { [from, to.size] } else { [to.size, from] };
        }
        if let (Some(items), Some(name)) = (range.items, &whole.counter) {
            let item = self.load(Entry(items, [counter.formula, Formula::Integer(0)]));
            self.assign_name(name, Value::Number(item))?;
        }
        Ok(())
    }

    fn advance(&mut self, range: Range) -> Lowered<()> {
        if self.state.is_reached {
            let counter = self.counter(&range)?;
            let next = self.arithmetic(Binary::Add, counter, range.by)?;
            self.assign_number(&range.counter, next);
        }
        Ok(())
    }

    /// Whether a polynomial is at least 0 for all sizes, and all values of the open counters.
    pub(super) fn is_never_negative(&self, size: &Size) -> bool {
        let sizes = self.planner.sizes.len();
        let Some(symbol) = size.last_symbol().filter(|symbol| *symbol >= sizes) else {
            return size.is_never_negative();
        };
        let least = size.linear_in(symbol).and_then(|(factor, rest)| {
            let bound = self.loops.get(symbol - sizes)?.bounds[usize::from(factor < 0)].as_ref()?;
            Some(&(bound * &factor.into()) + &rest).filter(Size::is_modest)
        });
        least.is_some_and(|least| self.is_never_negative(&least))
    }
}

fn forget(state: &mut State, assigned: &HashMap<Name, usize>) {
    for (name, binding) in &mut state.names {
        if let (Holds::Number(known), true) = (&mut binding.holds, assigned.contains_key(name)) {
            *known = Known::NOTHING;
        }
    }
}
