//! Variables, control flow and calls.

use super::scalars;
use super::target::{Target, index, local_arrays, scalar_of};
use crate::ir::{Scalar, Status};
use crate::procedure::names;
use crate::procedure::plan::{
    ArrayId, Call, ENTRY, Entry, Formula, Kind, Parameter, Routine, RoutineId, Step, VariableId,
};
use crate::procedure::size::Size;
use crate::stage;
use crate::stage::{
    Bool, Buf, Cell, Code, Elem, Given, Idx, Num, Pass, Val, breakable, give, if_else,
    is_reachable, leave, repeat, when,
};
use std::cell::RefCell;

/// A variable. Truth values pass for numbers here, since only the plan knows the kinds.
#[derive(Clone, Copy)]
enum Holder {
    Unset,
    Fixed(Num),
    Changing(Cell<Elem>),
}

/// One routine being staged.
pub(super) struct Stager<'a> {
    pub target: Target<'a>,
    pub routine: &'a Routine,
    sizes: Vec<Idx>,
    variables: RefCell<Vec<Holder>>,
    arrays: Vec<Option<Buf<Elem>>>,
    depth: Option<Idx>,
}

/// Stages the body of a routine, given its parameters, its result and any workspace.
pub(super) fn routine(target: Target, id: RoutineId, given: &[Given], depth: Option<Idx>) {
    let routine = &target.procedure.routines[id];
    let result = routine.result.map(Parameter::Array);
    let parameters = Vec::from_iter(routine.parameters.iter().chain(&result).zip(given));
    let sizes = parameters.iter().filter(|it| matches!(it.0, Parameter::Size(_)));
    let sizes = Vec::from_iter(sizes.map(|it| it.1.value()));
    if let Some(depth) = depth {
        when(depth.ge(target.deepest()), || give(Status::NoMemory));
    }
    let work = given.get(parameters.len()).map(|work| work.memory());
    work.inspect(|work| work.will_write());
    let mut arrays = local_arrays(target, routine, &sizes, work);
    let holders = routine.variables.iter().map(|variable| {
        let first = match variable.kind {
            _ if variable.is_fixed => return Holder::Unset,
            Kind::Truth => Val::<Bool>::from(false).cast(),
            kind => Num::integer(0, scalar_of(kind)),
        };
        Holder::Changing(Cell::new(&names::variable(&variable.name), first))
    });
    let mut variables = Vec::from_iter(holders);
    for (parameter, given) in parameters {
        match *parameter {
            Parameter::Size(_) => {}
            Parameter::Scalar(id) => {
                let value: Num = given.value();
                let is_coded =
                    routine.variables[id].kind == Kind::Truth && value.ty().scalar == Scalar::F64;
                variables[id] =
                    Holder::Fixed(if is_coded { (!value.is_zero()).cast() } else { value });
            }
            Parameter::Array(id) => {
                // A recursive call must know this before the write is staged.
                if routine.arrays[id].is_written {
                    given.memory::<()>().will_write();
                }
                arrays[id] = Some(given.memory());
            }
        }
    }
    Stager { target, routine, sizes, variables: variables.into(), arrays, depth }
        .block(&routine.body, None);
}

/// Whether a block jumps in this way within its own loop.
fn jumps(block: &[Step], jump: &Step) -> bool {
    block.iter().any(|step| match step {
        Step::If(_, then, otherwise) => jumps(then, jump) || jumps(otherwise, jump),
        _ => step == jump,
    })
}

