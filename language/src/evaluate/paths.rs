//! Follows both sides of a dynamic test, and joins paths again.

use super::Evaluator;
use super::code::Node;
use super::heap::{Fact, Form, Key, State};
use crate::library::{Evaluated, Stop, Value, truth};
use crate::syntax::{Binary, Expr, StmtKind};
use std::collections::BTreeSet;
use std::mem::discriminant;
use std::rc::Rc;

/// The most paths that are kept apart by choice in one specialisation.
const MOST_FORKS: usize = 300;

/// A state, and the value that was reached with it.
pub type Path = (State, Value);

/// Where a construct began. Its paths all fall through to the end of that block.
#[derive(Clone, Copy)]
pub struct Start {
    block: usize,
    tests: usize,
    ended: usize,
    is_case: bool,
}

impl Evaluator<'_> {
    pub fn start(&self, state: &State) -> Start {
        Start { block: state.block, tests: state.tests, ended: self.ended, is_case: state.is_case }
    }

    /// The paths on which a condition holds, and those on which it does not.
    pub fn decide(&mut self, mut state: State, condition: &Value) -> Vec<(State, bool)> {
        let Value::Dynamic(test) = condition else {
            return vec![(state, *condition == Value::Bool(true))];
        };
        let (test, sense) = match &**test {
            opposite @ (Expr::Not(_) | Expr::Binary(Binary::Unequal, _)) => {
                (opposite.clone().negated(), false)
            }
            test => (test.clone(), true),
        };
        let (alternatives, is_case) = match self.ways_to_hold(&state, &test) {
            Ok(holds) => return vec![(state, holds == sense)],
            Err(open) => open,
        };
        let mut paths = Vec::new();
        for (test, if_so, if_not) in alternatives {
            let (then, otherwise) = (self.code.new_block(), self.code.new_block());
            let node = if sense {
                Node::If(test, then, otherwise)
            } else {
                Node::If(test.negated(), otherwise, then)
            };
            self.emit_node(&state, node);
            (state.tests, state.is_case) = (state.tests + 1, is_case);
            let mut holding = state.clone();
            holding.facts.extend(if_so);
            state.facts.extend(if_not);
            (holding.block, state.block) = (then, otherwise);
            paths.push((holding, sense));
        }
        paths.push((state, !sense));
        paths.sort_by_key(|path| !path.1);
        paths
    }

    /// Evaluates one of two things by a condition.
    pub fn choose(
        &mut self,
        state: &mut State,
        condition: &Value,
        arm: &mut impl FnMut(&mut Self, &mut State, bool) -> Evaluated<Vec<Path>>,
    ) -> Evaluated<Vec<Path>> {
        let (condition, mut paths) = (truth(condition)?, Vec::new());
        for (mut side, holds) in self.decide(std::mem::take(state), &condition) {
            let reached = arm(self, &mut side, holds);
            paths.extend(self.survive(&side, reached)?);
        }
        Ok(paths)
    }

    /// A failure that a run might not reach becomes an `error` statement.
    pub fn survive<T>(&mut self, state: &State, outcome: Evaluated<Vec<T>>) -> Evaluated<Vec<T>> {
        match outcome {
            Err(Stop::Failed(message, _)) if state.tests > 0 => {
                self.end(state, StmtKind::Error(vec![Expr::Text(message.into())]))
            }
            Err(Stop::Ended) => Ok(Vec::new()),
            other => other,
        }
    }

    /// Ends a path with a jump in the residual code.
    pub fn end<T>(&mut self, state: &State, jump: StmtKind) -> Evaluated<Vec<T>> {
        self.emit(state, jump);
        self.ended += 1;
        Ok(Vec::new())
    }

    /// Joins all the paths of an expression into `state`.
    pub fn join_into(&mut self, state: &mut State, start: Start, paths: Vec<Path>) -> Evaluated {
        let (joined, value) = self.join(start, paths, true)?.pop().ok_or(Stop::Ended)?;
        *state = joined;
        Ok(value)
    }

    /// Joins all the paths that began at `start`. Unless it `must`, cases that know different
    /// things stay apart, and what follows is specialised for each.
    pub fn join(&mut self, start: Start, paths: Vec<Path>, must: bool) -> Evaluated<Vec<Path>> {
        if paths.len() > 1
            && !must
            && !self.lessons.joins_all
            && paths.iter().all(|path| path.0.is_case)
            && know_different_things(&paths)
        {
            self.forks += paths.len() - 1;
            self.lessons.joins_all = self.forks > MOST_FORKS;
            return if self.lessons.joins_all { Err(Stop::Restart) } else { Ok(paths) };
        }
        let (mut states, values): (Vec<_>, Vec<_>) = paths.into_iter().unzip();
        if states.is_empty() {
            return Ok(Vec::new());
        }
        let value = self.join_values(&mut states, &values, "result")?;
        while states.len() > 1 && self.join_objects(&mut states)? {}
        let mut state = states.swap_remove(0);
        for other in states {
            let shared = |fact: &Fact| other.facts.contains(fact);
            state.facts.retain(shared);
            state.tests = state.tests.max(other.tests);
            other
                .objects
                .into_iter()
                .for_each(|(id, object)| _ = state.objects.entry(id).or_insert(object));
        }
        state.block = start.block;
        if self.ended == start.ended {
            (state.tests, state.is_case) = (start.tests, start.is_case);
        }
        Ok(vec![(state, value)])
    }

    fn join_values(&mut self, states: &mut [State], values: &[Value], hint: &str) -> Evaluated {
        let first = &values[0];
        if values.iter().all(|value| value == first) {
            return Ok(first.clone());
        }
        let is_alike = |value: &Value| {
            discriminant(value) == discriminant(first) && value.parts().len() == first.parts().len()
        };
        if matches!(first, Value::List(_) | Value::Sequence(_)) && values.iter().all(is_alike) {
            let part = |k: usize| {
                self.join_values(
                    states,
                    &Vec::from_iter(values.iter().map(|value| value.parts()[k].clone())),
                    hint,
                )
            };
            return Ok(
                first.with_parts((0..first.parts().len()).map(part).collect::<Evaluated<_>>()?)
            );
        }
        let name = self.fresh(hint);
        for (state, value) in states.iter_mut().zip(values) {
            self.assign_residual(state, &name, value)?;
        }
        Ok(Value::variable(&name))
    }

    /// Makes one pass over the objects that differ, and says whether it changed any.
    fn join_objects(&mut self, states: &mut [State]) -> Evaluated<bool> {
        let mut has_changed = false;
        for id in differing_objects(states.iter()) {
            let objects = Vec::from_iter(states.iter().map(|state| state.object(id).clone()));
            let escaped = objects.iter().filter(|object| object.escaped.is_some()).count();
            let has_other_keys = matches!(objects[0].form, Form::Table(_))
                && objects.iter().any(|object| !object.cells.keys().eq(objects[0].cells.keys()));
            if escaped > 0 || has_other_keys {
                has_changed |= escaped < states.len();
                states.iter_mut().try_for_each(|state| self.escape(state, id).map(drop))?;
                continue;
            }
            for key in BTreeSet::from_iter(objects.iter().flat_map(|object| object.cells.keys())) {
                let values = Vec::from_iter(objects.iter().map(|object| object.get(key)));
                if values.iter().all(|value| *value == values[0]) {
                    continue;
                }
                let joined = match (objects[0].homes.get(key), key, &objects[0].form) {
                    (Some(home), ..) => Value::variable(home),
                    (_, Key::Named(name), Form::Frame { .. }) => {
                        self.join_values(states, &values, name)?
                    }
                    _ => self.join_values(states, &values, "entry")?,
                };
                states.iter_mut().for_each(|state| {
                    _ = state.object_mut(id).cells.insert(key.clone(), joined.clone())
                });
                has_changed = true;
            }
        }
        self.spend(states[0].objects.len())?;
        Ok(has_changed)
    }
}

