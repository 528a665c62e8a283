//! Puts the value of a variable that is assigned once in the places where it is used.

use super::uses::{Names, has_effects, replace};
use crate::syntax::{Expr, Name, Proc, Stmt, StmtKind};
use std::collections::HashMap;

/// An expression is put in its place of use only up to this size, and from this far before it.
const MOST_NODES: usize = 32;
const FARTHEST: usize = 200;

pub fn move_values(procedure: &mut Proc, outputs: Names, captured: Names) {
    let mut counts = Counts { outputs, captured, ..Counts::default() };
    counts.assignments.extend(procedure.params.iter().map(|param| (param.name.clone(), 2)));
    Stmt::walk(&procedure.body, &mut |stmt| {
        stmt.assigned()
            .into_iter()
            .for_each(|name| *counts.assignments.entry(name.clone()).or_default() += 1);
        stmt.for_each_use(&mut |name| *counts.uses.entry(name.clone()).or_default() += 1);
    });
    counts.inline(&mut procedure.body);
}

#[derive(Default)]
struct Counts {
    outputs: Names,
    /// The variables that a closure reads.
    captured: Names,
    assignments: HashMap<Name, usize>,
    uses: HashMap<Name, usize>,
}

/// What a statement and its blocks do, as far as moving a value past them goes.
#[derive(Default)]
struct Effects {
    uses: usize,
    reassigns_operand: bool,
    changes_arrays: bool,
    is_captured: bool,
}

fn effects(stmt: &Stmt, name: &Name, operands: &[&Name]) -> Effects {
    let mut found = Effects::default();
    Stmt::walk(std::slice::from_ref(stmt), &mut |inner| {
        inner.for_each_use(&mut |used| found.uses += usize::from(used == name));
        found.reassigns_operand |=
            inner.assigned().iter().any(|assigned| operands.contains(assigned));
        found.changes_arrays |= inner.expressions().into_iter().any(has_effects)
            || matches!(&inner.kind, StmtKind::Assign(targets, _) if targets.iter().any(|it| matches!(it, Expr::Index(..))))
            || matches!(inner.kind, StmtKind::Overwrite(..));
        inner.expressions().into_iter().for_each(|expr| {
            expr.walk(&mut |part| {
                found.is_captured |= matches!(part, Expr::Proc(own) if own.free.contains(name))
            })
        });
    });
    found
}

/// Whether a statement evaluates a name once, before anything else happens, and only for its value.
fn takes_value(stmt: &Stmt, name: &Name) -> bool {
    let own = Expr::Name(name.clone());
    let (mut is_there, mut is_array) =
        (false, matches!(&stmt.kind, StmtKind::Overwrite(target, _) if target == name));
    let mut expressions = stmt.expressions();
    if matches!(&stmt.kind, StmtKind::Loop(whole) if whole.condition.is_some()) {
        expressions.pop();
    }
    expressions.into_iter().for_each(|expr| {
        expr.walk(&mut |part| {
            is_there |= *part == own;
            is_array |= matches!(part, Expr::Index(base, _) | Expr::Call(base, _) if **base == own);
        })
    });
    is_there && !is_array
}

impl Counts {
    fn inline(&mut self, block: &mut Vec<Stmt>) {
        block.iter_mut().flat_map(Stmt::blocks_mut).for_each(|inner| self.inline(inner));
        let mut is_gone = vec![false; block.len()];
        for position in 0..block.len() {
            let (done, rest) = block.split_at_mut(position + 1);
            is_gone[position] = match &mut done[position].kind {
                StmtKind::Assign(targets, value) => {
                    matches!(&targets[..], [Expr::Name(name)] if self.assignments[name] == 1 && self.move_into(name, value, rest))
                }
                _ => false,
            };
        }
        let mut is_gone = is_gone.into_iter();
        block.retain(|_| is_gone.next() == Some(false));
        self.return_in_branches(block);
    }

    /// Replaces all the uses of a name among the statements that follow, if that changes nothing.
    fn move_into(&mut self, name: &Name, value: &Expr, rest: &mut [Stmt]) -> bool {
        let (mut operands, mut nodes, mut uses) =
            (Vec::new(), 0, self.uses.get(name).copied().unwrap_or(0));
        value.walk(&mut |part| {
            nodes += 1;
            match part {
                Expr::Name(operand) => operands.push(operand),
                Expr::Proc(inner) => operands.extend(&inner.free),
                _ => {}
            }
        });
        let (is_copy, total) = (matches!(value, Expr::Name(_)), uses);
        if !is_copy && uses != 1 {
            return false;
        }
        for (distance, stmt) in rest.iter().enumerate().take(FARTHEST) {
            let found = effects(stmt, name, &operands);
            let is_last = found.uses == uses;
            let is_whole = matches!(&stmt.kind, StmtKind::Assign(_, own) | StmtKind::Return(own) | StmtKind::Overwrite(_, own) if *own == Expr::Name(name.clone()));
            let is_safe = match (is_copy, is_last) {
                _ if found.is_captured => false,
                (true, _) => !found.reassigns_operand || is_last && stmt.blocks().is_empty(),
                (false, false) => {
                    !found.reassigns_operand && !found.changes_arrays && !has_effects(value)
                }
                (false, true) => {
                    takes_value(stmt, name)
                        && (is_whole
                            || nodes <= MOST_NODES
                                && !has_effects(value)
                                && !matches!(value, Expr::Sequence(_)))
                }
            };
            if !is_safe {
                return false;
            } else if is_last {
                replace(&mut rest[..=distance], name, value);
                if let Expr::Name(original) = value {
                    self.uses
                        .entry(original.clone())
                        .and_modify(|count| *count = *count + total - 1);
                }
                return true;
            }
            uses -= found.uses;
        }
        false
    }

    /// Statements that only choose what is returned next return it themselves.
    fn return_in_branches(&self, block: &mut Vec<Stmt>) {
        fn ends(block: &mut [Stmt], name: &Name, changes: bool) -> bool {
            let Some(last) = block.last_mut() else { return false };
            match &mut last.kind {
                StmtKind::Assign(targets, value) if targets[..] == [Expr::Name(name.clone())] => {
                    if changes {
                        last.kind = StmtKind::Return(value.clone());
                    }
                    true
                }
                StmtKind::If(_, then, otherwise) => {
                    ends(then, name, changes) && ends(otherwise, name, changes)
                }
                other => matches!(other, StmtKind::Return(_) | StmtKind::Error(_)),
            }
        }
        if let [before @ .., Stmt { kind: StmtKind::Return(Expr::Name(name)), .. }] = &mut block[..]
            && !self.outputs.contains(name)
            && !self.captured.contains(name)
            && ends(before, name, false)
        {
            ends(before, name, true);
            block.pop();
        }
    }
}
