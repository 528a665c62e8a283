//! Reads and assigns variables.

use super::state::{Binding, Holds};
use super::values::{Known, Number, Sum, Value, apply};
use super::{Lowered, Lowering, survey};
use crate::ir::{Op, Status};
use crate::procedure::plan::{
    ArrayId, Form, Formula, Kind, Note, Shape, Step, Storage, Variable, VariableId,
};
use gefamily_language::Name;

impl Lowering<'_, '_> {
    pub(super) fn variable(&mut self, name: &str, kind: Kind, is_fixed: bool) -> VariableId {
        self.routine.variables.push(Variable { name: name.into(), kind, is_fixed });
        self.routine.variables.len() - 1
    }

    /// A variable that the source does not have, with its first value.
    pub(super) fn cell(&mut self, name: &str, kind: Kind, first: Formula) -> (VariableId, Formula) {
        let id = self.variable(name, kind, false);
        self.steps.push(Step::Set(id, first));
        (id, Formula::Variable(id))
    }

    /// The number as it is now, evaluated once.
    pub(super) fn fixed(&mut self, number: Number) -> Number {
        match number.formula {
            Formula::Variable(id) if self.routine.variables[id].is_fixed => number,
            Formula::Variable(_) | Formula::Apply(..) => {
                let id = self.variable("", number.kind, true);
                self.steps.push(Step::Set(id, number.formula));
                Number { formula: Formula::Variable(id), ..number }
            }
            _ => number,
        }
    }

    pub(super) fn fixed_real(&mut self, formula: Formula) -> Formula {
        self.fixed(Number::real(formula)).formula
    }

    pub(super) fn times_assigned(&self, name: &Name) -> usize {
        self.assignments.get(name).copied().unwrap_or(0)
    }

    pub(super) fn bind(&mut self, name: &Name, holds: Holds) {
        if self.facts().doubtful.contains(name) {
            let flag = self.flag(name);
            self.steps.push(Step::Set(flag, Formula::Truth(true)));
        }
        self.state.names.insert(name.clone(), Binding { holds, is_certain: true });
    }

    fn flag(&mut self, name: &Name) -> VariableId {
        if !self.flags.contains_key(name) {
            let flag = self.variable(&format!("has_{name}"), Kind::Truth, false);
            self.flags.insert(name.clone(), flag);
        }
        self.flags[name]
    }

    fn cell_of(&mut self, name: &Name, kind: Kind, is_fixed: bool) -> VariableId {
        if !self.cells.contains_key(name) {
            let kind = self.facts().kinds.get(name).copied().unwrap_or(kind);
            let cell = self.variable(name, kind, is_fixed);
            self.cells.insert(name.clone(), cell);
        }
        self.cells[name]
    }

    pub(super) fn is_parameter(&self, name: &Name) -> bool {
        self.source.params.iter().any(|param| param.name == *name)
    }

    pub(super) fn read(&mut self, name: &Name) -> Lowered<Value> {
        let binding = match self.state.names.get(name) {
            Some(binding) => binding.clone(),
            // An earlier turn may have given it one.
            None if self.loops.iter().any(|open| open.assigned.contains_key(name)) => {
                Binding { holds: Holds::Number(Known::NOTHING), is_certain: false }
            }
            None if self.is_parameter(name) && survey::is_declared(self.source, name) => {
                return self.refuse(format!(
                    "`{name}` is used before its shape is declared: declare it first"
                ));
            }
            None if self.planner.module.procedure(name).is_some() => {
                return self.refuse(format!("the procedure `{name}` as a value cannot be compiled: make the choice of it static"));
            }
            None => {
                return self
                    .refuse(format!("`{name}` is read before it has a value: assign to it first"));
            }
        };
        if !binding.is_certain {
            self.planner.has_learnt |= self.facts().doubtful.insert(name.clone());
            let flag = Formula::Variable(self.flag(name));
            self.step_if(apply(Op::Not, [&flag]), Step::Return(Status::Raised));
        }
        Ok(match binding.holds {
            Holds::Nothing => Value::Nothing,
            Holds::Array(array) => Value::Array(self.reference(array)),
            Holds::Number(known) => Value::Number(self.read_number(name, known)),
            Holds::Either => {
                return self.refuse(format!(
                    "`{name}` has no one shape here, since a branch or a loop changes its shape or \
                     its length: give it its full size once, and assign to its entries"
                ));
            }
        })
    }

    fn read_number(&mut self, name: &Name, known: Known) -> Number {
        if let Some(size) = known.size.as_ref().filter(|it| self.is_in_sizes(it))
            && (size.known().is_some() || size.as_symbol().is_some())
        {
            return Number::size(size);
        }
        let cell = self.cell_of(name, Kind::Integer, false);
        match self.routine.variables[cell].kind {
            Kind::Integer => Number::whole(Formula::Variable(cell), known),
            kind => Number::new(Formula::Variable(cell), kind),
        }
    }

    pub(super) fn assign_number(&mut self, name: &Name, number: Number) {
        let times = self.times_assigned(name)
            + usize::from(self.is_parameter(name) || self.source.sizes.contains(name));
        let cell = self.cell_of(name, number.kind, times == 1 && self.depth == 0);
        let (before, kind) = (self.routine.variables[cell].kind, number.kind);
        let kind = before.joined(kind);
        if kind != before {
            self.routine.variables[cell].kind = kind;
            self.facts().kinds.insert(name.clone(), kind);
            self.planner.has_learnt = true;
        }
        self.steps.push(Step::Set(cell, number.to_kind(kind)));
        self.bind(name, Holds::Number(number.known));
    }

