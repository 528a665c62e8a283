//! Statements and calls.

use super::fault::{Checked, malformed};
use super::memory::{Element, Memory, Pointer};
use super::value::Value;
use super::{Cause, Environment, Fault, Lane, Semantics};
use crate::ir::{Argument, Expr, Function, Place, Program, Source, Status, Stmt, VarId, VarKind};

/// Far more than halving any size takes, and little enough for a small stack.
const DEPTH_LIMIT: usize = 100;

/// What a variable is bound to.
#[derive(Clone, Debug)]
pub(super) enum Binding<N> {
    Unset,
    Value(Value<N>),
    Buffer(Pointer),
}

/// One activation of a function.
pub(super) struct Frame<'a, N> {
    pub function: &'a Function,
    pub bindings: Vec<Binding<N>>,
    result: Option<Value<N>>,
}

/// How a statement ends.
#[derive(Clone, Copy, PartialEq)]
enum Flow {
    Next,
    Break,
    Return,
}

impl Flow {
    /// What follows a construct that `Break` leaves.
    fn outside_loop(self) -> Flow {
        if self == Flow::Return { Flow::Return } else { Flow::Next }
    }
}

/// One call of an entry point, under way.
pub(super) struct Run<'a, S: Semantics> {
    program: &'a Program,
    pub environment: Environment,
    pub semantics: &'a mut S,
    pub memory: &'a mut Memory<S::Number>,
    /// The active functions. A fault leaves them here, to be named.
    active: Vec<&'a Function>,
    steps: u64,
}

impl<'a, S: Semantics> Run<'a, S> {
    pub fn new(
        program: &'a Program,
        environment: Environment,
        semantics: &'a mut S,
        memory: &'a mut Memory<S::Number>,
    ) -> Self {
        Run { program, environment, semantics, memory, active: Vec::new(), steps: 0 }
    }

    pub fn enter(
        &mut self,
        entry: &'a Function,
        arguments: Vec<Binding<S::Number>>,
    ) -> Result<Option<Value<S::Number>>, Fault> {
        self.call(entry, arguments).map_err(|cause| {
            let mut names = self.active.iter().rev().map(|function| match &function.unit {
                Some(unit) => format!("{}_{}::{}", unit.domain, unit.isa.name(), function.name),
                None => function.name.clone(),
            });
            let function = names.next().unwrap_or_else(|| entry.name.clone());
            Fault { function, callers: names.collect(), cause: *cause }
        })
    }

    fn call(
        &mut self,
        function: &'a Function,
        arguments: Vec<Binding<S::Number>>,
    ) -> Checked<Option<Value<S::Number>>> {
        self.step()?;
        if self.active.len() >= DEPTH_LIMIT {
            return Err(Cause::Endless.into());
        }
        if function.isa() > self.environment.isa {
            return Err(Cause::MissingIsa(function.isa()).into());
        }
        if arguments.len() != function.params.len() {
            return malformed("a call has the wrong number of arguments");
        }
        self.active.push(function);
        let mut bindings = Vec::new();
        bindings.resize_with(function.vars.len(), || Binding::Unset);
        for (&param, argument) in function.params.iter().zip(arguments) {
            bindings[param.0] = match argument {
                Binding::Buffer(at) => Binding::Buffer(at.restricted(function.var(param).written)),
                value => value,
            };
        }
        let mut frame = Frame { function, bindings, result: None };
        if self.block(&mut frame, &function.body)? == Flow::Break {
            return malformed("a break is outside any loop");
        }
        if frame.result.is_some() != function.result.is_some() {
            return malformed("what is returned does not match the function's type");
        }
        self.active.pop();
        Ok(frame.result)
    }

    fn step(&mut self) -> Checked<()> {
        self.steps += 1;
        if self.steps > self.environment.step_limit { Err(Cause::Endless.into()) } else { Ok(()) }
    }

