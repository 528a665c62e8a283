//! Executes statements. One state goes in, and each path that reaches the end comes out.

use super::heap::{Form, Key, State};
use super::paths::Start;
use super::{Evaluator, Scope};
use crate::library::{Evaluated, Stop, Value, fail, refuse};
use crate::syntax::{Expr, Name, Stmt, StmtKind};
use std::mem::take;

/// The most paths that may be open at once.
const MOST_PATHS: usize = 96;

/// How a path leaves a statement, where the residual code has no jump for it.
#[derive(Clone, PartialEq)]
pub enum Flow {
    Onward,
    Break,
    Next,
    Return(Value),
}

pub type Exit = (State, Flow);

pub fn nothing() -> Value {
    Value::sequence(Vec::new())
}

impl Evaluator<'_> {
    pub fn block(&mut self, state: State, scope: &Scope, block: &[Stmt]) -> Evaluated<Vec<Exit>> {
        let (mut live, mut left) = (vec![(state, Flow::Onward)], Vec::new());
        for stmt in block {
            let mut next = Vec::new();
            for (mut state, _) in live {
                self.line = stmt.line;
                let exits = self.deeper(|this| this.statement(&mut state, scope, stmt));
                for exit in self.survive(&state, exits)? {
                    if exit.1 == Flow::Onward { next.push(exit) } else { left.push(exit) }
                }
            }
            live = next;
            if live.len() + left.len() > MOST_PATHS {
                return Err(Stop::TooManyPaths);
            }
        }
        left.append(&mut live);
        Ok(left)
    }

    /// Joins the paths of a construct, unless some have yet to reach the place that they jump to.
    pub fn rejoin(&mut self, start: Start, exits: Vec<Exit>) -> Evaluated<Vec<Exit>> {
        if exits.iter().any(|exit| exit.1 != Flow::Onward) {
            return Ok(exits);
        }
        let paths = exits.into_iter().map(|exit| (exit.0, Value::Unset)).collect();
        Ok(self.join(start, paths, false)?.into_iter().map(|path| (path.0, Flow::Onward)).collect())
    }

    fn statement(&mut self, state: &mut State, scope: &Scope, stmt: &Stmt) -> Evaluated<Vec<Exit>> {
        let start = self.start(state);
        let flow = match &stmt.kind {
            StmtKind::Assign(_, value) | StmtKind::Evaluate(value) | StmtKind::Return(value) => {
                let (mut paths, mut exits) =
                    (self.evaluate_apart(state, scope, value)?, Vec::new());
                match &stmt.kind {
                    StmtKind::Return(_) => {}
                    StmtKind::Evaluate(_) => {
                        paths = self.join(
                            start,
                            paths.into_iter().map(|path| (path.0, Value::Unset)).collect(),
                            false,
                        )?
                    }
                    _ => paths = self.join(start, paths, false)?,
                }
                for (mut state, value) in paths {
                    let own = self.use_value(&mut state, scope, stmt, value);
                    exits.extend(self.survive(&state, own)?);
                }
                return Ok(exits);
            }
            StmtKind::If(condition, then, otherwise) => {
                let (condition, mut exits) = (self.condition(state, scope, condition)?, Vec::new());
                for (side, holds) in self.decide(take(state), &condition) {
                    exits.extend(self.block(side, scope, if holds { then } else { otherwise })?);
                }
                return if condition.is_dynamic() { self.rejoin(start, exits) } else { Ok(exits) };
            }
            StmtKind::Loop(whole) => return self.whole_loop(state, scope, whole),
            StmtKind::Break | StmtKind::Next if scope.really_breaks => {
                return self.end(state, stmt.kind.clone());
            }
            StmtKind::Break => Flow::Break,
            StmtKind::Next => Flow::Next,
            StmtKind::Error(parts) => return self.raise(state, scope, parts),
            StmtKind::Overwrite(name, value) => {
                let (value, target) =
                    (self.evaluate(state, scope, value)?, self.read(state, &scope.frame, name)?);
                self.overwrite(state, &target, &value).map(|()| Flow::Onward)?
            }
            StmtKind::Declare(name, bounds) => {
                self.declare(state, scope, name, bounds).map(|()| Flow::Onward)?
            }
        };
        Ok(vec![(take(state), flow)])
    }

    fn use_value(
        &mut self,
        state: &mut State,
        scope: &Scope,
        stmt: &Stmt,
        value: Value,
    ) -> Evaluated<Vec<Exit>> {
        self.line = stmt.line;
        let flow = match &stmt.kind {
            StmtKind::Return(_) if scope.really_returns => {
                return self.really_return(state, scope, &value);
            }
            StmtKind::Return(_) => Flow::Return(value),
            StmtKind::Assign(targets, _) => {
                self.assign_all(state, scope, targets, value).map(|()| Flow::Onward)?
            }
            _ => Flow::Onward,
        };
        Ok(vec![(take(state), flow)])
    }

    pub fn really_return(
        &mut self,
        state: &mut State,
        scope: &Scope,
        value: &Value,
    ) -> Evaluated<Vec<Exit>> {
        let result = self.lift(state, value)?;
        for name in &scope.outputs {
            let held = state.held(&scope.frame, name);
            self.assign_residual(state, name, &held)?;
        }
        self.end(state, StmtKind::Return(result))
    }

    fn raise(&mut self, state: &mut State, scope: &Scope, parts: &[Expr]) -> Evaluated<Vec<Exit>> {
        let values = self.in_order(state, scope, parts.iter())?;
        let parts = self.lift_all(state, &values)?;
        if state.tests > 0 || values.iter().any(Value::has_dynamic) {
            return self.end(state, StmtKind::Error(parts));
        }
        let mut words = parts.iter().map(|part| {
            if let Expr::Text(text) = part { text.to_string() } else { part.to_string() }
        });
        let first = words.next().unwrap_or_else(|| "error".into());
        let fill = |message: String, (word, number): (String, usize)| match format!("%{number}") {
            mark if message.contains(&mark) => message.replace(&mark, &word),
            _ => format!("{message}, {word}"),
        };
        Err(Stop::Failed(words.zip(1..).fold(first, fill), true))
    }

    fn assign_all(
        &mut self,
        state: &mut State,
        scope: &Scope,
        targets: &[Expr],
        value: Value,
    ) -> Evaluated<()> {
        if let [target] = targets {
            return self.assign(state, scope, target, value);
        }
        let items = match &value {
            Value::Sequence(items) if items.len() == targets.len() => {
                self.bind(state, value.clone(), "t").parts().to_vec()
            }
            Value::Dynamic(several) => {
                let names = Vec::from_iter(targets.iter().map(|_| Expr::Name(self.fresh("t"))));
                self.emit(state, StmtKind::Assign(names.clone(), (**several).clone()));
                names.into_iter().map(Value::from).collect()
            }
            _ => {
                return fail(format!(
                    "{} does not give a value to each of {} names",
                    value.describe(),
                    targets.len()
                ));
            }
        };
        targets
            .iter()
            .zip(items)
            .try_for_each(|(target, item)| self.assign(state, scope, target, item))
    }

    fn assign(
        &mut self,
        state: &mut State,
        scope: &Scope,
        target: &Expr,
        value: Value,
    ) -> Evaluated<()> {
        let (base, indices) = match target {
            Expr::Name(name) => return self.assign_name(state, scope, name, value),
            Expr::Index(base, indices) => (&**base, indices),
            _ => return refuse(format!("`{target}` cannot be assigned to")),
        };
        // The indices may call something, and what they read comes after the value.
        let value = if indices.iter().all(|index| index.parts().is_empty()) {
            value
        } else {
            self.bind(state, value, "t")
        };
        let indices =
            super::expressions::flattened(self.in_order(state, scope, indices.iter())?)?;
        let (whole, hint) = match base {
            Expr::Name(name) if matches!(state.held(&scope.frame, name), Value::Unset) => {
                let table = Value::Object(self.make(
                    state,
                    Form::Table(Default::default()),
                    Default::default(),
                ));
                self.set_variable(state, scope, name, table)?;
                (self.read(state, &scope.frame, name)?, &**name)
            }
            Expr::Name(name) => (self.read(state, &scope.frame, name)?, &**name),
            _ => (self.evaluate(state, scope, base)?, "entry"),
        };
        match self.store(state, &whole, &indices, value, hint)? {
            Some(new_list) => self.assign(state, scope, base, new_list),
            None => Ok(()),
        }
    }

    fn assign_name(
        &mut self,
        state: &mut State,
        scope: &Scope,
        name: &Name,
        value: Value,
    ) -> Evaluated<()> {
        let owner = state.owner(&scope.frame, &Key::Named(name.clone()));
        let held = self.as_now(state, state.held(&scope.frame, name));
        let holds_array = self.is_known_array(state, &held) || self.code.is_array(&held);
        if holds_array
            && owner.is_some_and(|frame| state.is_parameter(frame, name))
            && !scope.outputs.contains(name)
        {
            return self.overwrite(state, &held, &value);
        }
        self.set_variable(state, scope, name, value)
    }

    pub fn set_variable(
        &mut self,
        state: &mut State,
        scope: &Scope,
        name: &Name,
        value: Value,
    ) -> Evaluated<()> {
        let key = Key::Named(name.clone());
        let Some(frame) = state.owner(&scope.frame, &key) else {
            return refuse(format!("`{name}` is not a variable"));
        };
        self.write(state, (frame, key), value, name)
    }
}
