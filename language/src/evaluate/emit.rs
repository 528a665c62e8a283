//! Writes residual statements, and names their variables.

use super::Evaluator;
use super::code::Node;
use super::heap::State;
use crate::library::Value;
use crate::syntax::{Expr, Name, StmtKind};

impl Evaluator<'_> {
    pub fn emit(&mut self, state: &State, kind: StmtKind) {
        self.emit_node(state, Node::Plain(kind));
    }

    pub fn emit_node(&mut self, state: &State, node: Node) {
        self.code.statements += 1;
        self.code.blocks[state.block].push((self.line, node));
    }

    /// A new residual variable, named like `hint`.
    pub fn fresh(&mut self, hint: &str) -> Name {
        let hint: Name = hint.into();
        loop {
            let count = self.code.names.entry(hint.clone()).or_default();
            *count += 1;
            let name: Name =
                if *count == 1 { hint.clone() } else { format!("{hint}_{count}").into() };
            let is_free = name == hint || !self.code.names.contains_key(&name);
            if is_free && !self.helpers.has(&name) && !crate::syntax::has_meaning(&name) {
                self.code.names.entry(name.clone()).or_insert(1);
                self.helpers.variables.insert(name.clone());
                return name;
            }
        }
    }

    /// The value with each dynamic part in a variable of its own, so that it can be kept and repeated.
    pub fn bind(&mut self, state: &State, value: Value, hint: &str) -> Value {
        let Value::Dynamic(expr) = &value else {
            if self.is_running() || !value.has_dynamic() {
                return value;
            }
            self.steps += 1;
            return value.with_parts(
                value.parts().iter().map(|part| self.bind(state, part.clone(), hint)).collect(),
            );
        };
        if value.as_variable().is_some_and(|name| !self.code.changing.contains(name)) {
            return value;
        }
        let name = self.fresh(hint);
        self.code.classify(&name, expr);
        self.code.definitions.insert(name.clone(), (**expr).clone());
        self.emit(state, StmtKind::Assign(vec![Expr::Name(name.clone())], (**expr).clone()));
        Value::variable(&name)
    }
}