    fn block(&mut self, frame: &mut Frame<'a, S::Number>, block: &[Stmt]) -> Checked<Flow> {
        let mark = self.memory.mark();
        let mut flow = Flow::Next;
        for stmt in block {
            flow = self.statement(frame, stmt)?;
            if flow != Flow::Next {
                break;
            }
        }
        if self.memory.mark() > mark {
            self.memory.release(mark);
            for stmt in block {
                if let Stmt::Buffer(var, _) = stmt {
                    frame.bindings[var.0] = Binding::Unset;
                }
            }
        }
        Ok(flow)
    }

    fn statement(&mut self, frame: &mut Frame<'a, S::Number>, stmt: &Stmt) -> Checked<Flow> {
        match stmt {
            Stmt::Let(var, value) => self.bind(frame, *var, VarKind::Value, value)?,
            Stmt::Assign(var, value) => self.bind(frame, *var, VarKind::Cell, value)?,
            Stmt::Declare(var) => frame.bindings[var.0] = Binding::Unset,
            Stmt::Buffer(var, source) => return self.bind_buffer(frame, *var, source),
            Stmt::Store(place, value) => self.store(frame, place, usize::MAX, value)?,
            Stmt::StoreFirst(place, count, value) => {
                let count = self.index(frame, count)?;
                self.store(frame, place, count, value)?;
            }
            Stmt::Swap(first, second) => self.swap(frame, first, second)?,
            Stmt::Prefetch(place) => drop(self.locate(frame, place)?),
            Stmt::Notify(_, _, [event, step, row, column]) => {
                let Lane::Status(event) = self.scalar(frame, event)? else {
                    return malformed("an event is a status");
                };
                let place =
                    [self.index(frame, step)?, self.index(frame, row)?, self.index(frame, column)?];
                self.semantics.notify(event, place);
            }
            Stmt::If(condition, then, otherwise) => {
                let holds = self.scalar(frame, condition)?.truth()?;
                return self.block(frame, if holds { then } else { otherwise });
            }
            Stmt::For { var, start, end, step, reverse, body } => {
                let start = self.index(frame, start)?;
                let (end, step) = (self.index(frame, end)?, self.index(frame, step)?);
                if step == 0 {
                    return malformed("a loop's step is zero");
                }
                let turns = end.saturating_sub(start).div_ceil(step);
                for turn in 0..turns {
                    let counter = start + step * if *reverse { turns - 1 - turn } else { turn };
                    frame.bindings[var.0] = Binding::Value(Value::Scalar(Lane::Index(counter)));
                    if let Some(flow) = self.iterate(frame, body)? {
                        return Ok(flow);
                    }
                }
            }
            Stmt::Parallel(tasks) => {
                // Last to first, which shows a task that depends on an earlier one.
                for task in (0..self.index(frame, &tasks.count)?).rev() {
                    frame.bindings[tasks.task.0] = Binding::Value(Value::Scalar(Lane::Index(task)));
                    if let Some((own, place, length)) = &tasks.scratch {
                        let (given, length) =
                            (self.locate(frame, place)?, self.index(frame, length)?);
                        let scratch = if task == 0 {
                            given.pointer
                        } else {
                            self.memory.allocate(length, Vec::new())
                        };
                        frame.bindings[own.0] = Binding::Buffer(scratch);
                    }
                    self.iterate(frame, &tasks.body)?;
                }
            }
            Stmt::Loop(body) => loop {
                if let Some(flow) = self.iterate(frame, body)? {
                    return Ok(flow);
                }
            },
            Stmt::Once(body) => return Ok(self.block(frame, body)?.outside_loop()),
            Stmt::Gemm(_) | Stmt::Blas(..) => return malformed("the interpreter has no BLAS"),
            Stmt::Break => return Ok(Flow::Break),
            Stmt::Return(value) => {
                frame.result = value.as_ref().map(|value| self.value(frame, value)).transpose()?;
                return Ok(Flow::Return);
            }
            Stmt::Call(result, callee, arguments) => {
                let arguments = self.arguments(frame, arguments)?;
                let value = self.call(self.program.function(*callee), arguments)?;
                if let Some(var) = result {
                    frame.bindings[var.0] = value.map_or(Binding::Unset, Binding::Value);
                }
            }
            Stmt::Dispatch(arms) => {
                return match arms.iter().find(|(isa, _)| *isa <= self.environment.isa) {
                    Some((_, arm)) => self.block(frame, arm),
                    None => malformed("a dispatch has no portable block"),
                };
            }
        }
        Ok(Flow::Next)
    }