    pub(super) fn assign_name(&mut self, name: &Name, value: Value) -> Lowered<()> {
        if self.array_of_parameter(name).is_some()
            || self.is_entry() && self.source.outputs.contains(name)
        {
            return self.overwrite(name, value);
        }
        match value {
            Value::Nothing => self.bind(name, Holds::Nothing),
            Value::Number(number) => self.assign_number(name, number),
            value => {
                let sum = self.stored_form(value)?;
                self.assign_array(name, sum)?;
            }
        }
        Ok(())
    }

    fn assign_array(&mut self, name: &Name, sum: Sum) -> Lowered<()> {
        let (is_once, original) =
            (self.times_assigned(name) == 1, sum.same_as.filter(|_| !sum.shape.is_list()));
        if let Some(original) = original.filter(|it| is_once && self.lasting.contains(it)) {
            self.bind(name, Holds::Array(original));
            return Ok(());
        }
        let home = self.home(name, &sum.shape)?;
        if is_once && self.loops.is_empty() {
            self.lasting.insert(home);
        }
        self.move_into(home, sum)?;
        match original {
            Some(original) if original == home => {}
            Some(original) => self.steps.push(Step::Note(Note::Shared(home, original, self.line))),
            None => self.steps.push(Step::Note(Note::Renewed(home))),
        }
        self.bind(name, Holds::Array(home));
        Ok(())
    }

    pub(super) fn home(&mut self, name: &Name, shape: &Shape) -> Lowered<ArrayId> {
        let mut homes = self.homes.get(name).into_iter().flatten();
        if let Some(home) = homes.find(|home| self.shape(**home) == shape) {
            return Ok(*home);
        }
        let home = self.new_array(name, shape.clone())?;
        self.homes.entry(name.clone()).or_default().push(home);
        Ok(home)
    }

    pub(super) fn array_of_parameter(&self, name: &Name) -> Option<ArrayId> {
        let is_it = |it: &&(usize, ArrayId)| self.source.params[it.0].name == *name;
        self.array_parameters.iter().find(is_it).map(|it| it.1)
    }

    /// Makes a parameter of the entry an array of the caller's.
    pub(super) fn adopt(
        &mut self,
        name: &Name,
        shape: Shape,
        storage: Storage,
    ) -> Lowered<ArrayId> {
        let array = self.callers_array(name, shape, storage)?;
        let position = self.source.params.iter().position(|param| param.name == *name);
        self.array_parameters.push((position.expect("it is a parameter"), array));
        Ok(array)
    }

    /// Writes a value into the array that a name holds, or into an output.
    pub(super) fn overwrite(&mut self, name: &Name, value: Value) -> Lowered<()> {
        let is_output = self.is_entry() && self.source.outputs.contains(name);
        let value = match value {
            Value::Number(_) => value,
            _ => Value::Array(self.stored_form(value)?),
        };
        let array = match (self.array_of_parameter(name), &value) {
            (Some(array), _) => array,
            (None, Value::Array(sum)) if is_output => {
                self.adopt(name, sum.shape.clone(), Storage::Output)?
            }
            (None, _) if is_output => self.adopt(name, Shape::scalar(), Storage::Output)?,
            _ => self.array_named(name)?,
        };
        let (shape, title) = (self.shape(array).clone(), format!("`{name}`"));
        match value {
            Value::Number(number) if shape.form == Form::Scalar => {
                let number = self.fixed(number);
                self.write(array, Value::Number(number.clone()), &title)?;
                self.assign_number(name, number);
            }
            value => {
                self.write(array, value, &title)?;
                self.bind(name, Holds::Array(array));
            }
        }
        self.changed(array)
    }

    pub(super) fn array_named(&mut self, name: &Name) -> Lowered<ArrayId> {
        match self.read(name)? {
            Value::Array(Sum { same_as: Some(array), .. }) => Ok(array),
            _ => self.refuse_undeclared(name),
        }
    }

    pub(super) fn refuse_undeclared<T>(&self, name: &Name) -> Lowered<T> {
        self.refuse(match self.is_parameter(name) {
            true => format!(
                "`{name}` is used as an array, but has no declared shape: write \
                 `{name}::Matrix(m, n)`, `{name}::Vector(n)` or `transdcl({name}, m, n)`"
            ),
            false => format!("`{name}` is used as an array, but holds none: first assign it one, such as `Vector(n)`"),
        })
    }

    /// Notes a change in place.
    pub(super) fn changed(&mut self, array: ArrayId) -> Lowered<()> {
        let position = self.array_parameters.iter().find(|it| it.1 == array).map(|it| it.0);
        if position.is_some() && !self.is_entry() && self.shape(array).is_list() {
            return self.refuse(format!(
                "the list {} is a parameter, and cannot be changed: change a copy",
                self.title(array)
            ));
        }
        if let Some(position) = position {
            self.planner.has_learnt |= self.facts().written.insert(position);
        }
        self.routine.arrays[array].is_written = true;
        self.steps.push(Step::Note(Note::Changed(array, self.line)));
        Ok(())
    }
}
