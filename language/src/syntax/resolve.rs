//! Settles what each name means, and makes each procedure's value an explicit `return`.

use super::lexer::Fault;
use super::{Binary, Builtin, Expr, Module, Name, Proc, Stmt, StmtKind};
use std::sync::Arc;

type Resolved<T = ()> = Result<T, Fault>;

/// Names that Maple gives a meaning which the subset lacks.
const FOREIGN: [&str; 7] = ["args", "nargs", "procname", "thisproc", "I", "Digits", "_passed"];

pub fn definitions(mut definitions: Vec<(Name, Expr, u32)>) -> Resolved<Vec<(Name, Expr, u32)>> {
    let mut scopes = Scopes::around(&definitions);
    definitions.iter_mut().try_for_each(|(_, value, line)| scopes.expression(value, *line))?;
    Ok(definitions)
}

pub fn argument(mut expr: Expr, module: &Module) -> Resolved<Expr> {
    Scopes::around(&module.definitions).expression(&mut expr, 0).map(|()| expr)
}

/// Completes a procedure whose names are resolved: its locals, sizes, outputs and free names.
/// `is_outer` tells the names that belong to a procedure around it.
pub fn closed(mut procedure: Proc, is_outer: &dyn Fn(&Name) -> bool) -> Proc {
    declare_the_rest(&mut procedure, is_outer, is_outer);
    find_free(&mut procedure);
    procedure
}

fn is_own(procedure: &Proc, name: &Name) -> bool {
    procedure.params.iter().any(|param| param.name == *name) || procedure.locals.contains(name)
}

/// As in Maple, a name that is assigned to is a local unless a procedure around has it.
fn declare_the_rest(
    procedure: &mut Proc,
    is_outer: &dyn Fn(&Name) -> bool,
    is_defined: &dyn Fn(&Name) -> bool,
) {
    let (mut assigned, mut sizes, mut mentioned, mut outputs) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let is_param = |name: &Name| procedure.params.iter().any(|param| param.name == *name);
    Stmt::walk(&procedure.body, &mut |stmt| {
        stmt.for_each_use(&mut |name| mentioned.extend(is_param(name).then_some(name)));
        for name in stmt.assigned() {
            if is_param(name) && !mentioned.contains(&name) && !outputs.contains(name) {
                outputs.push(name.clone());
            }
            assigned.push(name.clone());
        }
        if let StmtKind::Declare(name, bounds) = &stmt.kind {
            assigned.push(name.clone());
            sizes.extend(bounds.iter().filter_map(|it| {
                if let Expr::Name(size) = &it.1 { Some(size.clone()) } else { None }
            }));
        }
        // An entry that is assigned makes a table.
        if let StmtKind::Assign(targets, _) = &stmt.kind {
            let bases = targets
                .iter()
                .filter_map(|it| if let Expr::Index(base, _) = it { Some(&**base) } else { None });
            assigned.extend(bases.filter_map(|base| match base {
                Expr::Name(name) if !is_defined(name) => Some(name.clone()),
                _ => None,
            }));
        }
    });
    let mut known: std::collections::HashSet<Name> = procedure
        .params
        .iter()
        .map(|param| param.name.clone())
        .chain(procedure.locals.iter().cloned())
        .collect();
    for name in assigned {
        if !is_outer(&name) && known.insert(name.clone()) {
            procedure.locals.push(name);
        }
    }
    for size in sizes {
        if !is_defined(&size) && known.insert(size.clone()) {
            procedure.locals.push(size.clone());
            procedure.sizes.push(size);
        }
    }
    procedure.outputs = outputs;
}

fn find_free(procedure: &mut Proc) {
    let mut names = Vec::new();
    Stmt::walk(&procedure.body, &mut |stmt| {
        stmt.for_each_use(&mut |name| names.push(name.clone()));
        names.extend(stmt.assigned().into_iter().cloned());
    });
    names.sort();
    names.dedup();
    names.retain(|name| !is_own(procedure, name));
    procedure.free = names;
}