    /// Runs a loop's body once. Gives what follows the loop, if this ends it.
    fn iterate(
        &mut self,
        frame: &mut Frame<'a, S::Number>,
        body: &[Stmt],
    ) -> Checked<Option<Flow>> {
        self.step()?;
        let flow = self.block(frame, body)?;
        Ok((flow != Flow::Next).then(|| flow.outside_loop()))
    }

    fn arguments(
        &mut self,
        frame: &Frame<'a, S::Number>,
        arguments: &[Argument],
    ) -> Checked<Vec<Binding<S::Number>>> {
        let bindings = arguments.iter().map(|argument| match argument {
            Argument::Value(value) => self.value(frame, value).map(Binding::Value),
            Argument::Buffer(place) => {
                self.locate(frame, place).map(|at| Binding::Buffer(at.pointer))
            }
        });
        bindings.collect()
    }

    fn bind(
        &mut self,
        frame: &mut Frame<'a, S::Number>,
        id: VarId,
        kind: VarKind,
        value: &Expr,
    ) -> Checked<()> {
        let var = frame.function.var(id);
        if var.kind != kind || var.ty != value.ty() {
            return malformed(&format!("`{}` is given a value that it cannot take", var.name));
        }
        frame.bindings[id.0] = Binding::Value(self.value(frame, value)?);
        Ok(())
    }

    fn bind_buffer(
        &mut self,
        frame: &mut Frame<'a, S::Number>,
        id: VarId,
        source: &Source,
    ) -> Checked<Flow> {
        let var = frame.function.var(id);
        let bytes = var.ty.scalar.bytes();
        let pointer = match source {
            Source::Stack(length) => self.memory.allocate(*length, Vec::new()),
            Source::Heap(length) => {
                let length = self.index(frame, length)?;
                if length.saturating_mul(bytes) > self.environment.heap_limit {
                    frame.result = Some(Value::Scalar(Lane::Status(Status::NoMemory as i32)));
                    return Ok(Flow::Return);
                }
                self.memory.allocate(length, Vec::new())
            }
            Source::Table(entries) => {
                let elements = entries.iter().map(|entry| Element::Holds(Lane::Index(*entry)));
                self.memory.allocate(entries.len(), elements.collect())
            }
            Source::Carve(place, length) => {
                let (at, length) = (self.locate(frame, place)?, self.index(frame, length)?);
                self.memory.carve(at.pointer, length, bytes).map_err(|why| at.blame(why))?
            }
            Source::Row(place) => self.row(frame, place.buffer, &place.index)?,
        };
        frame.bindings[id.0] = Binding::Buffer(pointer.restricted(var.written));
        Ok(Flow::Next)
    }

    fn store(
        &mut self,
        frame: &Frame<'a, S::Number>,
        place: &Place,
        count: usize,
        value: &Expr,
    ) -> Checked<()> {
        let start = self.locate(frame, place)?;
        start.require_elements(value.ty().scalar)?;
        for (position, lane) in self.value(frame, value)?.lanes().iter().take(count).enumerate() {
            let at = start.advanced(position);
            let written = self.memory.write(at.pointer, Element::Holds(lane.clone()));
            written.map_err(|why| at.blame(why))?;
        }
        Ok(())
    }

    fn swap(&mut self, frame: &Frame<'a, S::Number>, first: &Place, second: &Place) -> Checked<()> {
        let (first, second) = (self.locate(frame, first)?, self.locate(frame, second)?);
        let from_first = first.read(self.memory)?.clone();
        let from_second = second.read(self.memory)?.clone();
        self.memory.write(first.pointer, from_second).map_err(|why| first.blame(why))?;
        self.memory.write(second.pointer, from_first).map_err(|why| second.blame(why))
    }
}
