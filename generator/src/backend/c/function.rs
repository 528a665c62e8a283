//! Functions and statements in C.

use crate::backend::printing::{Binding, Dialect, Kernels, Names, Scope, Text, is_constant};
use crate::backend::{c_abi, header};
use crate::ir::{Argument, Expr, FunctionId, Literal, Place, Scalar, Source, Stmt, VarId, VarKind};

/// Prints one function.
pub struct Printer<'a> {
    pub scope: Scope<'a>,
    kernels: &'a Kernels,
    id: FunctionId,
    text: Text,
    /// Once there may be memory to free, the variable that takes the result on the way out.
    outcome: Option<String>,
}

impl<'a> Printer<'a> {
    pub fn new(kernels: &'a Kernels, names: &'a Names, id: FunctionId) -> Printer<'a> {
        let scope = Scope::new(names, kernels.program.function(id));
        Printer { scope, kernels, id, text: Text::new(4, 0, ""), outcome: None }
    }

    pub fn head(&self) -> String {
        let function = self.scope.function;
        let params: Vec<_> = function.params.iter().map(|var| self.declarator(*var)).collect();
        let params = if params.is_empty() { "void".into() } else { params.join(", ") };
        let result = function.result.map_or("void".into(), |ty| type_name(ty.scalar));
        let start = if function.unit.is_some() { format!("static {result}") } else { "int".into() };
        format!("{start} {}({params})", self.scope.file.function(self.id))
    }

    pub fn definition(mut self) -> String {
        let function = self.scope.function;
        self.text.verbatim("\n/*\n");
        match self.kernels.signature(function) {
            Some(signature) => self.text.verbatim(&c_abi::documentation(signature, " * ")),
            None => self.text.comment(" * ", &function.doc),
        }
        self.text.verbatim(" */\n");
        self.text.open(self.head() + " {");
        for var in self.scope.unused_params() {
            self.text.line(format!("(void){};", self.variable(var)));
        }
        let on_heap: Vec<_> = (function.body.iter())
            .filter_map(|stmt| match stmt {
                Stmt::Buffer(var, Source::Heap(_)) => Some(*var),
                _ => None,
            })
            .collect();
        for var in &on_heap {
            self.text.line(format!("{} = NULL;", self.owner(*var)));
        }
        self.block(&function.body);
        if let Some(outcome) = self.outcome.take() {
            self.text.reopen("done:");
            for var in on_heap {
                self.text.line(format!("free({});", self.variable(var)));
            }
            self.text.line(format!("return {outcome};"));
        }
        self.text.close("}");
        self.text.finish()
    }

    /// A variable with its type.
    fn declarator(&self, id: VarId) -> String {
        let var = self.scope.function.var(id);
        let (ty, name) = (type_name(var.ty.scalar), self.variable(id));
        let constant = if var.written { "" } else { "const " };
        match var.kind {
            VarKind::Value | VarKind::Cell => format!("{ty} {name}"),
            VarKind::Buffer => format!("{constant}{ty} *{name}"),
            VarKind::RowTable => format!("{ty} *{constant}*{name}"),
        }
    }

    /// A pointer that will be freed, and so is not to constants.
    fn owner(&self, var: VarId) -> String {
        self.declarator(var).replace("const ", "")
    }

    fn block(&mut self, mut block: &[Stmt]) {
        loop {
            block = match block {
                [] => return,
                [Stmt::Declare(cell), Stmt::Assign(assigned, value), rest @ ..]
                    if cell == assigned =>
                {
                    self.bind("", *cell, value);
                    rest
                }
                [stmt, rest @ ..] => {
                    self.statement(stmt);
                    rest
                }
            };
        }
    }

    fn bind(&mut self, qualifier: &str, var: VarId, value: &Expr) {
        let value = self.value(value);
        self.text.line(format!("{qualifier}{} = {value};", self.declarator(var)));
    }

    fn statement(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Let(var, value) => self.bind("const ", *var, value),
            // Compilers cannot always see that a cell is assigned before it is read.
            Stmt::Declare(cell) => {
                let scalar = self.scope.function.var(*cell).ty.scalar;
                self.bind("", *cell, &Expr::Const(Literal::Int(0), scalar));
            }
            Stmt::Assign(var, value) => self.assign(self.variable(*var), value),
            Stmt::Store(place, value) => {
                let element = self.element(place);
                self.assign(element, value);
            }
            Stmt::Buffer(var, source) => self.buffer(*var, source),
            Stmt::Swap(first, second) => self.swap(first, second),
            Stmt::Prefetch(_) => {}
            Stmt::If(condition, then, otherwise) => self.branch(condition, then, otherwise),
            Stmt::For { var, start, end, step, reverse, body } => {
                self.open_loop(*var, [start, end, step], *reverse);
                self.block(body);
                self.text.close("}");
            }
            Stmt::Loop(body) => self.enclosed("for (;;) {", body, "}"),
            Stmt::Once(body) => self.enclosed("do {", body, "} while (0);"),
            Stmt::Break => self.text.line("break;"),
            Stmt::Return(None) => self.text.line("return;"),
            Stmt::Return(Some(result)) => match self.outcome.clone() {
                Some(outcome) => {
                    self.assign(outcome, result);
                    self.text.line("goto done;");
                }
                None => {
                    let result = self.value(result);
                    self.text.line(format!("return {result};"));
                }
            },
            Stmt::Call(result, callee, arguments) => self.invoke(*result, *callee, arguments),
            Stmt::Blas(result, routine, arguments) => {
                let result = result.map(|var| format!("const {} = ", self.declarator(var)));
                let call = self.blas(*routine, arguments);
                self.text.line(format!("{}{call};", result.unwrap_or_default()));
            }
            Stmt::Notify(callback, context, values) => {
                let (callback, context) = (self.variable(*callback), self.variable(*context));
                let report = self.report(values);
                self.text.line(format!("if ({callback} != NULL) {callback}({context}, {report});"));
            }
            Stmt::StoreFirst(..) | Stmt::Dispatch(_) | Stmt::Parallel(_) | Stmt::Gemm(_) => {
                unreachable!("portable code has no vectors and no dispatch")
            }
        }
    }

    fn assign(&mut self, target: String, value: &Expr) {
        let value = self.value(value);
        self.text.line(format!("{target} = {value};"));
    }

    fn enclosed(&mut self, opening: &str, body: &[Stmt], closing: &str) {
        self.text.open(opening);
        self.block(body);
        self.text.close(closing);
    }

    fn branch(&mut self, condition: &Expr, then: &[Stmt], otherwise: &[Stmt]) {
        if then.is_empty() && !otherwise.is_empty() {
            return self.branch(&condition.clone().negated(), otherwise, then);
        }
        let condition = self.value(condition);
        self.text.open(format!("if ({condition}) {{"));
        self.block(then);
        if !otherwise.is_empty() {
            self.text.reopen("} else {");
            self.block(otherwise);
        }
        self.text.close("}");
    }

    /// A loop's bound, given a name first if the body could change its value.
    fn steady(&mut self, bound: &Expr, wish: &str) -> String {
        let mut may_change = false;
        bound.walk(&mut |part| match part {
            Expr::Var(var, _) => may_change |= self.scope.function.var(*var).kind == VarKind::Cell,
            Expr::Load(..) => may_change = true,
            _ => {}
        });
        let value = self.print(bound);
        if !may_change {
            return value.at_least(Binding::Sum);
        }
        let name = self.scope.fresh(wish);
        self.text.line(format!("const size_t {name} = {};", value.text));
        name
    }

    fn open_loop(&mut self, var: VarId, [start, end, step]: [&Expr; 3], reverse: bool) {
        let (k, by_one) = (self.variable(var), is_constant(step, 1));
        let step = self.steady(step, &format!("{k}_step"));
        if !reverse {
            let (start, end) = (self.value(start), self.steady(end, &format!("{k}_end")));
            let advance = if by_one { format!("{k}++") } else { format!("{k} += {step}") };
            return self
                .text
                .open(format!("for (size_t {k} = {start}; {k} < {end}; {advance}) {{"));
        }
        let (start, end) = (self.steady(start, &format!("{k}_start")), self.value(end));
        if by_one {
            return self.text.open(format!("for (size_t {k} = {end}; {k}-- > {start};) {{"));
        }
        let past = format!("past_last_step({start}, {end}, {step})");
        self.text.open(format!("for (size_t {k} = {past}; {k} > {start};) {{"));
        self.text.line(format!("{k} -= {step};"));
    }

    fn swap(&mut self, first: &Place, second: &Place) {
        let var = self.scope.function.var(first.buffer);
        let star = if var.kind == VarKind::RowTable { "*" } else { "" };
        let (first, second, held) =
            (self.element(first), self.element(second), self.scope.fresh("held"));
        self.text.line(format!("{} {star}const {held} = {first};", type_name(var.ty.scalar)));
        self.text.line(format!("{first} = {second};"));
        self.text.line(format!("{second} = {held};"));
    }

    fn buffer(&mut self, var: VarId, source: &Source) {
        let (name, scalar) = (self.variable(var), self.scope.function.var(var).ty.scalar);
        let element = type_name(if scalar == Scalar::Word { Scalar::U64 } else { scalar });
        let start = match source {
            Source::Stack(count) => return self.text.line(format!("{element} {name}[{count}];")),
            Source::Heap(count) => return self.allocate(&name, count, &element),
            Source::Table(entries) => {
                let entries = Vec::from_iter(entries.iter().map(usize::to_string)).join(", ");
                return self.text.line(format!("static const size_t {name}[] = {{{entries}}};"));
            }
            Source::Carve(place, _) => format!("(void *)({})", self.pointer(place)),
            Source::Row(place) => self.element(place),
        };
        self.text.line(format!("{} = {start};", self.declarator(var)));
    }

    fn allocate(&mut self, name: &str, count: &Expr, element: &str) {
        if self.outcome.is_none() {
            let outcome = self.scope.fresh("status");
            self.text.line(format!("int {outcome} = GEF_NO_MEMORY;"));
            self.outcome = Some(outcome);
        }
        let count = self.value(count);
        self.text.line(format!("{name} = allocate_array({count}, sizeof({element}));"));
        self.text.line(format!("if ({name} == NULL) goto done;"));
    }

    fn invoke(&mut self, result: Option<VarId>, callee: FunctionId, arguments: &[Argument]) {
        let arguments: Vec<_> = (arguments.iter())
            .map(|argument| match argument {
                Argument::Value(value) => self.value(value),
                Argument::Buffer(place) => self.pointer(place),
            })
            .collect();
        let result = result.map(|var| format!("const {} = ", self.declarator(var)));
        let (result, callee) = (result.unwrap_or_default(), self.scope.file.function(callee));
        self.text.line(format!("{result}{callee}({});", arguments.join(", ")));
    }
}

pub fn type_name(scalar: Scalar) -> String {
    match scalar {
        Scalar::Bool => "bool".into(),
        Scalar::I128 => "wide_int".into(),
        _ => header::type_name(scalar).into(),
    }
}