impl Stager<'_> {
    pub fn index(&self, size: &Size) -> Idx {
        index(size, &self.sizes)
    }

    pub fn memory(&self, array: ArrayId) -> Buf<Elem> {
        self.arrays[array].expect("an array that is used has a place")
    }

    pub fn value(&self, formula: &Formula) -> Num {
        match formula {
            Formula::Truth(truth) => Val::<Bool>::from(*truth).cast(),
            Formula::Integer(value) => Num::integer(*value, Scalar::I64),
            // As an integer, so that products with it fold.
            Formula::Real(value) if *value == 1.0 => Num::integer(1, Scalar::F64),
            Formula::Real(value) => Num::double(*value),
            Formula::Size(size) => scalars::polynomial(size, &self.sizes, Scalar::I64),
            Formula::Variable(id) => match self.variables.borrow()[*id] {
                Holder::Fixed(value) => value,
                Holder::Changing(cell) => cell.get(),
                Holder::Unset => unreachable!("a fixed variable is set before it is read"),
            },
            Formula::Apply(op, operands) => {
                scalars::operation(*op, &Vec::from_iter(operands.iter().map(|it| self.value(it))))
            }
        }
    }

    fn set(&self, id: VariableId, value: Num) {
        let name = &self.routine.variables[id].name;
        let value = if name.is_empty() { value } else { value.named(&names::variable(name)) };
        match &mut self.variables.borrow_mut()[id] {
            Holder::Changing(cell) => cell.set(value),
            holder => *holder = Holder::Fixed(value),
        }
    }

    fn position(&self, Entry(array, indices): &Entry) -> Idx {
        let [row, column] = indices.each_ref().map(|index| self.value(index).to_index());
        row + column * self.index(&self.routine.arrays[*array].shape.rows)
    }

    /// The IR cannot continue a loop. So a body with `Next` is a block of its own to leave, and
    /// `Break` then sets `is_leaving` as well.
    fn block(&self, block: &[Step], is_leaving: Option<Cell<Bool>>) {
        for step in block.iter().take_while(|_| is_reachable()) {
            match step {
                Step::Set(id, value) => self.set(*id, self.value(value)),
                Step::Load(id, entry) => {
                    self.set(*id, self.memory(entry.0).get(self.position(entry)))
                }
                Step::Store(entry, value) => {
                    self.memory(entry.0).set(self.position(entry), self.value(value))
                }
                Step::Measure(id, measure) => self.set(*id, self.measure(measure)),
                Step::Update(array, update) => self.update(*array, update),
                Step::If(condition, then, otherwise) => if_else(
                    self.value(condition).cast(),
                    || self.block(then, is_leaving),
                    || self.block(otherwise, is_leaving),
                ),
                Step::Loop(body, advance) => repeat(|| {
                    self.turn(body);
                    self.block(advance, None);
                }),
                Step::Break => {
                    is_leaving.inspect(|flag| flag.set(true));
                    leave();
                }
                Step::Next => leave(),
                Step::Return(status) => give(*status),
                Step::Call(call) => self.call(call),
                Step::Start(_) | Step::Note(_) => {}
            }
        }
    }

    fn turn(&self, body: &[Step]) {
        let first = body.iter().position(|step| jumps(std::slice::from_ref(step), &Step::Next));
        let (head, rest) = body.split_at(first.unwrap_or(body.len()));
        self.block(head, None);
        let is_leaving = jumps(rest, &Step::Break).then(|| Cell::new("is_leaving", false));
        breakable(|| self.block(rest, is_leaving));
        is_leaving.inspect(|flag| when(flag.get(), leave));
    }

    fn call(&self, call: &Call) {
        let procedure = self.target.procedure;
        let helper = &procedure.routines[call.helper];
        let (mut scalars, mut arrays) = (call.scalars.iter(), call.arrays.iter());
        let mut array = || Given::from(self.memory(*arrays.next().expect("the call has an array")));
        let mut arguments =
            Vec::from_iter(helper.parameters.iter().map(|parameter| match *parameter {
                Parameter::Size(symbol) => {
                    (procedure.sizes[symbol].into(), self.sizes[symbol].into())
                }
                Parameter::Array(id) => (names::variable(&helper.arrays[id].name), array()),
                Parameter::Scalar(id) => {
                    let value = self.value(scalars.next().expect("the call has a scalar"));
                    (names::variable(&helper.variables[id].name), value.into())
                }
            }));
        arguments.extend(helper.result.map(|_| ("result".into(), array())));
        arguments.extend(call.scratch.map(|scratch| ("work".into(), self.memory(scratch).into())));
        if helper.is_recursive {
            arguments
                .push(("depth".into(), self.depth.map_or(Idx::from(0), |depth| depth + 1).into()));
        }
        let status = self.target.call(call.helper, arguments);
        when(status.ne(Status::Ok), || give(status));
    }
}

impl Target<'_> {
    /// Calls a routine as a helper. After the parameters come its result, workspace and depth.
    pub(super) fn call(self, id: RoutineId, arguments: Vec<(String, Given)>) -> Val<Code> {
        let routine = &self.procedure.routines[id];
        let name = names::plain(&routine.name);
        let is_alike =
            |other: &Routine| !other.name.is_empty() && names::plain(&other.name) == name;
        let mut call = stage::Call::new(match self.procedure.routines[..id].iter().any(is_alike) {
            true => format!("call_{id}_{name}"),
            false => format!("call_{name}"),
        });
        let passed = Vec::from_iter(arguments.iter().map(|(_, given)| given.pass(&mut call)));
        call.finish(&format!("Runs the procedure {name}."), || {
            let named = passed.into_iter().zip(&arguments);
            let mut given = Vec::from_iter(named.map(|(receive, (name, _))| receive(name)));
            let depth = (routine.is_recursive && id != ENTRY).then(|| given.pop()).flatten();
            self::routine(self, id, &given, depth.map(Given::value));
            Status::Ok.into()
        })
    }
}
