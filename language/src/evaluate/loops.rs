//! Unrolls a loop whose course is known, and keeps any other.

use super::code::{Changes, Node};
use super::heap::{Form, Key, State};
use super::site::Site;
use super::statements::{Exit, Flow};
use super::{Evaluator, Scope};
use crate::library::{Evaluated, Stop, Value, arithmetic, compare};
use crate::syntax::{Binary, Expr, Loop, Name, Over, StmtKind};
use std::mem::take;

/// The most turns that are unrolled if they write code: for a counted loop, and for any other. A loop
/// that walks over known data may go on, since that is what it is specialised for.
const MOST_TURNS: [usize; 2] = [16, 64];
/// The most statements that one unrolled loop may write, and the most if it can end on a dynamic test
/// that is no case distinction.
const MOST_STATEMENTS: [usize; 2] = [4000, 48];

/// What a loop runs over, evaluated.
enum Course {
    Endless,
    Range { from: Value, by: Value, to: Option<Value> },
    Items(Value),
}

impl Evaluator<'_> {
    pub fn whole_loop(
        &mut self,
        state: &mut State,
        scope: &Scope,
        whole: &Loop,
    ) -> Evaluated<Vec<Exit>> {
        let course = match &whole.over {
            Over::Nothing => Course::Endless,
            Over::Range(from, by, to) => {
                let ends = self.in_order(state, scope, [from, by].into_iter().chain(to))?;
                Course::Range {
                    from: ends[0].clone(),
                    by: ends[1].clone(),
                    to: ends.get(2).cloned(),
                }
            }
            Over::Items(items) => {
                let items = self.evaluate(state, scope, items)?;
                Course::Items(
                    self.items_of(state, &items)?.map_or(items, |items| Value::List(items.into())),
                )
            }
        };
        let is_known = match &course {
            Course::Endless => true,
            Course::Range { from, by, to } => {
                !from.is_dynamic()
                    && !by.is_dynamic()
                    && !to.as_ref().is_some_and(Value::is_dynamic)
            }
            Course::Items(items) => !items.is_dynamic(),
        };
        let (key, line) = ((std::ptr::from_ref(whole) as Site, scope.signature), self.line);
        if !is_known || self.lessons.kept_loops.contains(&key) {
            return self.keep(state, scope, whole, &course);
        }
        match self.unroll(take(state), scope, whole, &course) {
            Err(Stop::TooManyPaths) if self.forks > 0 && !self.lessons.joins_all => {
                Self::learn(!std::mem::replace(&mut self.lessons.joins_all, true))
            }
            Err(Stop::TooManyPaths) | Ok(None) => {
                self.line = line;
                Self::learn(self.lessons.kept_loops.insert(key))
            }
            unrolled => unrolled.map(Option::unwrap_or_default),
        }
    }

    /// `None` if the loop had better be kept.
    fn unroll(
        &mut self,
        state: State,
        scope: &Scope,
        whole: &Loop,
        course: &Course,
    ) -> Evaluated<Option<Vec<Exit>>> {
        let (start, line, scope) =
            (self.start(&state), self.line, &Scope { really_breaks: false, ..scope.clone() });
        let (statements, lookups, ended) = (self.code.statements, self.code.lookups, self.ended);
        let is_counted = matches!(course, Course::Range { to: Some(_), .. } | Course::Items(_));
        let mut counter =
            if let Course::Range { from, .. } = course { from.clone() } else { Value::Unset };
        let (mut live, mut done) = (vec![state], Vec::<Exit>::new());
        for turn in 0.. {
            let goes_on = match course {
                Course::Range { by, to: Some(to), .. } => {
                    let is_down = compare(Binary::Less, by, &0.into())? == Value::Bool(true);
                    compare(if is_down { Binary::AtLeast } else { Binary::AtMost }, &counter, to)?
                        == Value::Bool(true)
                }
                Course::Items(items) => {
                    items.parts().get(turn).map(|item| counter = item.clone()).is_some()
                }
                _ => true,
            };
            for mut state in take(&mut live) {
                self.line = line;
                self.spend(1)?;
                let exits = self.turn(&mut state, scope, whole, (&counter, goes_on), is_counted);
                let exits = self.survive(&state, exits)?;
                for (state, flow) in exits {
                    match flow {
                        Flow::Onward => live.push(state),
                        Flow::Break => done.push((state, Flow::Onward)),
                        other => done.push((state, other)),
                    }
                }
            }
            if live.is_empty() {
                break;
            }
            let written = self.code.statements - statements;
            let walks_data = self.code.lookups > lookups || matches!(course, Course::Items(_));
            let may_end_early = (self.ended > ended || !done.is_empty())
                && !live.iter().all(|state| state.is_case)
                && !walks_data;
            let is_long =
                written > 0 && turn >= MOST_TURNS[usize::from(!is_counted)] && !walks_data;
            if is_long
                || turn > 0 && written > MOST_STATEMENTS[usize::from(may_end_early)]
                || !is_counted && may_end_early
            {
                return Ok(None);
            } else if live.len() + done.len() > 64 {
                return Err(Stop::TooManyPaths);
            }
            if let Course::Range { by, .. } = course {
                counter = arithmetic(Binary::Add, &counter, by)?;
            }
        }
        self.rejoin(start, done).map(Some)
    }

    /// One turn of an unrolled loop. A path that goes on comes out `Onward`, and one that ends it with `Break`.
    fn turn(
        &mut self,
        state: &mut State,
        scope: &Scope,
        whole: &Loop,
        (counter, goes_on): (&Value, bool),
        is_counted: bool,
    ) -> Evaluated<Vec<Exit>> {
        if let Some(name) = whole.counter.as_ref().filter(|_| !matches!(counter, Value::Unset)) {
            self.set_variable(state, scope, name, counter.clone())?;
        }
        let condition = match &whole.condition {
            Some(condition) if goes_on => self.condition(state, scope, condition)?,
            _ => Value::Bool(goes_on),
        };
        if condition.is_dynamic() && !is_counted {
            let key = (std::ptr::from_ref(whole) as Site, scope.signature);
            return Self::learn(self.lessons.kept_loops.insert(key));
        }
        let mut exits = Vec::new();
        for (side, holds) in self.decide(take(state), &condition) {
            let start = self.start(&side);
            let own = if holds {
                self.block(side, scope, &whole.body)?
            } else {
                vec![(side, Flow::Break)]
            };
            let own = own
                .into_iter()
                .map(|(state, flow)| (state, if flow == Flow::Next { Flow::Onward } else { flow }));
            exits.extend(self.rejoin(start, own.collect())?);
        }
        Ok(exits)
    }

    /// Writes a residual loop. Its body is tried until all that it changes has a home outside it.
    fn keep(
        &mut self,
        state: &mut State,
        scope: &Scope,
        whole: &Loop,
        course: &Course,
    ) -> Evaluated<Vec<Exit>> {
        let over = match course {
            Course::Endless => Over::Nothing,
            Course::Items(items) => Over::Items(self.lift(state, items)?),
            Course::Range { from, by, to } => Over::Range(
                self.lift(state, from)?,
                self.lift(state, by)?,
                to.as_ref().map(|to| self.lift(state, to)).transpose()?,
            ),
        };
        let (line, scope) = (self.line, &Scope { really_breaks: true, ..scope.clone() });
        let counter = whole.counter.as_ref().and_then(|name| {
            let key = Key::Named(name.clone());
            Some((state.owner(&scope.frame, &key)?, key))
        });
        let mut changes = Changes {
            first_new: self.objects_made,
            written: counter.iter().cloned().collect(),
            ..Changes::default()
        };
        loop {
            let (before, mut entry) = (self.code.clone(), state.clone());
            self.line = line;
            self.spend(before.statements / 16)?;
            let housed = self.house(&mut entry, &changes)?;
            let mut inside = entry.clone();
            (inside.block, inside.tests, inside.is_case) =
                (self.code.new_block(), entry.tests + 1, false);
            let (body, counter) = (
                inside.block,
                counter.as_ref().map(|(id, key)| entry.object(*id).homes[key].clone()),
            );
            self.code.changes.push(changes.clone());
            let condition = self.loop_body(inside, scope, whole)?;
            let found = self.code.changes.pop().expect("the loop is open");
            if found != changes {
                (changes, self.code) = (found, before);
                continue;
            }
            self.line = line;
            self.emit_node(
                &entry,
                Node::Loop(Loop { counter, over, condition, body: Vec::new() }, body),
            );
            for (id, key) in housed {
                let home = entry.object_mut(id).homes.remove(&key);
                self.code.changing.remove(&home.expect("the cell has a home"));
            }
            // A run may have returned from inside it.
            entry.tests += 1;
            return Ok(vec![(entry, Flow::Onward)]);
        }
    }

    /// Moves what a loop changes into residual variables, and lists the cells that had none.
    fn house(&mut self, state: &mut State, changes: &Changes) -> Evaluated<Vec<(usize, Key)>> {
        let mut housed = Vec::new();
        let is_new_key = |state: &State, id, key| {
            matches!(state.object(id).form, Form::Table(_))
                && !state.object(id).cells.contains_key(key)
        };
        let grown = changes
            .written
            .iter()
            .filter(|(id, key)| state.objects.contains_key(id) && is_new_key(state, *id, key))
            .map(|it| it.0);
        for id in Vec::from_iter(changes.escaped.iter().copied().chain(grown)) {
            self.escape(state, id)?;
        }
        for (id, key) in &changes.written {
            let object = state.object(*id).clone();
            if object.escaped.is_some() {
                continue;
            }
            self.will_change(state, *id)?;
            self.code.note_write(*id, key);
            let home = match (object.homes.get(key), key, &object.form) {
                (Some(home), ..) => home.clone(),
                (None, key, form) => {
                    let home: Name =
                        self.fresh(if let (Key::Named(name), Form::Frame { .. }) = (key, form) {
                            name
                        } else {
                            "entry"
                        });
                    self.assign_residual(state, &home, &object.get(key))?;
                    self.code.changing.insert(home.clone());
                    housed.push((*id, key.clone()));
                    home
                }
            };
            let object = state.object_mut(*id);
            object.cells.insert(key.clone(), Value::variable(&home));
            object.homes.insert(key.clone(), home);
        }
        Ok(housed)
    }

    /// Writes the body, and gives the condition if that is one expression.
    fn loop_body(
        &mut self,
        mut state: State,
        scope: &Scope,
        whole: &Loop,
    ) -> Evaluated<Option<Expr>> {
        let first_block = state.block;
        let condition = whole
            .condition
            .as_ref()
            .map_or(Ok(Value::Bool(true)), |test| self.condition(&mut state, scope, test));
        let Some(condition) = self.survive(&state, condition.map(|value| vec![value]))?.pop()
        else {
            return Ok(None);
        };
        let mut test = condition.plain().filter(|test| *test != Expr::Bool(true));
        if state.block != first_block || !self.code.blocks[first_block].is_empty() {
            let leave = |test: Expr| {
                StmtKind::If(
                    test.negated(),
                    vec![crate::Stmt { line: self.line, kind: StmtKind::Break }],
                    Vec::new(),
                )
            };
            test.take().map(leave).into_iter().for_each(|kind| self.emit(&state, kind));
        }
        let exits = self.block(state, scope, &whole.body)?;
        // Only a procedure of its own can return from inside a loop.
        if exits.iter().any(|exit| exit.1 != Flow::Onward) {
            return Self::learn(self.lessons.outlined.insert(scope.signature));
        }
        Ok(test)
    }
}
