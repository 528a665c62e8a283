//! Cleans residual code: removes what nothing uses, and puts values back where they are used.

mod inlining;
mod liveness;
mod uses;

use crate::syntax::{Expr, Name, Proc, Stmt, StmtKind, closed};
use std::collections::HashMap;
use uses::{Names, replace};

/// The procedures that the first one needs, cleaned.
pub fn definitions(mut procedures: Vec<(Name, Proc)>) -> Vec<(Name, Expr, u32)> {
    procedures.iter_mut().for_each(|(_, procedure)| clean(procedure));
    absorb_only_callee(&mut procedures);
    let names = Names::from_iter(procedures.iter().map(|it| it.0.clone()));
    let (mut wanted, mut definitions) = (vec![procedures[0].0.clone()], Vec::new());
    let mut waiting = HashMap::<Name, Proc>::from_iter(procedures);
    let mut next = 0;
    while let Some(name) = wanted.get(next).cloned() {
        next += 1;
        if let Some(procedure) = waiting.remove(&name) {
            let procedure = Proc {
                outputs: procedure.outputs.clone(),
                ..closed(procedure, &|name| names.contains(name))
            };
            wanted.extend(procedure.free.iter().cloned());
            definitions.push((name, procedure.line, procedure));
        }
    }
    definitions
        .into_iter()
        .map(|(name, line, procedure)| (name, Expr::Proc(procedure.into()), line))
        .collect()
}

/// An entry that only passes its parameters on to a helper becomes that helper.
fn absorb_only_callee(procedures: &mut Vec<(Name, Proc)>) {
    let (name, entry) = procedures[0].clone();
    let [
        Stmt {
            kind:
                StmtKind::Return(Expr::Call(callee, arguments))
                | StmtKind::Evaluate(Expr::Call(callee, arguments)),
            ..
        },
    ] = &entry.body[..]
    else {
        return;
    };
    let passes_on = arguments
        .iter()
        .cloned()
        .eq(entry.params.iter().map(|param| Expr::Name(param.name.clone())));
    let Some(position) = procedures
        .iter()
        .rposition(|it| **callee == Expr::Name(it.0.clone()))
        .filter(|at| passes_on && *at > 0)
    else {
        return;
    };
    let (old, mut helper) = procedures.remove(position);
    let mut mentioned = Names::new();
    Stmt::walk(&helper.body, &mut |stmt| {
        stmt.for_each_use(&mut |used| _ = mentioned.insert(used.clone()))
    });
    for (param, own) in helper.params.iter_mut().zip(&entry.params) {
        if !mentioned.contains(&own.name) {
            replace(&mut helper.body, &param.name, &Expr::Name(own.name.clone()));
            param.name = own.name.clone();
        }
        param.kind = own.kind;
    }
    procedures[0].1 = helper;
    procedures.iter_mut().for_each(|it| replace(&mut it.1.body, &old, &Expr::Name(name.clone())));
}

fn clean(procedure: &mut Proc) {
    let outputs = Names::from_iter(procedure.outputs.iter().cloned());
    for _ in 0..3 {
        let mut captured = Names::new();
        Stmt::walk(&procedure.body, &mut |stmt| {
            for expr in stmt.expressions() {
                expr.walk(&mut |part| {
                    if let Expr::Proc(inner) = part {
                        captured.extend(inner.free.iter().cloned())
                    }
                });
            }
        });
        liveness::remove_unused(&mut procedure.body, &outputs, &captured);
        inlining::move_values(procedure, outputs.clone(), captured);
    }
    drop_last_returns(&mut procedure.body);
}

/// A `return` with no value says nothing at the end, unless what is before it would then give one.
fn drop_last_returns(block: &mut Vec<Stmt>) {
    if let [before @ .., Stmt { kind: StmtKind::Return(value), .. }] = &block[..]
        && *value == Expr::NOTHING
        && before.last().is_some_and(|stmt| match &stmt.kind {
            StmtKind::Assign(targets, _) => matches!(targets[..], [Expr::Index(..)]),
            other => matches!(other, StmtKind::Overwrite(..)),
        })
    {
        block.pop();
    }
}
