//! Makes, reads and changes the variables, arrays and tables of a path.

use super::Evaluator;
use super::heap::{Form, Key, State};
use crate::library::{Evaluated, Handle, Number, Stop, Value, fail, refuse};
use crate::syntax::{Expr, Name, Proc, StmtKind};
use std::collections::BTreeMap;
use std::sync::Arc;

impl Evaluator<'_> {
    pub fn make(&mut self, state: &mut State, form: Form, cells: BTreeMap<Key, Value>) -> Handle {
        let handle = Handle::new(self.objects_made);
        self.objects_made += 1;
        state.add(&handle, form, cells);
        handle
    }

    /// A frame in which these variables have no value yet.
    pub fn frame<'n>(
        &mut self,
        state: &mut State,
        parent: &Handle,
        procedure: Option<&Arc<Proc>>,
        names: impl Iterator<Item = &'n Name>,
    ) -> Handle {
        let cells = names.map(|name| (Key::Named(name.clone()), Value::Unset)).collect();
        self.make(
            state,
            Form::Frame { parent: Some(parent.clone()), procedure: procedure.cloned() },
            cells,
        )
    }

    /// A variable's value. As in Maple, a local that has none stands for itself.
    pub fn read(&mut self, state: &State, frame: &Handle, name: &Name) -> Evaluated {
        let key = Key::Named(name.clone());
        let owner = state.owner(frame, &key);
        match owner.map_or(Value::Unset, |id| state.object(id).get(&key)) {
            Value::Unset if owner.is_some_and(|id| state.is_parameter(id, name)) => {
                fail(format!("the parameter `{name}` was given no value"))
            }
            Value::Unset => Ok(Value::Number(Number::symbol(name))),
            value => Ok(self.as_now(state, value)),
        }
    }

    /// A stored value in the light of what has happened since.
    pub fn as_now(&mut self, state: &State, value: Value) -> Value {
        match &value {
            Value::Object(id) => {
                state.object(**id).escaped.as_ref().map_or(value.clone(), Value::variable)
            }
            Value::Dynamic(expr) if !state.facts.is_empty() => {
                self.settled(state, expr).unwrap_or(value)
            }
            _ => value,
        }
    }

    /// Makes sure that an object may change, and notes that it does.
    pub fn will_change(&mut self, state: &State, id: usize) -> Evaluated<()> {
        self.oldest_change = self.oldest_change.min(id);
        let object = state.object(id);
        if !self.is_running() && self.globals.objects.contains_key(&id) {
            return refuse(
                "changing an array or a table that is defined outside the procedures cannot be specialised",
            );
        }
        match (object.lent_to, &object.form) {
            (None, _) => Ok(()),
            (_, Form::Frame { .. }) => refuse(
                "a procedure that stays a procedure, such as a recursive one, assigns to a variable of the procedure \
                 around it; keep that value in an array, or return it",
            ),
            (Some(site), _) => {
                self.lessons.changes_objects.insert(site);
                Err(Stop::Restart)
            }
        }
    }

    /// Changes a variable, or an entry of an object that has not escaped.
    pub fn write(
        &mut self,
        state: &mut State,
        (id, key): (usize, Key),
        value: Value,
        hint: &str,
    ) -> Evaluated<()> {
        self.will_change(state, id)?;
        self.check_captured(state, id, &key)?;
        self.code.note_write(id, &key);
        let value = match state.object(id).homes.get(&key).cloned() {
            None => self.bind(state, value, hint),
            Some(home) => {
                let is_home = matches!(value, Value::Dynamic(_) | Value::Object(_));
                let value = if is_home { value } else { self.bind(state, value, hint) };
                self.assign_residual(state, &home, &value)?;
                if is_home { Value::variable(&home) } else { value }
            }
        };
        state.object_mut(id).cells.insert(key, value);
        Ok(())
    }

    /// Gives a residual variable a value, unless there is none.
    pub fn assign_residual(
        &mut self,
        state: &mut State,
        name: &Name,
        value: &Value,
    ) -> Evaluated<()> {
        if !matches!(value, Value::Unset) {
            let expr = self.lift(state, value)?;
            self.code.classify(name, &expr);
            self.emit(state, StmtKind::Assign(vec![Expr::Name(name.clone())], expr));
        }
        Ok(())
    }
}
