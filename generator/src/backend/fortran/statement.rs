//! Statements in Fortran.

use super::procedure::{Printer, is_result};
use super::types::type_name;
use crate::backend::printing::{Binding, Dialect, is_constant, label};
use crate::ir::{Argument, Expr, FunctionId, Literal, Place, Scalar, Source, Stmt, VarId};

impl Printer<'_> {
    pub fn block(&mut self, block: &[Stmt]) {
        for (position, stmt) in block.iter().enumerate() {
            match (stmt, block.get(position + 1)) {
                (Stmt::Declare(cell), Some(Stmt::Assign(assigned, _))) if cell == assigned => {
                    self.local(*cell);
                }
                _ => self.statement(stmt),
            }
        }
    }

    pub fn assign(&mut self, target: String, value: &Expr) {
        let value = self.value(value);
        self.body.line(format!("{target} = {value}"));
    }

    /// Declares a scalar, and gives its name.
    fn local(&mut self, var: VarId) -> String {
        self.declare(self.type_of(var), self.variable(var));
        self.variable(var)
    }

    fn statement(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Let(var, value) => {
                let name = self.local(*var);
                self.assign(name, value);
            }
            // Compilers cannot always see that a cell is assigned before it is read.
            Stmt::Declare(cell) => {
                let scalar = self.scope.function.var(*cell).ty.scalar;
                let zero =
                    if scalar == Scalar::Bool { Literal::Bool(false) } else { Literal::Int(0) };
                self.statement(&Stmt::Let(*cell, Expr::Const(zero, scalar)));
            }
            Stmt::Assign(var, value) => self.assign(self.variable(*var), value),
            Stmt::Store(place, value) => {
                let element = self.element(place);
                self.assign(element, value);
            }
            Stmt::Buffer(var, source) => self.buffer(*var, source),
            Stmt::Swap(first, second) => {
                let held = self.temporary("held", self.type_of(first.buffer));
                let (first, second) = (self.element(first), self.element(second));
                for (to, from) in [(&held, &first), (&first, &second), (&second, &held)] {
                    self.body.line(format!("{to} = {from}"));
                }
            }
            Stmt::Prefetch(_) => {}
            Stmt::If(condition, then, otherwise) => self.branch(condition, then, otherwise),
            Stmt::For { var, start, end, step, reverse, body } => {
                let (counter, range) = (self.local(*var), self.range([start, end, step], *reverse));
                self.leavable(format!("do {counter} = {range}"), None, body);
            }
            Stmt::Loop(body) => self.leavable("do".into(), None, body),
            Stmt::Once(body) => {
                let name = self.scope.fresh("steps");
                self.leavable(format!("{name}: block"), Some(name), body);
            }
            Stmt::Break => match self.exits.last().expect("there is something to leave") {
                Some(name) => self.body.line(format!("exit {name}")),
                None => self.body.line("exit"),
            },
            Stmt::Return(result) => {
                result.iter().for_each(|result| self.assign(self.outcome.clone(), result));
                self.body.line("return");
            }
            Stmt::Call(result, callee, arguments) => self.invoke(*result, *callee, arguments),
            Stmt::Blas(result, routine, arguments) => {
                let call = self.blas(*routine, arguments);
                let start = result.map_or("call".into(), |var| self.local(var) + " =");
                self.body.line(format!("{start} {call}"));
            }
            Stmt::Notify(callback, context, values) => {
                let (callback, context) = (self.variable(*callback), self.variable(*context));
                let report = self.report(values);
                self.body.line(format!("call notify_log({callback}, {context}, {report})"));
            }
            Stmt::StoreFirst(..) | Stmt::Dispatch(_) | Stmt::Parallel(_) | Stmt::Gemm(_) => {
                unreachable!("portable code has no vectors and no dispatch")
            }
        }
    }

    fn leavable(&mut self, opening: String, name: Option<String>, body: &[Stmt]) {
        self.body.open(opening);
        self.exits.push(name);
        self.block(body);
        let name = self.exits.pop().flatten();
        self.body.close(name.map_or("end do".into(), |name| format!("end block {name}")));
    }

    fn branch(&mut self, condition: &Expr, then: &[Stmt], otherwise: &[Stmt]) {
        if then.is_empty() && !otherwise.is_empty() {
            return self.branch(&condition.clone().negated(), otherwise, then);
        }
        let condition = self.value(condition);
        self.body.open(format!("if ({condition}) then"));
        self.block(then);
        if !otherwise.is_empty() {
            self.body.reopen("else");
            self.block(otherwise);
        }
        self.body.close("end if");
    }

    /// The last index below a bound.
    fn below(&mut self, end: &Expr) -> String {
        match end {
            Expr::Const(Literal::Int(end), scalar) => self.integer(end - 1, *scalar).text,
            _ => format!("{} - 1", self.print(end).at_least(Binding::Sum)),
        }
    }

    fn range(&mut self, [start, end, step]: [&Expr; 3], reverse: bool) -> String {
        let first = self.value(start);
        match (reverse, is_constant(step, 1)) {
            (false, true) => format!("{first}, {}", self.below(end)),
            (false, false) => format!("{first}, {}, {}", self.below(end), self.value(step)),
            (true, true) => format!("{}, {first}, -1", self.below(end)),
            (true, false) => {
                let last = self.call("last_step", &[start, end, step].map(Expr::clone)).text;
                format!("{last}, {first}, -{}", self.print(step).at_least(Binding::Atom))
            }
        }
    }

    fn buffer(&mut self, var: VarId, source: &Source) {
        let (name, ty) = (self.variable(var), self.type_of(var));
        let scalar = self.scope.function.var(var).ty.scalar;
        match source {
            Source::Stack(count) => {
                self.declare(format!("{ty}, target"), format!("{name}(0:{})", count.max(&1) - 1));
            }
            // An allocatable array is freed on every return.
            Source::Heap(count) => {
                self.declare(format!("{ty}, allocatable, target"), format!("{name}(:)"));
                let (last, failure) = (self.below(count), self.temporary("stat", "integer".into()));
                self.body.line(format!("allocate ({name}(0:{last}), stat={failure})"));
                self.body.open(format!("if ({failure} /= 0) then"));
                self.body.line(format!("{} = GEF_NO_MEMORY", self.outcome));
                self.body.line("return");
                self.body.close("end if");
            }
            Source::Table(entries) => {
                self.declare(
                    format!("{ty}, save, target"),
                    format!("{name}(0:{})", entries.len() - 1),
                );
                // Few enough for the limit on continuation lines.
                for (number, some) in entries.chunks(500).enumerate() {
                    let (first, last) = (number * 500, number * 500 + some.len() - 1);
                    let some = Vec::from_iter(some.iter().map(usize::to_string)).join(", ");
                    self.data.push(format!("data {name}({first}:{last}) / {some} /"));
                }
            }
            Source::Carve(place, count) => {
                let memory = format!("c_loc({}), {}", self.element(place), self.argument(count));
                self.point(&name, scalar, &memory);
            }
            Source::Row(place) => {
                let memory = self.element(place);
                self.point(&name, scalar, &memory);
            }
        }
    }

    /// Declares an array, and points it at an address that a length may follow.
    fn point(&mut self, name: &str, scalar: Scalar, memory: &str) {
        self.declare(format!("{}, pointer, contiguous", type_name(scalar)), format!("{name}(:)"));
        self.body.line(format!("call point_{}({name}, {memory})", label(scalar)));
    }

    /// The argument for an array dummy that starts at a place.
    pub fn array_from(&mut self, place: &Place) -> String {
        let (function, name) = (self.scope.function, self.variable(place.buffer));
        if self.is_single(place.buffer) {
            let array = self.scope.fresh(&format!("{name}_array"));
            self.point(&array, function.var(place.buffer).ty.scalar, &format!("c_loc({name})"));
            array
        } else if is_constant(&place.index, 0) {
            name
        } else if function.params.contains(&place.buffer) {
            self.element(place)
        } else {
            format!("{name}({}:)", self.value(&place.index))
        }
    }

    fn invoke(&mut self, result: Option<VarId>, id: FunctionId, arguments: &[Argument]) {
        let callee = self.kernels.program.function(id);
        let arguments: Vec<_> = (arguments.iter().enumerate())
            .map(|(position, argument)| match argument {
                Argument::Value(value) => self.argument(value),
                Argument::Buffer(place) if is_result(self.kernels, callee, position) => {
                    self.element(place)
                }
                Argument::Buffer(place) => self.array_from(place),
            })
            .collect();
        let start = match (result, callee.result) {
            (Some(var), _) => self.local(var) + " =",
            (None, Some(ty)) => self.temporary("ignored", type_name(ty.scalar)) + " =",
            (None, None) => "call".into(),
        };
        let name = self.scope.file.function(id);
        self.body.line(format!("{start} {name}({})", arguments.join(", ")));
    }
}
