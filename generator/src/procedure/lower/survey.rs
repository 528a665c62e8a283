//! What can be read off the tree alone: who calls whom, and which names are sizes.

use gefamily_language::{Builtin, Expr, Kind, Module, Name, Proc, Stmt, StmtKind};
use std::collections::{HashMap, HashSet};

pub struct Survey {
    callees: HashMap<Name, HashSet<Name>>,
    /// For each procedure, the names that the shape of some array depends on.
    in_shapes: HashMap<Name, HashSet<Name>>,
}

fn walk_expressions<'a>(block: &'a [Stmt], visit: &mut dyn FnMut(&'a Expr)) {
    Stmt::walk(block, &mut |stmt| stmt.expressions().into_iter().for_each(|expr| expr.walk(visit)));
}

fn as_call(expr: &Expr) -> Option<(&Name, &[Expr])> {
    let Expr::Call(callee, arguments) = expr else { return None };
    if let Expr::Name(name) = &**callee { Some((name, arguments)) } else { None }
}

/// Adds the names that a formula of operators alone is made of.
fn add_operands(expr: &Expr, names: &mut HashSet<Name>) {
    match expr {
        Expr::Name(name) => _ = names.insert(name.clone()),
        Expr::Neg(_) | Expr::Binary(..) => {
            expr.parts().into_iter().for_each(|it| add_operands(it, names))
        }
        _ => {}
    }
}

/// How often each name is given a value.
pub fn assignments(block: &[Stmt]) -> HashMap<Name, usize> {
    let mut counts = HashMap::new();
    Stmt::walk(block, &mut |stmt| {
        let times = if matches!(stmt.kind, StmtKind::Loop(_)) { 2 } else { 1 };
        stmt.assigned()
            .into_iter()
            .for_each(|name| *counts.entry(name.clone()).or_default() += times);
    });
    counts
}

/// Whether a name is declared as an array.
pub fn is_declared(procedure: &Proc, name: &Name) -> bool {
    let mut found = false;
    Stmt::walk(&procedure.body, &mut |stmt| {
        found |= matches!(&stmt.kind, StmtKind::Declare(declared, _) if declared == name);
    });
    found
}

impl Survey {
    pub fn of(module: &Module) -> Survey {
        let mut survey = Survey { callees: HashMap::new(), in_shapes: HashMap::new() };
        let mut is_growing = true;
        while std::mem::take(&mut is_growing) {
            for (name, definition, _) in &module.definitions {
                let Expr::Proc(procedure) = definition else { continue };
                let mut names = survey.in_shapes.get(name).cloned().unwrap_or_default();
                let (before, mut callees) = (names.len(), HashSet::new());
                walk_expressions(&procedure.body, &mut |expr| {
                    callees.extend(as_call(expr).map(|call| call.0.clone()));
                    survey
                        .sizes_among(module, expr)
                        .into_iter()
                        .for_each(|it| add_operands(it, &mut names));
                });
                Stmt::walk(&procedure.body, &mut |stmt| {
                    let is_declaration = matches!(stmt.kind, StmtKind::Declare(..));
                    if is_declaration || stmt.assigned().into_iter().any(|it| names.contains(it)) {
                        stmt.expressions().into_iter().for_each(|it| add_operands(it, &mut names));
                    }
                });
                is_growing |= names.len() > before;
                survey.in_shapes.insert(name.clone(), names);
                survey.callees.insert(name.clone(), callees);
            }
        }
        survey
    }

    /// The arguments of a call that are sizes.
    fn sizes_among<'e>(&self, module: &Module, expr: &'e Expr) -> Vec<&'e Expr> {
        if let Some((name, arguments)) = as_call(expr) {
            let params = module.procedure(name).map_or(&[][..], |callee| &callee.params);
            let sizes =
                params.iter().zip(arguments).filter(|it| self.is_in_shape(name, &it.0.name));
            return sizes.map(|it| it.1).collect();
        }
        match expr.as_builtin_call() {
            Some((Builtin::Vector | Builtin::Identity, arguments)) => {
                arguments.iter().take(1).collect()
            }
            Some((Builtin::Matrix | Builtin::Array, arguments)) => {
                arguments.iter().take(2).collect()
            }
            _ => Vec::new(),
        }
    }

    pub fn is_in_shape(&self, procedure: &Name, name: &Name) -> bool {
        self.in_shapes.get(procedure).is_some_and(|names| names.contains(name))
    }

    pub fn is_recursive(&self, name: &Name) -> bool {
        let (mut reached, mut pending) = (HashSet::new(), vec![name]);
        while let Some(caller) = pending.pop() {
            let callees = self.callees.get(caller).into_iter().flatten();
            pending.extend(callees.filter(|callee| reached.insert(*callee)));
        }
        reached.contains(name)
    }

    /// The sizes that no parameter names, and then the parameters that are sizes.
    pub fn sizes_of_entry(&self, name: &Name, entry: &Proc) -> Vec<Name> {
        let sizes = entry.params.iter().filter(|param| {
            (param.kind == Kind::Size || self.is_in_shape(name, &param.name))
                && !entry.outputs.contains(&param.name)
                && !is_declared(entry, &param.name)
        });
        entry.sizes.iter().chain(sizes.map(|param| &param.name)).cloned().collect()
    }
}
