//! Walks over the arguments of a call, to find its signature or to copy them.

use super::Evaluator;
use super::heap::{Form, Key, State};
use super::signature::{Leaf, Signature};
use super::site::{Site, site};
use crate::library::{Evaluated, Handle, Number, Rank, Value};
use crate::syntax::Name;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

/// A visit to an object is slow, and an endless recursion may add one to its arguments in each call.
/// So that it ends soon, a visit costs a step more for each so many calls that are open.
const CALLS_FOR_A_STEP: usize = 32;

/// Copies values out of a state, leaf by leaf.
pub struct Walk<'w> {
    from: &'w State,
    /// Where the copies of objects go, and what replaces each leaf. Without it, nothing is copied.
    into: Option<(&'w mut State, std::vec::IntoIter<Value>, Site)>,
    skeleton: DefaultHasher,
    leaves: Vec<Leaf>,
    seen: HashMap<(usize, Site), (usize, Handle)>,
}

impl<'w> Walk<'w> {
    pub fn new(
        from: &'w State,
        into: Option<(&'w mut State, std::vec::IntoIter<Value>, Site)>,
    ) -> Walk<'w> {
        Walk {
            from,
            into,
            skeleton: DefaultHasher::new(),
            leaves: Vec::new(),
            seen: HashMap::new(),
        }
    }
}

impl Evaluator<'_> {
    /// The signature of a closure and its arguments, which come in that order.
    pub fn signature(
        &mut self,
        state: &State,
        values: &[Value],
        hints: &[Name],
    ) -> Evaluated<Signature> {
        let (mut walk, mut outlines, mut whole) =
            (Walk::new(state, None), Vec::new(), DefaultHasher::new());
        for (value, hint) in values.iter().zip(hints) {
            self.walk(&mut walk, value, hint)?;
            outlines.push(std::mem::take(&mut walk.skeleton).finish());
        }
        outlines.hash(&mut whole);
        let (skeleton, mut leaves) = (whole.finish(), walk.leaves);
        for (position, leaf) in leaves.iter_mut().enumerate() {
            leaf.is_passed |= self.lessons.passed_numbers.contains(&(skeleton, position));
            match (&leaf.value, leaf.is_passed) {
                (Value::Dynamic(expr), _) if self.code.rank(expr) != Rank::Scalar => {
                    (self.code.rank(expr) as u8).hash(&mut whole)
                }
                (_, true) => '_'.hash(&mut whole),
                (known, false) => format!("{known:?}").hash(&mut whole),
            }
        }
        Ok(Signature { hash: whole.finish(), skeleton, outlines, leaves })
    }

    pub fn walk(&mut self, walk: &mut Walk, value: &Value, hint: &Name) -> Evaluated {
        self.deeper(|this| match &this.as_now(walk.from, value.clone()) {
            leaf @ (Value::Number(Number::Exact(_) | Number::Float(_))
            | Value::Bool(_)
            | Value::Dynamic(_)) => {
                '#'.hash(&mut walk.skeleton);
                walk.leaves.push(Leaf {
                    value: leaf.clone(),
                    is_passed: leaf.is_dynamic(),
                    hint: hint.clone(),
                });
                Ok(walk.into.as_mut().and_then(|into| into.1.next()).unwrap_or(Value::Unset))
            }
            group @ (Value::List(_) | Value::Sequence(_) | Value::Pair(..)) => {
                (std::mem::discriminant(group), group.parts().len()).hash(&mut walk.skeleton);
                Ok(group.with_parts(
                    group
                        .parts()
                        .iter()
                        .map(|part| this.walk(walk, part, hint))
                        .collect::<Evaluated<_>>()?,
                ))
            }
            Value::Object(id) if this.globals.objects.contains_key(id) => {
                ('g', id).hash(&mut walk.skeleton);
                Ok(value.clone())
            }
            Value::Object(id) => {
                let object = walk.from.object(**id);
                match &object.form {
                    Form::Array(rank, bounds) => (*rank as u8, bounds).hash(&mut walk.skeleton),
                    _ => 't'.hash(&mut walk.skeleton),
                }
                let cells = Vec::from_iter(
                    object.cells.iter().map(|(key, value)| (key.clone(), value.clone())),
                );
                this.walk_cells(walk, (id, 0), object.form.clone(), cells, hint).map(Value::Object)
            }
            Value::Closure(procedure, frame) => {
                site(procedure).hash(&mut walk.skeleton);
                let captured = |name: &Name| {
                    let key = Key::Named(name.clone());
                    let owner = walk
                        .from
                        .owner(frame, &key)
                        .filter(|owner| *owner != *this.global_frame)?;
                    Some((key.clone(), walk.from.object(owner).get(&key)))
                };
                let cells = Vec::from_iter(procedure.free.iter().filter_map(captured));
                let form = Form::Frame { parent: Some(this.global_frame.clone()), procedure: None };
                let frame = if cells.is_empty() {
                    this.global_frame.clone()
                } else {
                    this.walk_cells(walk, (frame, site(procedure)), form, cells, hint)?
                };
                Ok(Value::Closure(procedure.clone(), frame))
            }
            other => {
                other.plain().map(|expr| expr.to_string()).hash(&mut walk.skeleton);
                Ok(other.clone())
            }
        })
    }

    /// An object, or the variables that a closure takes from a frame. Either may lead back to itself.
    fn walk_cells(
        &mut self,
        walk: &mut Walk,
        (id, user): (&Handle, Site),
        form: Form,
        cells: Vec<(Key, Value)>,
        hint: &Name,
    ) -> Evaluated<Handle> {
        self.spend(self.active.len() / CALLS_FOR_A_STEP)?;
        if let Some((number, copy)) = walk.seen.get(&(**id, user)) {
            ('@', number).hash(&mut walk.skeleton);
            return Ok(copy.clone());
        }
        let copy = walk
            .into
            .as_mut()
            .map_or_else(|| id.clone(), |into| self.make(into.0, form, Default::default()));
        walk.seen.insert((**id, user), (walk.seen.len(), copy.clone()));
        cells.len().hash(&mut walk.skeleton);
        for (key, value) in cells {
            key.hash(&mut walk.skeleton);
            let own =
                self.walk(walk, &value, &key.as_variable().unwrap_or_else(|| hint.clone()))?;
            walk.into.iter_mut().for_each(|into| {
                _ = into.0.object_mut(*copy).cells.insert(key.clone(), own.clone())
            });
        }
        walk.into.iter_mut().for_each(|into| into.0.object_mut(*copy).lent_to = Some(into.2));
        Ok(copy)
    }
}
