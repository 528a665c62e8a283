//! Turns known values into residual code.

use super::Evaluator;
use super::heap::{Form, Key, State};
use crate::library::{Evaluated, Rank, Stop, Value, refuse};
use crate::syntax::{Binary, Builtin, Expr, Name, StmtKind};

impl Evaluator<'_> {
    /// An expression for the value itself. Its arrays and tables exist at run time from here on.
    pub fn lift(&mut self, state: &mut State, value: &Value) -> Evaluated<Expr> {
        self.deeper(|this| match value {
            Value::Object(id) if this.is_running() => this.literal(state, **id),
            Value::Object(id) => this.escape(state, **id).map(Expr::Name),
            Value::Closure(procedure, _) if this.is_running() => Ok(Expr::Proc(procedure.clone())),
            Value::Closure(procedure, _) => this.lift_closure(state, value, procedure),
            Value::List(_) | Value::Sequence(_) | Value::Pair(..) => {
                Ok(value.of_parts(this.lift_all(state, value.parts())?))
            }
            Value::Dynamic(_) => {
                Ok(this.as_now(state, value.clone()).plain().unwrap_or(Expr::NOTHING))
            }
            _ => Ok(value.plain().unwrap_or(Expr::NOTHING)),
        })
    }

    pub fn lift_all(&mut self, state: &mut State, values: &[Value]) -> Evaluated<Vec<Expr>> {
        values.iter().map(|value| self.lift(state, value)).collect()
    }

    /// An expression for a value that will only be read, so that a copy of an array serves.
    pub fn snapshot(&mut self, state: &mut State, value: &Value) -> Evaluated<Expr> {
        match value {
            Value::Object(id) if state.object(**id).escaped.is_none() => self.literal(state, **id),
            _ => self.lift(state, value),
        }
    }

    /// Makes an object exist at run time, and gives its variable.
    pub fn escape(&mut self, state: &mut State, id: usize) -> Evaluated<Name> {
        if let Some(name) = &state.object(id).escaped {
            return Ok(name.clone());
        } else if let Some(site) = state.object(id).lent_to {
            self.lessons.changes_objects.insert(site);
            return Err(Stop::Restart);
        }
        for changes in self.code.changes.iter_mut().filter(|changes| id < changes.first_new) {
            changes.escaped.insert(id);
        }
        let literal = self.literal(state, id)?;
        let name = match self.code.escapes.get(&id) {
            Some(name) => name.clone(),
            None => self.fresh(&holder(state, id)),
        };
        self.code.escapes.insert(id, name.clone());
        self.code.classify(&name, &literal);
        self.emit(state, StmtKind::Assign(vec![Expr::Name(name.clone())], literal));
        state.object_mut(id).escaped = Some(name.clone());
        Ok(name)
    }

    /// An expression that makes a copy of an object.
    fn literal(&mut self, state: &mut State, id: usize) -> Evaluated<Expr> {
        let object = state.object(id).clone();
        let (rank, bounds) = match &object.form {
            Form::Array(rank, bounds) => (*rank, bounds),
            Form::Frame { .. } => return refuse("a frame of variables is no value"),
            Form::Table(keys) => {
                let mut entries = Vec::new();
                for (spelling, key) in keys {
                    let value = self.lift(state, &object.get(&Key::Named(spelling.clone())))?;
                    entries.push(Expr::binary(Binary::Equal, key.clone(), value));
                }
                return Ok(Expr::call(Builtin::Table, vec![Expr::List(entries)]));
            }
        };
        let sizes = Vec::from_iter(bounds.iter().map(|(first, last)| (last - first + 1) as usize));
        let is_from_one = bounds.iter().all(|range| range.0 == 1);
        let is_blank = object.cells.is_empty() && (!self.is_running() || sizes.contains(&0));
        let range = |&(first, last): &(i64, i64)| match is_from_one {
            true => Expr::integer(last),
            false => Expr::binary(Binary::Range, Expr::integer(first), Expr::integer(last)),
        };
        let mut arguments =
            Vec::from_iter(bounds.iter().filter(|_| is_blank || !is_from_one).map(range));
        if !is_blank {
            let entries =
                (0..sizes.iter().product()).map(|at| self.lift(state, &object.get(&Key::At(at))));
            let entries = entries.collect::<Evaluated<Vec<_>>>()?;
            arguments.push(Expr::List(match sizes[..] {
                [_, columns] => entries.chunks(columns).map(|row| Expr::List(row.into())).collect(),
                _ => entries,
            }));
        }
        let maker = match rank {
            _ if !is_from_one => Builtin::Array,
            Rank::Matrix => Builtin::Matrix,
            _ => Builtin::Vector,
        };
        let array = Expr::call(maker, arguments);
        Ok(if rank == Rank::Row { Expr::call(Builtin::Transpose, vec![array]) } else { array })
    }
}

/// The name of the oldest variable that holds an object.
fn holder(state: &State, id: usize) -> Name {
    let frames = state.objects.values().filter(|object| matches!(object.form, Form::Frame { .. }));
    let mut cells = frames.flat_map(|frame| &frame.cells);
    match cells.find(|(_, value)| matches!(value, Value::Object(own) if **own == id)) {
        Some((Key::Named(name), _)) => name.clone(),
        _ => "a".into(),
    }
}
