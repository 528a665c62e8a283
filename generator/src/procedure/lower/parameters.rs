//! What a routine receives, and what it gives back.

use super::passing::{Passed, Returns};
use super::state::Holds;
use super::values::{Number, Value};
use super::{Lowered, Lowering, survey};
use crate::ir::Status;
use crate::procedure::plan::{
    ArrayId, Entry, Form, Formula, Kind, Parameter, Shape, Step, Storage, Update,
};
use crate::procedure::size::Size;
use gefamily_language::{Kind as Declared, Name};

pub const FIRST: [Formula; 2] = [Formula::Integer(0), Formula::Integer(0)];

impl Lowering<'_, '_> {
    pub(super) fn receive_parameters(&mut self) {
        let sizes = self.planner.sizes.clone();
        let as_size = |name| sizes.iter().position(|size| size == name).map(Size::symbol);
        if self.is_entry() {
            for name in &self.source.sizes {
                self.assign_number(name, Number::size(&as_size(name).expect("it is a size")));
            }
        }
        for (position, param) in self.source.params.iter().enumerate() {
            let name = &param.name;
            let passed = match (self.is_entry(), as_size(name), param.kind) {
                (false, ..) => self.facts().passed[position].clone(),
                (_, Some(size), _) => Passed::Size(size),
                _ if self.source.outputs.contains(name)
                    || survey::is_declared(self.source, name) =>
                {
                    continue;
                }
                (.., Declared::Integer) => Passed::Number(Kind::Integer),
                (.., Declared::Boolean) => Passed::Number(Kind::Truth),
                _ => Passed::Number(Kind::Real),
            };
            self.receive(position, name, passed);
        }
    }

    fn receive(&mut self, position: usize, name: &Name, passed: Passed) {
        let array = match passed {
            Passed::Size(size) => return self.assign_number(name, Number::size(&size)),
            Passed::Number(kind) => {
                let variable = self.variable(name, kind, true);
                self.routine.parameters.push(Parameter::Scalar(variable));
                let number = Number::new(Formula::Variable(variable), kind);
                if kind == Kind::Integer && self.is_entry() {
                    self.check_range(&number.to_real());
                }
                return self.assign_number(name, number);
            }
            Passed::Array(shape) => {
                let array = self.add_callers_array(name, shape, Storage::Given);
                self.routine.parameters.push(Parameter::Array(array));
                array
            }
            Passed::Again(earlier) => {
                self.array_of_parameter(&self.source.params[earlier].name).expect("it is an array")
            }
        };
        self.array_parameters.push((position, array));
        self.bind(name, Holds::Array(array));
    }

    /// A helper takes every size and then its own. The entry's are in the order of the source.
    pub(super) fn list_parameters(&mut self) {
        let (sizes, source) = (self.planner.sizes.clone(), self.source);
        let mut received = std::mem::take(&mut self.routine.parameters).into_iter();
        if !self.is_entry() {
            self.routine.parameters =
                (0..sizes.len()).map(Parameter::Size).chain(received).collect();
            return;
        }
        for name in source.sizes.iter().chain(source.params.iter().map(|param| &param.name)) {
            let parameter =
                match (sizes.iter().position(|size| size == name), self.array_of_parameter(name)) {
                    (Some(symbol), _) => Parameter::Size(symbol),
                    (_, Some(array)) => Parameter::Array(array),
                    // No path comes to its assignment or its declaration.
                    _ if source.outputs.contains(name) || survey::is_declared(source, name) => {
                        let nothing = Shape::new(Form::Column, 0.into(), 1.into());
                        let shape =
                            if source.outputs.contains(name) { Shape::scalar() } else { nothing };
                        Parameter::Array(self.add_callers_array(name, shape, Storage::Output))
                    }
                    _ => received.next().expect("each scalar was received"),
                };
            self.routine.parameters.push(parameter);
        }
    }

