//! Writes an unnamed value that is used once where it is used, so that the output reads as
//! formulas and not as one operation a line.

use crate::ir::{Block, Expr, Function, Stmt, VarId};
use std::collections::{HashMap, HashSet};

/// Larger expressions are hard to read, and deep ones are slow to compile.
const MOST_NODES: usize = 40;

pub(super) fn single_uses(function: &mut Function, anonymous: &HashSet<VarId>) {
    let mut uses = vec![0_usize; function.vars.len()];
    Stmt::walk(&function.body, &mut |stmt| stmt.for_each_var(&mut |var| uses[var.0] += 1));
    inline_in(&mut function.body, &|var| uses[var.0] == 1 && anonymous.contains(&var));
}

fn inline_in(block: &mut Block, is_movable: &dyn Fn(VarId) -> bool) {
    let mut kept: Vec<Option<Stmt>> = Vec::with_capacity(block.len());
    // Bindings with no effect between them and here, by their position in `kept`.
    let mut waiting: HashMap<VarId, usize> = HashMap::new();
    for mut stmt in block.drain(..) {
        for operand in stmt.operands_mut() {
            substitute(operand, &mut |var| match kept[waiting.remove(&var)?].take() {
                Some(Stmt::Let(_, value)) => Some(value),
                _ => None,
            });
        }
        match &stmt {
            Stmt::Let(var, value) if is_movable(*var) && nodes(value) < MOST_NODES => {
                waiting.insert(*var, kept.len());
            }
            Stmt::Let(..) | Stmt::Declare(_) | Stmt::Buffer(..) => {}
            _ => waiting.clear(),
        }
        stmt.blocks_mut().into_iter().for_each(|inner| inline_in(inner, is_movable));
        kept.push(Some(stmt));
    }
    block.extend(kept.into_iter().flatten());
}

fn substitute(expr: &mut Expr, value_of: &mut dyn FnMut(VarId) -> Option<Expr>) {
    if let Expr::Var(var, _) = expr {
        if let Some(value) = value_of(*var) {
            *expr = value;
        }
    } else {
        expr.children_mut().into_iter().for_each(|child| substitute(child, value_of));
    }
}

fn nodes(expr: &Expr) -> usize {
    let mut count = 0;
    expr.walk(&mut |_| count += 1);
    count
}
