//! Closures that must exist at run time, because it is not known which one a variable holds.

use super::Evaluator;
use super::heap::{Form, Key, State};
use super::site::{Site, site};
use crate::library::{Evaluated, Handle, Value, refuse};
use crate::syntax::{Expr, Kind, Name, Param, Proc, Stmt, StmtKind, closed};
use std::collections::HashSet;
use std::sync::Arc;

/// A variable of the source: its procedure and its name.
fn variable(state: &State, frame: usize, key: &Key) -> Option<(Site, Key)> {
    let Form::Frame { procedure: Some(procedure), .. } = &state.object(frame).form else {
        return None;
    };
    Some((site(procedure), key.clone()))
}

impl Evaluator<'_> {
    /// A residual procedure, or an arrow that passes it what was captured.
    pub fn lift_closure(
        &mut self,
        state: &mut State,
        closure: &Value,
        procedure: &Arc<Proc>,
    ) -> Evaluated<Expr> {
        let mut shared = Vec::new();
        for (frame, key) in self.escape_reachable(state, closure)? {
            let is_shared =
                variable(state, frame, &key).is_some_and(|it| self.lessons.shared.contains(&it));
            self.code.captured.insert((frame, key.clone()));
            match state.object(frame).homes.get(&key).cloned() {
                Some(home) if is_shared => {
                    state.object_mut(frame).cells.insert(key, Value::variable(&home));
                    shared.push(home);
                }
                Some(_) => self.check_captured(state, frame, &key)?,
                None => {}
            }
        }
        let names = Vec::from_iter(procedure.params.iter().map(|param| self.fresh(&param.name)));
        let arguments = Vec::from_iter(names.iter().map(Value::variable));
        let (values, signature) = self.abstracted(state, closure, procedure, &arguments)?;
        let (name, passed) = self.specialised(state, procedure, &values, &signature)?;
        if passed.len() == names.len() {
            return Ok(Expr::Name(name));
        }
        let arrow = self.arrow(names, Expr::Call(Expr::Name(name.clone()).into(), passed));
        let mut copied = arrow.free.clone();
        copied.retain(|own| *own != name && !shared.contains(own));
        if self.code.changes.is_empty() || copied.is_empty() {
            return Ok(Expr::Proc(arrow));
        }
        // The next turn of a loop assigns these again, so the closure needs its own.
        let values = copied.iter().cloned().map(Expr::Name).collect();
        Ok(Expr::Call(Expr::Proc(self.arrow(copied, Expr::Proc(arrow))).into(), values))
    }

    fn arrow(&self, names: Vec<Name>, value: Expr) -> Arc<Proc> {
        let params = names.into_iter().map(|name| Param { name, kind: Kind::Any }).collect();
        let body = vec![Stmt { line: self.line, kind: StmtKind::Return(value) }];
        closed(Proc { line: self.line, params, body, ..Proc::default() }, &|_| true).into()
    }

    /// Starts again if a variable changes while a residual closure has only its value.
    pub fn check_captured(&mut self, state: &State, frame: usize, key: &Key) -> Evaluated<()> {
        let is_captured =
            !self.code.captured.is_empty() && self.code.captured.contains(&(frame, key.clone()));
        match is_captured.then(|| variable(state, frame, key)).flatten() {
            Some(variable) if !self.lessons.shared.contains(&variable) => {
                Self::learn(self.lessons.shared.insert(variable))
            }
            _ => Ok(()),
        }
    }

    /// Gives a residual variable to each one of a new frame that changes under a residual closure.
    pub fn house_shared(&mut self, state: &mut State, frame: &Handle) -> Evaluated<()> {
        if self.lessons.shared.is_empty() {
            return Ok(());
        }
        for (key, value) in state.object(**frame).cells.clone() {
            if variable(state, **frame, &key).is_none_or(|it| !self.lessons.shared.contains(&it)) {
                continue;
            } else if !self.code.changes.is_empty() {
                return refuse(
                    "a closure that is made in a loop and chosen at run time reads a variable that changes later; give it the value as an argument",
                );
            }
            let home = self.fresh(key.as_variable().as_deref().unwrap_or("shared"));
            self.code.changing.insert(home.clone());
            self.assign_residual(state, &home, &value)?;
            state.object_mut(**frame).homes.insert(key, home);
        }
        Ok(())
    }

    /// Makes every array and table that a value can reach exist at run time. It lists the variables
    /// that closures on the way have captured.
    pub fn escape_reachable(
        &mut self,
        state: &mut State,
        value: &Value,
    ) -> Evaluated<Vec<(usize, Key)>> {
        let (mut waiting, mut seen, mut captured) =
            (vec![value.clone()], HashSet::new(), Vec::new());
        while let Some(value) = waiting.pop() {
            match &value {
                Value::Object(id) if !self.globals.objects.contains_key(id) => {
                    _ = self.escape(state, **id)?
                }
                Value::Closure(procedure, frame) => {
                    for key in procedure.free.iter().map(|name| Key::Named(name.clone())) {
                        if let Some(owner) = state
                            .owner(frame, &key)
                            .filter(|owner| seen.insert((*owner, key.clone())))
                        {
                            waiting.push(state.object(owner).get(&key));
                            captured.push((owner, key));
                        }
                    }
                }
                _ => waiting.extend(value.parts().iter().cloned()),
            }
        }
        Ok(captured)
    }
}
