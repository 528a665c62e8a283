//! Calls of helpers.

use super::parameters::FIRST;
use super::passing::{Passed, Returns};
use super::values::{Known, Number, Value, apply};
use super::{Instance, Lowered, Lowering, Stop};
use crate::ir::{Op, Status};
use crate::procedure::plan::{
    ArrayId, Call, Entry, Formula, Kind, Need, Note, Routine, RoutineId, Shape, Step,
};
use crate::procedure::size::Size;
use gefamily_language::{Expr, Kind as Declared, Name, Proc};

/// More helpers inside one another than this are taken for a recursion whose shapes grow.
const DEEPEST_NESTING: usize = 48;

impl<'a> Lowering<'a, '_> {
    pub(super) fn call(
        &mut self,
        name: &Name,
        arguments: &[Expr],
        is_value_wanted: bool,
    ) -> Lowered<Value> {
        let module = self.planner.module;
        let Some(source) = module.procedure(name).filter(|_| !self.state.names.contains_key(name))
        else {
            return self.refuse(format!("a call of `{name}`, which is not a known procedure, cannot be compiled: give `{name}` as a static argument"));
        };
        if arguments.len() != source.params.len() {
            return self.refuse(format!(
                "`{name}` takes {} arguments, not {}",
                source.params.len(),
                arguments.len()
            ));
        }
        let (mut passed, mut scalars, mut arrays) =
            (Vec::new(), Vec::new(), Vec::<(usize, ArrayId)>::new());
        for (position, (param, argument)) in source.params.iter().zip(arguments).enumerate() {
            passed.push(match self.value(argument)? {
                Value::Number(number) => {
                    let number = self.as_declared(number, param.kind);
                    match self.size_for(name, &param.name, &number) {
                        Some(size) => Passed::Size(size),
                        None => {
                            scalars.push(number.formula);
                            Passed::Number(number.kind)
                        }
                    }
                }
                value => {
                    let sum = self.stored_form(value)?;
                    let array = self.own_array(sum)?;
                    arrays
                        .iter()
                        .find(|it| it.1 == array)
                        .map(|it| Passed::Again(it.0))
                        .unwrap_or_else(|| {
                            arrays.push((position, array));
                            Passed::Array(self.shape(array).clone())
                        })
                }
            });
        }
        let helper = self.instance(name, source, passed, is_value_wanted)?;
        self.finish_call(Call { helper, scalars, arrays: Vec::new(), scratch: None }, &arrays)
    }

    fn as_declared(&mut self, number: Number, declared: Declared) -> Number {
        if !matches!(declared, Declared::Integer | Declared::Size) {
            return number;
        }
        let number = self.whole_number(number, Status::OutOfRange);
        if declared == Declared::Size {
            self.check_not_negative(&number);
        }
        number
    }

    /// The argument as a polynomial, if the helper's shapes need it. A recursion takes only bare
    /// sizes, of which there are finitely many.
    fn size_for(&self, helper: &Name, param: &Name, number: &Number) -> Option<Size> {
        let survey = &self.planner.survey;
        number.known.size.clone().filter(|size| {
            survey.is_in_shape(helper, param)
                && self.is_in_sizes(size)
                && (size.as_symbol().is_some() || !survey.is_recursive(helper))
        })
    }

    fn instance(
        &mut self,
        name: &Name,
        source: &'a Proc,
        passed: Vec<Passed>,
        is_value_wanted: bool,
    ) -> Lowered<RoutineId> {
        if self.planner.nesting >= DEEPEST_NESTING {
            return self.refuse(format!("`{name}` is called with ever new shapes, or too deeply: pass arrays of one size, and an index"));
        }
        let planner = &mut *self.planner;
        let is_it = |it: &Instance| {
            it.name == *name && it.passed == passed && it.is_value_wanted == is_value_wanted
        };
        let id = planner.instances[1..]
            .iter()
            .position(is_it)
            .map_or(planner.instances.len(), |id| id + 1);
        if id == planner.instances.len() {
            planner.instances.push(Instance {
                name: name.clone(),
                passed,
                is_value_wanted,
                ..Instance::default()
            });
            planner.routines.push(Routine::default());
        }
        if !planner.instances[id].is_started {
            planner.nesting += 1;
            let outcome = planner.lower(id, source);
            planner.nesting -= 1;
            outcome.map_err(Stop::Refused)?;
        }
        Ok(id)
    }

    fn finish_call(&mut self, mut call: Call, arrays: &[(usize, ArrayId)]) -> Lowered<Value> {
        let facts = &self.planner.instances[call.helper];
        let among = |positions: &std::collections::BTreeSet<usize>| {
            Vec::from_iter(arrays.iter().filter(|it| positions.contains(&it.0)).map(|it| it.1))
        };
        let (returns, written, returned) =
            (facts.returns.clone(), among(&facts.written), among(&facts.returned));
        let result = match &returns {
            Some(Returns::Array(shape)) => Some(self.temporary(shape.clone())?),
            Some(Returns::Number(kind)) => {
                let result = self.temporary(Shape::scalar())?;
                self.routine.arrays[result].kind = self.kind_in_memory(*kind, false);
                Some(result)
            }
            _ => None,
        };
        if !self.planner.routines[call.helper].slots.is_empty() {
            call.scratch = Some(self.scratch(Need::Helper(call.helper))?);
        }
        call.arrays = arrays.iter().map(|it| it.1).chain(result).collect();
        self.steps.push(Step::Call(call));
        written.into_iter().try_for_each(|array| self.changed(array))?;
        Ok(match (returns.ok_or(Stop::Diverges)?, result) {
            (Returns::Parameter(_), _) => Value::Array(self.reference(returned[0])),
            (Returns::Number(kind), Some(result)) => {
                let number = self.load(Entry(result, FIRST));
                Value::Number(if kind == Kind::Truth {
                    Number::truth(number.to_truth())
                } else {
                    number
                })
            }
            (_, Some(result)) if returned.is_empty() => Value::Array(self.fresh(result)),
            (_, Some(result)) => {
                let shared =
                    returned.iter().map(|it| Step::Note(Note::Shared(result, *it, self.line)));
                self.steps.extend(shared);
                Value::Array(self.reference(result))
            }
            (_, None) => Value::Nothing,
        })
    }

    pub(super) fn check_not_negative(&mut self, number: &Number) {
        let Known { size, .. } = &number.known;
        if !size.as_ref().is_some_and(|size| self.is_never_negative(size)) {
            self.step_if(
                apply(Op::Lt, [&number.formula, &Formula::Integer(0)]),
                Step::Return(Status::OutOfRange),
            );
        }
    }
}
