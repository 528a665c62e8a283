//! What is known on one path: its variables, arrays and tables. A copy shares all that it does not change.

use super::site::Site;
use crate::library::{Handle, Rank, Value};
use crate::syntax::{Expr, Name, Proc};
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
    pub lent_to: Option<Site>,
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
    /// Adds an object, and now and then drops those that nothing owns.
    pub fn add(&mut self, handle: &Handle, form: Form, cells: BTreeMap<Key, Value>) {
        if self.objects.len() > 2 * self.kept + 64 {
            self.objects.retain(|_, object| object.owners.strong_count() > 0);
            self.kept = self.objects.len();
        }
        let owners = Rc::downgrade(handle);
        let object =
            Object { form, cells, homes: BTreeMap::new(), escaped: None, lent_to: None, owners };
        self.objects.insert(**handle, object.into());
    }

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
