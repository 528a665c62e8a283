//! The heads and declarations of procedures in Fortran.

use super::types::type_name;
use crate::backend::c_abi;
use crate::backend::printing::{Dialect, Kernels, Names, Scope, Text};
use crate::ir::{Function, FunctionId, Stmt, VarId, VarKind};
use crate::spec::Passing;

/// The most names in one declaration, which keeps it far below 255 continuation lines.
const NAMES_AT_ONCE: usize = 40;

/// Prints one procedure.
pub struct Printer<'a> {
    pub scope: Scope<'a>,
    pub kernels: &'a Kernels,
    pub body: Text,
    /// The variable that holds a function's result.
    pub outcome: String,
    /// For each construct that a `Break` could leave, its name if it is not a loop.
    pub exits: Vec<Option<String>>,
    /// The statements that fill the tables.
    pub data: Vec<String>,
    id: FunctionId,
    /// The local variables, gathered by their type and attributes.
    locals: Vec<(String, Vec<String>)>,
}

/// Whether a parameter points to one result, which Fortran's callers pass as a scalar.
pub fn is_result(kernels: &Kernels, function: &Function, position: usize) -> bool {
    kernels.signature(function).is_some_and(|it| it.params[position].passing == Passing::Result)
}

impl<'a> Printer<'a> {
    pub fn new(kernels: &'a Kernels, names: &'a Names, id: FunctionId) -> Printer<'a> {
        let mut scope = Scope::new(names, kernels.program.function(id));
        let (outcome, body) = (scope.fresh("outcome"), Text::new(2, 2, " &"));
        Printer {
            scope,
            kernels,
            body,
            outcome,
            exits: Vec::new(),
            data: Vec::new(),
            id,
            locals: Vec::new(),
        }
    }

    /// Whether a buffer is a scalar dummy.
    pub fn is_single(&self, buffer: VarId) -> bool {
        let function = self.scope.function;
        let position = function.params.iter().position(|param| *param == buffer);
        position.is_some_and(|position| is_result(self.kernels, function, position))
    }

    /// The type of a variable, or of its elements.
    pub fn type_of(&self, var: VarId) -> String {
        let var = self.scope.function.var(var);
        if var.kind == VarKind::RowTable { "type(c_ptr)".into() } else { type_name(var.ty.scalar) }
    }

    pub fn declare(&mut self, ty: String, entity: String) {
        match self.locals.iter_mut().find(|(other, _)| *other == ty) {
            Some((_, entities)) => entities.push(entity),
            None => self.locals.push((ty, vec![entity])),
        }
    }

    /// Declares a variable that the IR does not have.
    pub fn temporary(&mut self, wish: &str, ty: String) -> String {
        let name = self.scope.fresh(wish);
        self.declare(ty, name.clone());
        name
    }

    pub fn definition(mut self) -> String {
        self.statements();
        let function = self.scope.function;
        let mut text = Text::new(2, 1, " &");
        text.verbatim("\n");
        match self.kernels.signature(function) {
            Some(signature) => text.verbatim(&c_abi::documentation(signature, "  !> ")),
            None => text.comment("!> ", &function.doc),
        }
        let name = self.scope.file.function(self.id);
        let params: Vec<_> = function.params.iter().map(|var| self.variable(*var)).collect();
        let (class, result) = match function.result {
            Some(_) => ("function", format!(" result({})", self.outcome)),
            None => ("subroutine", String::new()),
        };
        let binding = function.unit.is_none().then(|| format!(" bind(c, name=\"{name}\")"));
        let (params, binding) = (params.join(", "), binding.unwrap_or_default());
        // Recursive procedures keep their arrays on the stack, so that threads do not share them.
        text.open(format!("recursive {class} {name}({params}){result}{binding}"));
        function.params.iter().for_each(|var| text.line(self.dummy(*var)));
        if let Some(ty) = function.result {
            text.line(format!("{} :: {}", type_name(ty.scalar), self.outcome));
        }
        for (ty, entities) in &self.locals {
            for some in entities.chunks(NAMES_AT_ONCE) {
                text.line(format!("{ty} :: {}", some.join(", ")));
            }
        }
        super::blas::interfaces(function, &mut text);
        self.data.iter().for_each(|line| text.line(line));
        text.verbatim("\n");
        text.verbatim(&self.body.finish());
        text.close(format!("end {class}"));
        text.finish()
    }

    fn statements(&mut self) {
        let function = self.scope.function;
        for var in self.scope.unused_params() {
            let is_scalar = function.var(var).kind == VarKind::Value || self.is_single(var);
            let (name, nothing) = (self.variable(var), if is_scalar { "" } else { "(0:-1)" });
            let unused = self.scope.fresh("unused");
            self.body.line(format!("associate ({unused} => {name}{nothing}); end associate"));
        }
        match function.body.split_last() {
            Some((Stmt::Return(Some(result)), before)) => {
                self.block(before);
                self.assign(self.outcome.clone(), result);
            }
            _ => self.block(&function.body),
        }
    }

    /// Arrays are targets, since two of them may be parts of one matrix.
    fn dummy(&self, id: VarId) -> String {
        let (var, ty, name) = (self.scope.function.var(id), self.type_of(id), self.variable(id));
        let intent = match var.kind {
            VarKind::Value | VarKind::Cell => return format!("{ty}, value :: {name}"),
            _ if var.written => ", intent(inout)",
            // With `intent(in)`, gfortran assumes that the rows pointed to stay as they are.
            VarKind::RowTable => "",
            VarKind::Buffer => ", intent(in)",
        };
        let bounds = if self.is_single(id) { "" } else { "(0:*)" };
        format!("{ty}{intent}, target :: {name}{bounds}")
    }
}