/// Whether a procedure assigns to a parameter, or to an entry of one, in a way that its caller sees.
fn has_outputs(procedure: &Proc) -> bool {
    let (mut arrays, mut found) = (Vec::new(), !procedure.outputs.is_empty());
    let is_param = |name: &Name| procedure.params.iter().any(|param| param.name == *name);
    Stmt::walk(&procedure.body, &mut |stmt| match &stmt.kind {
        StmtKind::Declare(name, _) if is_param(name) => arrays.push(name),
        StmtKind::Overwrite(name, _) => found |= is_param(name),
        StmtKind::Assign(targets, _) => {
            found |= targets.iter().any(|target| match target {
                Expr::Index(base, _) => matches!(&**base, Expr::Name(name) if is_param(name)),
                name => matches!(name, Expr::Name(name) if arrays.contains(&name)),
            })
        }
        _ => {}
    });
    found
}

/// The value of a procedure is that of its last statement. An assignment has one only if `assignments`.
fn return_last(block: &mut Vec<Stmt>, assignments: bool) {
    let Some(last) = block.last_mut() else { return };
    let mut inner = &*last;
    while let StmtKind::Loop(whole) = &inner.kind
        && let Some(last) = whole.body.last()
    {
        inner = last;
    }
    if let (true, StmtKind::Assign(targets, _)) = (assignments, &inner.kind)
        && let [name @ Expr::Name(_)] = &targets[..]
    {
        let stmt = Stmt { line: inner.line, kind: StmtKind::Return(name.clone()) };
        return block.push(stmt);
    }
    match &mut last.kind {
        StmtKind::Evaluate(value) => {
            last.kind = StmtKind::Return(std::mem::replace(value, Expr::NOTHING))
        }
        StmtKind::If(_, then, otherwise) => {
            [then, otherwise].into_iter().for_each(|arm| return_last(arm, assignments))
        }
        _ => {}
    }
}

struct Scopes {
    globals: Vec<Name>,
    /// The variables of the open procedures, and the counters of the open `seq`s.
    variables: Vec<Name>,
    loops: usize,
}

impl Scopes {
    fn around(definitions: &[(Name, Expr, u32)]) -> Scopes {
        Scopes {
            globals: definitions.iter().map(|it| it.0.clone()).collect(),
            variables: Vec::new(),
            loops: 0,
        }
    }

    fn has(&self, name: &Name) -> bool {
        self.variables.contains(name) || self.globals.contains(name)
    }

    fn procedure(&mut self, procedure: &mut Proc) -> Resolved {
        let declared_global = std::mem::take(&mut procedure.free);
        declare_the_rest(procedure, &|name| self.variables.contains(name), &|name| self.has(name));
        if let Some(name) = declared_global.iter().find(|name| procedure.locals.contains(name)) {
            return Err((
                procedure.line,
                format!("assigning to the global `{name}` is outside the subset"),
            ));
        }
        let params = Vec::from_iter(procedure.params.iter().map(|param| param.name.clone()));
        if let Some((_, name)) = params
            .iter()
            .enumerate()
            .find(|(k, name)| params[..*k].contains(name) || procedure.locals.contains(name))
        {
            return Err((procedure.line, format!("`{name}` is declared twice")));
        }
        let (outer, loops) = (self.variables.len(), std::mem::take(&mut self.loops));
        self.variables.extend(params.into_iter().chain(procedure.locals.iter().cloned()));
        self.block(&mut procedure.body)?;
        self.variables.truncate(outer);
        self.loops = loops;
        let assignments = !has_outputs(procedure);
        return_last(&mut procedure.body, assignments);
        find_free(procedure);
        Ok(())
    }