    fn add_callers_array(&mut self, name: &str, shape: Shape, storage: Storage) -> ArrayId {
        let array = self.add_array(name, shape, storage);
        self.lasting.insert(array);
        array
    }

    pub(super) fn callers_array(
        &mut self,
        name: &str,
        shape: Shape,
        storage: Storage,
    ) -> Lowered<ArrayId> {
        self.check_count(&shape)?;
        Ok(self.add_callers_array(name, shape, storage))
    }

    /// How a value of this kind is kept behind a pointer.
    pub(super) fn kind_in_memory(&self, kind: Kind, is_entry: bool) -> Kind {
        if is_entry { Kind::Real } else { kind.joined(Kind::Integer) }
    }

    fn learn_returns(&mut self, own: Returns) -> Lowered<Returns> {
        let before = self.facts().returns.clone();
        let shape_of = |returns: &Returns| match returns {
            Returns::Parameter(position) => {
                let array = self.array_of_parameter(&self.source.params[*position].name);
                array.map_or(Shape::scalar(), |array| self.shape(array).clone())
            }
            Returns::Array(shape) => shape.clone(),
            _ => Shape::scalar(),
        };
        let joined = match (before.clone().unwrap_or(Returns::Nothing), own) {
            (Returns::Nothing, one) | (one, Returns::Nothing) => one,
            (a, b) if a == b => a,
            (Returns::Number(a), Returns::Number(b)) => Returns::Number(a.joined(b)),
            (a, b) => match (shape_of(&a), shape_of(&b)) {
                (a, b)
                    if a.has_sides_of(&b) && a.form != Form::Scalar && b.form != Form::Scalar =>
                {
                    Returns::Array(a)
                }
                (a, b) => {
                    let (a, b) = (self.describe(&a), self.describe(&b));
                    return self.refuse(format!(
                        "this returns {b}, and another path returns {a}: compiled code needs one shape for both"
                    ));
                }
            },
        };
        self.planner.has_learnt |= before.as_ref() != Some(&joined);
        self.facts().returns = Some(joined.clone());
        Ok(joined)
    }

    pub(super) fn give_back(&mut self, value: Value) -> Lowered<()> {
        let value = if let Value::Items(_) = value {
            Value::Array(self.stored_form(value)?)
        } else {
            value
        };
        let own = match &value {
            Value::Number(number) => Returns::Number(number.kind),
            Value::Array(sum) => {
                match self.array_parameters.iter().find(|it| Some(it.1) == sum.same_as) {
                    Some(_) if self.is_entry() => Returns::Nothing,
                    Some(&(position, _)) => {
                        self.planner.has_learnt |= self.facts().returned.insert(position);
                        Returns::Parameter(position)
                    }
                    None => Returns::Array(sum.shape.clone()),
                }
            }
            _ => Returns::Nothing,
        };
        let returns = self.learn_returns(own)?;
        let (shape, kind) = match returns {
            Returns::Number(kind) => (Shape::scalar(), self.kind_in_memory(kind, self.is_entry())),
            Returns::Array(shape) => (shape, Kind::Real),
            Returns::Nothing | Returns::Parameter(_) => {
                self.jump(Step::Return(Status::Ok));
                return Ok(());
            }
        };
        let result = self
            .routine
            .result
            .unwrap_or_else(|| self.add_callers_array("", shape.clone(), Storage::Output));
        (self.routine.result, self.routine.arrays[result].kind) = (Some(result), kind);
        let mut status = Status::Ok;
        match value {
            Value::Nothing if self.is_entry() => {
                self.steps.push(Step::Update(result, Update::Fill(Formula::Real(f64::NAN))))
            }
            Value::Nothing => status = Status::Raised,
            Value::Number(number) => {
                self.steps.push(Step::Store(Entry(result, FIRST), number.to_kind(kind)))
            }
            value => self.write(result, value, "the result")?,
        }
        self.jump(Step::Return(status));
        Ok(())
    }
}
