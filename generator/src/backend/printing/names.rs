//! Names that are distinct in a language with one name space, whatever their case.

use super::{Kernels, Library};
use crate::ir::{Function, FunctionId, Stmt, VarId};
use std::collections::HashSet;

/// The characters that count in a name, in C99 and in Fortran 2008.
const LONGEST: usize = 63;

/// The names of a source file.
pub struct Names {
    functions: Vec<String>,
    taken: HashSet<String>,
}

/// The first of `wish`, `wish_2`, ... that is short enough and that `claim` accepts.
fn unique(wish: &str, mut claim: impl FnMut(&str) -> bool) -> String {
    let candidates = (1..).map(|count| {
        let suffix = if count == 1 { String::new() } else { format!("_{count}") };
        format!("{}{suffix}", &wish[..wish.len().min(LONGEST - suffix.len())]).to_lowercase()
    });
    candidates.into_iter().find(|name| claim(name)).expect("the candidates never end")
}

impl Names {
    /// `reserved` lists the words of the language that the printer relies on.
    pub fn new(kernels: &Kernels, library: &Library, reserved: &str) -> Names {
        let mut taken: HashSet<_> =
            reserved.split_whitespace().chain(library.names()).map(String::from).collect();
        let functions = kernels.program.functions.iter().map(|function| match &function.unit {
            None => format!("gef_{}", function.name),
            Some(unit) => unique(&format!("{}_{}", unit.domain, function.name), |name| {
                taken.insert(name.into())
            }),
        });
        Names { functions: functions.collect(), taken }
    }

    pub fn function(&self, id: FunctionId) -> &str {
        &self.functions[id.0]
    }
}

/// The names within one function.
pub struct Scope<'a> {
    pub function: &'a Function,
    pub file: &'a Names,
    vars: Vec<String>,
    taken: HashSet<String>,
    mentioned: HashSet<VarId>,
}

impl<'a> Scope<'a> {
    pub fn new(file: &'a Names, function: &'a Function) -> Scope<'a> {
        let mut mentioned = HashSet::new();
        Stmt::walk(&function.body, &mut |stmt| {
            stmt.for_each_var(&mut |var| _ = mentioned.insert(var));
        });
        let mut scope =
            Scope { function, file, vars: Vec::new(), taken: HashSet::new(), mentioned };
        for var in &function.vars {
            let name = if var.name.is_empty() { String::new() } else { scope.fresh(&var.name) };
            scope.vars.push(name);
        }
        scope
    }

    /// A name like `wish` that nothing else has.
    pub fn fresh(&mut self, wish: &str) -> String {
        unique(wish, |name| !self.file.taken.contains(name) && self.taken.insert(name.into()))
    }

    pub fn name(&self, var: VarId) -> String {
        self.vars[var.0].clone()
    }

    /// The parameters that the body has no use for.
    pub fn unused_params(&self) -> Vec<VarId> {
        self.function.params.iter().copied().filter(|var| !self.mentioned.contains(var)).collect()
    }
}
