//! The uses of names, and whether an expression can be moved or dropped.

use crate::syntax::{Builtin, Expr, Name, Stmt, StmtKind, closed};
use std::collections::HashSet;

pub(super) type Names = HashSet<Name>;

pub(super) fn has_effects(expr: &Expr) -> bool {
    let mut found = false;
    expr.walk(&mut |part| found |= matches!(part, Expr::Call(callee, _) if !matches!(**callee, Expr::Builtin(own) if own != Builtin::Map)));
    found
}

/// Puts an expression in the place of each use of a name.
pub(super) fn replace(block: &mut [Stmt], name: &Name, by: &Expr) {
    fn within(expr: &mut Expr, name: &Name, by: &Expr) {
        match expr {
            Expr::Name(own) if own == name => *expr = by.clone(),
            Expr::Proc(inner) if inner.free.contains(name) => {
                let mut own = (**inner).clone();
                replace(&mut own.body, name, by);
                *inner = closed(own, &|_| true).into();
            }
            _ => expr.parts_mut().into_iter().for_each(|part| within(part, name, by)),
        }
    }
    for stmt in block {
        if let (StmtKind::Overwrite(own, _) | StmtKind::Declare(own, _), Expr::Name(new)) =
            (&mut stmt.kind, by)
            && own == name
        {
            *own = new.clone();
        }
        stmt.expressions_mut().into_iter().for_each(|expr| within(expr, name, by));
        stmt.blocks_mut().into_iter().for_each(|inner| replace(inner, name, by));
    }
}
