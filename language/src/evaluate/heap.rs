//! What is known on one path: its variables, arrays and tables. A copy shares all that it does not change.

use super::Evaluator;
use crate::library::{Evaluated, Handle, Number, Rank, Stop, Value, fail, refuse};
use crate::syntax::{Expr, Name, Proc, StmtKind};
use gefamily_algebra::{Dense, Rational};
use std::collections::BTreeMap;
use std::rc::{Rc, Weak};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Key {
    /// An entry of an array, counted along its rows.
    At(usize),
    /// A variable, or the spelling of a table's key.
    Named(Name),
}

impl Key {
    /// The key as the name of a variable, if it reads as one.
    pub fn as_variable(&self) -> Option<Name> {
        let Key::Named(spelling) = self else { return None };
        let word = spelling.trim_matches(['"', '\'']);
        let is_word = word.starts_with(|c: char| c.is_ascii_alphabetic())
            && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        is_word.then(|| word.into())
    }
}

#[derive(Clone)]
pub enum Form {
    Frame {
        parent: Option<Handle>,
        procedure: Option<Arc<Proc>>,
    },
    /// The first and last index of each dimension. Entries without a cell are zero.
    Array(Rank, Vec<(i64, i64)>),
    Table(BTreeMap<Name, Expr>),
}

#[derive(Clone)]
pub struct Object {
    pub form: Form,
    pub cells: BTreeMap<Key, Value>,
    /// The residual variables of those cells that a residual loop changes.
    pub homes: BTreeMap<Key, Name>,
    /// The residual variable that holds it, once it exists at run time. Its cells are then stale.
    pub escaped: Option<Name>,
    /// The residual procedure that has only a copy of it, and so must not change it.
    pub lent_to: Option<super::Site>,
    owners: Weak<usize>,
}

impl Object {
    pub fn get(&self, key: &Key) -> Value {
        let blank = || if matches!(self.form, Form::Array(..)) { 0.into() } else { Value::Unset };
        self.cells.get(key).cloned().unwrap_or_else(blank)
    }
}

/// What a path knows from its tests.
#[derive(Clone, PartialEq)]
pub enum Fact {
    /// A variable has this value.
    Is(Name, Value),
    /// An irreducible polynomial in one unknown is zero, or is not.
    Vanishes(Name, Dense<Rational>, bool),
    /// A condition on variables that never change holds, or does not.
    Holds(Expr, bool),
}

#[derive(Clone, Default)]
pub struct State {
    pub objects: BTreeMap<usize, Rc<Object>>,
    /// The block of residual code that this path writes to.
    pub block: usize,
    /// How many dynamic tests it depends on.
    pub tests: usize,
    /// Whether the last of them compared something with a known value.
    pub is_case: bool,
    pub facts: Vec<Fact>,
    /// How many objects there were after the last sweep.
    kept: usize,
}

impl State {
    pub fn object(&self, id: usize) -> &Rc<Object> {
        &self.objects[&id]
    }

    pub fn object_mut(&mut self, id: usize) -> &mut Object {
        Rc::make_mut(self.objects.get_mut(&id).expect("a handle has its object"))
    }

    /// The frame that has a variable.
    pub fn owner(&self, frame: &Handle, key: &Key) -> Option<usize> {
        let mut id = **frame;
        while !self.object(id).cells.contains_key(key) {
            let Form::Frame { parent: Some(parent), .. } = &self.object(id).form else {
                return None;
            };
            id = **parent;
        }
        Some(id)
    }

    pub fn is_parameter(&self, frame: usize, name: &Name) -> bool {
        matches!(&self.object(frame).form, Form::Frame { procedure: Some(own), .. } if own.params.iter().any(|param| param.name == *name))
    }

    /// What a variable holds, which may be nothing.
    pub fn held(&self, frame: &Handle, name: &Name) -> Value {
        let key = Key::Named(name.clone());
        self.owner(frame, &key).map_or(Value::Unset, |id| self.object(id).get(&key))
    }
}

impl Evaluator<'_> {
    pub fn make(&mut self, state: &mut State, form: Form, cells: BTreeMap<Key, Value>) -> Handle {
        if state.objects.len() > 2 * state.kept + 64 {
            state.objects.retain(|_, object| object.owners.strong_count() > 0);
            state.kept = state.objects.len();
        }
        let handle = Handle::new(self.objects_made);
        self.objects_made += 1;
        let owners = Rc::downgrade(&handle);
        let object =
            Object { form, cells, homes: BTreeMap::new(), escaped: None, lent_to: None, owners };
        state.objects.insert(*handle, object.into());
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
