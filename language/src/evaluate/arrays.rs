//! Looks into lists, arrays and tables, changes them, and checks declared shapes.

use super::heap::{Form, Key, State};
use super::{Evaluator, Scope};
use crate::library::{Evaluated, Grid, Rank, Value, arithmetic, fail, not, refuse};
use crate::syntax::{Binary, Builtin, Expr, Name, Stmt, StmtKind};

/// A larger array is not followed entry by entry once it gets a dynamic one.
const MOST_FOLLOWED: i64 = 144;

pub fn lengths(bounds: &[(i64, i64)]) -> impl Iterator<Item = i64> {
    bounds.iter().map(|(first, last)| last - first + 1)
}

/// A position in a list, counted from 1 at the start or from -1 at the end. It may be out of range.
fn from_start(index: &Value, length: usize) -> Evaluated<i64> {
    index.small_integer().map(|index| if index < 0 { index + length as i64 } else { index - 1 })
}

fn position(index: &Value, length: usize) -> Evaluated<usize> {
    let position =
        usize::try_from(from_start(index, length)?).ok().filter(|position| *position < length);
    position.map_or_else(
        || fail(format!("the index {} is outside a list of {length}", index.describe())),
        Ok,
    )
}

impl Evaluator<'_> {
    pub fn is_known_array(&self, state: &State, value: &Value) -> bool {
        matches!(value, Value::Object(id) if matches!(state.object(**id).form, Form::Array(..)))
    }

    /// The cell for known indices, and for a table the key.
    pub fn cell(
        &mut self,
        state: &mut State,
        id: usize,
        indices: &[Value],
    ) -> Evaluated<(Key, Expr)> {
        self.code.lookups += 1;
        let Form::Array(_, bounds) = &state.object(id).form else {
            let key = Value::sequence(indices.into())
                .plain()
                .map_or_else(|| fail("an array or a procedure cannot be a key"), Ok)?;
            return Ok((Key::Named(key.to_string().into()), key));
        };
        let indices = match indices {
            [row, column] if bounds.len() == 1 && *column == 1.into() => std::slice::from_ref(row),
            _ if indices.iter().any(|index| matches!(index, Value::Pair(Binary::Range, _))) => {
                return refuse("a range as an index of an array is outside the subset");
            }
            _ if indices.len() != bounds.len() => {
                return fail(format!(
                    "an array of {} dimensions is given {} indices",
                    bounds.len(),
                    indices.len()
                ));
            }
            _ => indices,
        };
        let mut at = 0;
        for (index, &(first, last)) in indices.iter().zip(bounds) {
            let index = index.small_integer()?;
            if !(first..=last).contains(&index) {
                return fail(format!("the index {index} is outside {first}..{last}"));
            }
            at = at * (last - first + 1) + (index - first);
        }
        Ok((Key::At(at as usize), Expr::NOTHING))
    }

    pub fn index(&mut self, state: &mut State, whole: &Value, indices: &[Value]) -> Evaluated {
        let items = whole.parts();
        let found = match (whole, indices) {
            _ if whole.is_dynamic() || indices.iter().any(Value::has_dynamic) => {
                let base = match self.lift(state, whole)? {
                    list @ (Expr::List(_) | Expr::Sequence(_)) => {
                        self.bind(state, list.into(), "items").plain().unwrap_or(Expr::NOTHING)
                    }
                    base => base,
                };
                return Ok(Expr::Index(base.into(), self.lift_all(state, indices)?).into());
            }
            (Value::Object(id), _) => {
                match (self.cell(state, **id, indices)?, state.object(**id)) {
                    ((key, _), object) if !matches!(object.get(&key), Value::Unset) => {
                        object.get(&key)
                    }
                    ((_, key), _) => return fail(format!("the table has no entry for `{key}`")),
                }
            }
            (Value::List(_), []) => Value::sequence(items.into()),
            (Value::List(_) | Value::Sequence(_), [Value::Pair(Binary::Range, ends)]) => {
                let (first, end) =
                    (from_start(&ends[0], items.len())?, from_start(&ends[1], items.len())? + 1);
                let some = usize::try_from(first)
                    .ok()
                    .zip(usize::try_from(end).ok())
                    .and_then(|(first, end)| items.get(first..end));
                let some = some.map_or_else(
                    || {
                        fail(format!(
                            "the range {} is outside a list of {}",
                            indices[0].describe(),
                            items.len()
                        ))
                    },
                    Ok,
                )?;
                if matches!(whole, Value::List(_)) {
                    Value::List(some.into())
                } else {
                    Value::sequence(some.into())
                }
            }
            (Value::List(_) | Value::Sequence(_), [first, rest @ ..]) => {
                self.code.lookups += 1;
                let item = self.as_now(state, items[position(first, items.len())?].clone());
                return if rest.is_empty() { Ok(item) } else { self.index(state, &item, rest) };
            }
            _ => return fail(format!("{} has no entries", whole.describe())),
        };
        Ok(self.as_now(state, found))
    }

    /// Changes an entry. A list cannot change, so for one it gives the list that replaces it.
    pub fn store(
        &mut self,
        state: &mut State,
        whole: &Value,
        indices: &[Value],
        value: Value,
        hint: &str,
    ) -> Evaluated<Option<Value>> {
        let is_known = !indices.iter().any(Value::has_dynamic);
        match (whole, indices) {
            (Value::List(items), [index, rest @ ..]) if is_known => {
                let (mut items, at) = (items.to_vec(), position(index, items.len())?);
                let inner = self.as_now(state, items[at].clone());
                let new = if rest.is_empty() {
                    Some(value)
                } else {
                    self.store(state, &inner, rest, value, hint)?
                };
                self.spend(items.len() / 8)?;
                return Ok(new.map(|new| {
                    items[at] = new;
                    Value::List(items.into())
                }));
            }
            (Value::List(_), [index]) => {
                let change = Value::Pair(Binary::Equal, [index.clone(), value].into());
                return self.builtin(state, Builtin::Subsop, &[change, whole.clone()]).map(Some);
            }
            (Value::Object(id), _) => {
                self.will_change(state, **id)?;
                let is_large = matches!(&state.object(**id).form, Form::Array(_, bounds) if lengths(bounds).product::<i64>() > MOST_FOLLOWED);
                if is_known && !(is_large && value.has_dynamic()) {
                    let (key, spelt) = self.cell(state, **id, indices)?;
                    if let (Key::Named(name), Form::Table(keys)) =
                        (&key, &mut state.object_mut(**id).form)
                    {
                        keys.insert(name.clone(), spelt);
                    }
                    return self.write(state, (**id, key), value, hint).map(|()| None);
                }
            }
            (Value::Dynamic(_), [index]) if self.is_list(whole) => {
                let change = Value::Pair(Binary::Equal, [index.clone(), value].into());
                return self.builtin(state, Builtin::Subsop, &[change, whole.clone()]).map(Some);
            }
            (Value::Dynamic(_), _) => self.will_change_dynamic(whole)?,
            _ => return fail(format!("{} has no entry to assign to", whole.describe())),
        }
        let target = Expr::Index(self.lift(state, whole)?.into(), self.lift_all(state, indices)?);
        let value = self.lift(state, &value)?;
        self.emit(state, StmtKind::Assign(vec![target], value));
        Ok(None)
    }

    fn is_list(&self, value: &Value) -> bool {
        value.as_variable().is_some_and(|name| self.code.lists.contains(name))
    }

    /// An escaped object that is the file's own must not change either.
    fn will_change_dynamic(&mut self, whole: &Value) -> Evaluated<()> {
        let escaped =
            self.code.escapes.iter().find(|it| Some(it.1) == whole.as_variable()).map(|it| *it.0);
        escaped
            .filter(|id| self.globals.objects.contains_key(id))
            .map_or(Ok(()), |id| self.will_change(&self.globals.clone(), id))
    }

    /// Copies an array into another.
    pub fn overwrite(&mut self, state: &mut State, target: &Value, value: &Value) -> Evaluated<()> {
        let value = &if let Value::List(_) = value {
            self.builtin(state, Builtin::Array, std::slice::from_ref(value))?
        } else {
            value.clone()
        };
        if let Value::Object(id) = target {
            self.will_change(state, **id)?;
        }
        match (target, self.grid(state, target)?, self.grid(state, value)?) {
            (Value::Object(id), Some(old), Some(new)) => {
                let (own, other) = (old.upright()?, new.upright()?);
                if (own.rows, own.columns) != (other.rows, other.columns)
                    && (old.rows, old.columns) != (new.rows, new.columns)
                {
                    return fail(format!("{new} cannot be assigned to {old}"));
                }
                let entries = self.bind(state, Value::List(new.entries.into()), "entry");
                entries.parts().iter().enumerate().try_for_each(|(at, entry)| {
                    self.write(state, (**id, Key::At(at)), entry.clone(), "entry")
                })
            }
            (Value::Object(_) | Value::Dynamic(_), _, new)
                if new.is_some() || value.is_dynamic() =>
            {
                let mut value = self.snapshot(state, value)?;
                if let Some((Builtin::Copy, [original])) = value.as_builtin_call() {
                    value = original.clone();
                }
                self.will_change_dynamic(target)?;
                let name = self.named(state, target)?;
                self.emit(state, StmtKind::Overwrite(name, value));
                Ok(())
            }
            _ => fail(format!("{} cannot be assigned to {}", value.describe(), target.describe())),
        }
    }

    /// The residual variable of an array.
    fn named(&mut self, state: &mut State, array: &Value) -> Evaluated<Name> {
        match self.lift(state, array)? {
            Expr::Name(name) => Ok(name),
            other => {
                Ok(self.bind(state, other.into(), "a").as_variable().cloned().expect("it is bound"))
            }
        }
    }

    pub fn declare(
        &mut self,
        state: &mut State,
        scope: &Scope,
        name: &Name,
        bounds: &[(Expr, Expr)],
    ) -> Evaluated<()> {
        let mut array = self.as_now(state, state.held(&scope.frame, name));
        if let Value::List(_) = array {
            array = self.builtin(
                state,
                if bounds.len() == 1 { Builtin::Vector } else { Builtin::Matrix },
                &[array],
            )?;
            self.set_variable(state, scope, name, array.clone())?;
        }
        let (known, mut ranges) = (self.grid(state, &array)?, Vec::new());
        let actual = match &known {
            None => Vec::new(),
            Some(Grid { rank: Rank::Matrix, rows, columns, .. }) if bounds.len() == 2 => {
                vec![*rows, *columns]
            }
            Some(grid) if bounds.len() == 1 && (grid.rank != Rank::Matrix || grid.columns == 1) => {
                vec![grid.entries.len()]
            }
            Some(grid) if bounds.len() == 2 => vec![grid.rows, grid.columns],
            Some(grid) => return fail(format!("`{name}` is declared as a vector, and is {grid}")),
        };
        for (axis, (first, last)) in bounds.iter().enumerate() {
            let first = self.evaluate(state, scope, first)?;
            let end_for = |length: &Value| {
                arithmetic(Binary::Add, length, &arithmetic(Binary::Sub, &first, &1.into())?)
            };
            let end = actual.get(axis).map(|length| end_for(&Value::count(*length))).transpose()?;
            if let Expr::Name(size) = last
                && matches!(state.held(&scope.frame, size), Value::Unset)
                && !matches!(array, Value::Unset)
            {
                let measure = if bounds.len() == 1 {
                    Builtin::Count
                } else {
                    [Builtin::Rows, Builtin::Columns][axis]
                };
                let value = end.clone().map_or_else(
                    || end_for(&self.builtin(state, measure, std::slice::from_ref(&array))?),
                    Ok,
                )?;
                self.set_variable(state, scope, size, value)?;
            }
            let mut declared = self.evaluate(state, scope, last)?;
            if let Some(end) = end {
                self.check_size(state, scope, (name, last), &declared, &end)?;
                declared = end;
            }
            ranges.push((first, declared));
        }
        self.give_shape(state, scope, (name, &array), ranges)
    }

    /// Holds the declared size of a known array against its own, at run time if need be.
    fn check_size(
        &mut self,
        state: &mut State,
        scope: &Scope,
        (array, written): (&Name, &Expr),
        declared: &Value,
        actual: &Value,
    ) -> Evaluated<()> {
        let message = |size: String| {
            format!("`{array}` is declared to end at {size}, and ends at {}", actual.describe())
        };
        match not(&Value::Pair(Binary::Equal, [declared.clone(), actual.clone()].into()))? {
            Value::Bool(true) => return fail(message(declared.describe())),
            Value::Dynamic(differs) => {
                let complaint = Stmt {
                    line: self.line,
                    kind: StmtKind::Error(vec![Expr::Text(message(format!("`{written}`")).into())]),
                };
                self.emit(state, StmtKind::If((*differs).clone(), vec![complaint], Vec::new()));
                if let Expr::Name(size) = written {
                    self.set_variable(state, scope, size, actual.clone())?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn give_shape(
        &mut self,
        state: &mut State,
        scope: &Scope,
        (name, array): (&Name, &Value),
        ranges: Vec<(Value, Value)>,
    ) -> Evaluated<()> {
        let rank = if ranges.len() == 1 { Rank::Column } else { Rank::Matrix };
        match array {
            Value::Unset => {
                let ranges = Vec::from_iter(
                    ranges
                        .into_iter()
                        .map(|(first, last)| Value::Pair(Binary::Range, [first, last].into())),
                );
                let zeros = self.builtin(state, Builtin::Array, &ranges)?;
                self.set_variable(state, scope, name, zeros)
            }
            Value::Object(id) if self.is_known_array(state, array) => {
                let bounds = ranges
                    .iter()
                    .map(|(first, last)| Ok((first.small_integer()?, last.small_integer()?)))
                    .collect::<Evaluated<Vec<_>>>()?;
                if !matches!(&state.object(**id).form, Form::Array(_, own) if *own == bounds) {
                    state.object_mut(**id).form = Form::Array(rank, bounds);
                }
                Ok(())
            }
            Value::Dynamic(_) => {
                let (own, mut bounds, mut sizes) =
                    (self.named(state, array)?, Vec::new(), Vec::new());
                for (first, last) in &ranges {
                    bounds.push((self.lift(state, first)?, self.lift(state, last)?));
                    sizes.push(arithmetic(
                        Binary::Sub,
                        last,
                        &arithmetic(Binary::Sub, first, &1.into())?,
                    )?);
                }
                self.code.ranks.entry(own.clone()).or_insert(rank);
                self.code.unknowns.remove(&own);
                // What a path declares holds on that path alone.
                if state.tests == 0 && !self.code.changing.contains(&own) {
                    self.code.sizes.entry(own.clone()).or_insert(sizes);
                }
                self.emit(state, StmtKind::Declare(own, bounds));
                Ok(())
            }
            _ => fail(format!("`{name}` is declared as an array, and is {}", array.describe())),
        }
    }
}