/// The objects that every state has, but not the same.
fn differing_objects<'s>(mut states: impl Iterator<Item = &'s State> + Clone) -> Vec<usize> {
    let Some(first) = states.next() else { return Vec::new() };
    let differs = |(id, object): &(&usize, &Rc<_>)| {
        let others = || states.clone().map(|state| state.objects.get(id));
        others().all(|other| other.is_some())
            && others().flatten().any(|other| !Rc::ptr_eq(object, other))
    };
    first.objects.iter().filter(differs).map(|it| *it.0).collect()
}

/// Whether a join would turn something known into something that is not.
fn know_different_things(paths: &[Path]) -> bool {
    let would_lose = |values: Vec<Value>| {
        let set = || values.iter().filter(|value| !matches!(value, Value::Unset));
        set().any(|value| !value.is_dynamic())
            && values.iter().any(|value| *value != values[0])
            && set().count() > 1
    };
    let in_object = |id: usize| {
        let objects = || paths.iter().map(|path| path.0.object(id));
        let mut keys = objects().flat_map(|object| object.cells.keys());
        keys.any(|key| would_lose(objects().map(|object| object.get(key)).collect()))
    };
    would_lose(paths.iter().map(|path| path.1.clone()).collect())
        || differing_objects(paths.iter().map(|path| &path.0)).into_iter().any(in_object)
}