    fn block(&mut self, block: &mut [Stmt]) -> Resolved {
        for stmt in block {
            let (line, is_loop) = (stmt.line, usize::from(matches!(stmt.kind, StmtKind::Loop(_))));
            if matches!(stmt.kind, StmtKind::Break | StmtKind::Next) && self.loops == 0 {
                return Err((line, "`break` and `next` belong inside a loop".into()));
            }
            stmt.expressions_mut().into_iter().try_for_each(|expr| self.expression(expr, line))?;
            self.loops += is_loop;
            stmt.blocks_mut().into_iter().try_for_each(|inner| self.block(inner))?;
            self.loops -= is_loop;
        }
        Ok(())
    }

    fn expression(&mut self, expr: &mut Expr, line: u32) -> Resolved {
        match expr {
            Expr::Name(name) if !self.has(name) => {
                *expr = meaning(name).map_err(|why| (line, why))?
            }
            Expr::Proc(procedure) => self.procedure(Arc::make_mut(procedure))?,
            Expr::Call(callee, arguments) => {
                self.expression(callee, line)?;
                self.check_call(callee, arguments).map_err(|why| (line, why))?;
                let outer = self.variables.len();
                if let (
                    Expr::Builtin(Builtin::Seq | Builtin::Add | Builtin::Mul),
                    Some(Expr::Binary(_, sides)),
                ) = (&**callee, arguments.get(1))
                    && let Expr::Name(counter) = &sides[0]
                {
                    self.variables.push(counter.clone());
                }
                arguments.iter_mut().try_for_each(|argument| self.expression(argument, line))?;
                self.variables.truncate(outer);
            }
            _ => expr.parts_mut().into_iter().try_for_each(|part| self.expression(part, line))?,
        }
        Ok(())
    }

    fn check_call(&self, callee: &Expr, arguments: &[Expr]) -> Result<(), String> {
        match callee {
            Expr::Symbol(name) => {
                let builtins =
                    Builtin::ALL.iter().flat_map(|function| function.spellings()).copied();
                let known = builtins.chain(self.globals.iter().map(|name| &**name));
                let nearest =
                    known.map(|word| (strsim::damerau_levenshtein(word, name), word)).min();
                let hint = nearest
                    .filter(|it| it.0 <= name.len() / 3)
                    .map(|it| format!("; did you mean `{}`?", it.1));
                let name = name.escape_debug();
                Err(format!(
                    "the function `{name}` is not defined in this file, and is outside the subset{}",
                    hint.unwrap_or_default()
                ))
            }
            Expr::Index(base, _) if matches!(**base, Expr::Builtin(_)) => {
                Err(format!("an index on a function, as in `{callee}(...)`, is outside the subset"))
            }
            Expr::Builtin(function @ (Builtin::Seq | Builtin::Add | Builtin::Mul)) => {
                match arguments {
                    [_, Expr::Binary(Binary::Equal | Binary::In, sides), step @ ..]
                        if matches!(sides[0], Expr::Name(_))
                            && function.arity().contains(&(2 + step.len())) =>
                    {
                        Ok(())
                    }
                    [_] if *function == Builtin::Seq => Ok(()),
                    _ => Err(format!(
                        "write `{0}(term, i = first..last)` or `{0}(term, i in list)`",
                        function.name()
                    )),
                }
            }
            _ => Ok(()),
        }
    }
}

/// Whether a variable of this name would hide something of the language.
pub fn has_meaning(name: &Name) -> bool {
    !matches!(meaning(name), Ok(Expr::Symbol(_)))
}

/// What a name means that no variable has.
fn meaning(name: &Name) -> Result<Expr, String> {
    Ok(match &**name {
        "true" | "false" => Expr::Bool(&**name == "true"),
        "NULL" => Expr::NOTHING,
        "Pi" => Expr::Float(std::f64::consts::PI),
        "infinity" => Expr::Float(f64::INFINITY),
        "undefined" => Expr::Float(f64::NAN),
        foreign if FOREIGN.contains(&foreign) => {
            return Err(format!("`{foreign}` is outside the subset"));
        }
        other => Builtin::named(other).map_or_else(|| Expr::Symbol(name.clone()), Expr::Builtin),
    })
}
