//! Cleans residual code: removes what nothing uses, and puts values back where they are used.

use crate::syntax::{Builtin, Expr, Name, Over, Proc, Stmt, StmtKind, closed};
use std::collections::{HashMap, HashSet};
use std::mem::take;

/// An expression is put in its place of use only up to this size, and from this far before it.
const MOST_NODES: usize = 32;
const FARTHEST: usize = 200;

type Names = HashSet<Name>;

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
        Liveness {
            outputs: &outputs,
            captured: &captured,
            after_loop: Names::new(),
            at_head: Names::new(),
            removes: true,
        }
        .block(&mut procedure.body, &mut outputs.clone());
        let mut counts = Counts { outputs: outputs.clone(), captured, ..Counts::default() };
        counts.assignments.extend(procedure.params.iter().map(|param| (param.name.clone(), 2)));
        Stmt::walk(&procedure.body, &mut |stmt| {
            stmt.assigned()
                .into_iter()
                .for_each(|name| *counts.assignments.entry(name.clone()).or_default() += 1);
            stmt.for_each_use(&mut |name| *counts.uses.entry(name.clone()).or_default() += 1);
        });
        counts.inline(&mut procedure.body);
    }
    drop_last_returns(&mut procedure.body);
}

fn has_effects(expr: &Expr) -> bool {
    let mut found = false;
    expr.walk(&mut |part| found |= matches!(part, Expr::Call(callee, _) if !matches!(**callee, Expr::Builtin(own) if own != Builtin::Map)));
    found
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

struct Liveness<'a> {
    outputs: &'a Names,
    /// A closure may read these at any later call.
    captured: &'a Names,
    after_loop: Names,
    at_head: Names,
    removes: bool,
}

impl Liveness<'_> {
    /// Turns what is live after a block into what is live before it.
    fn block(&self, block: &mut Vec<Stmt>, live: &mut Names) {
        let mut needed = vec![true; block.len()];
        for (stmt, needed) in block.iter_mut().zip(&mut needed).rev() {
            *needed = self.statement(stmt, live);
            if *needed {
                stmt.for_each_use(&mut |name| _ = live.insert(name.clone()));
            }
        }
        let mut needed = needed.into_iter();
        block.retain(|_| needed.next() == Some(true) || !self.removes);
    }

    fn statement(&self, stmt: &mut Stmt, live: &mut Names) -> bool {
        match &mut stmt.kind {
            StmtKind::Assign(targets, value) => match &targets[..] {
                [Expr::Name(name)] if *value == targets[0] => {
                    return live.contains(name) && !self.removes;
                }
                [Expr::Name(name)] if live.remove(name) || self.captured.contains(name) => {}
                [Expr::Name(_)] if !has_effects(value) => return false,
                [Expr::Name(_)] if self.removes => stmt.kind = StmtKind::Evaluate(value.clone()),
                _ => {}
            },
            StmtKind::Return(_) => live.clone_from(self.outputs),
            StmtKind::Error(_) => live.clear(),
            StmtKind::Break => live.clone_from(&self.after_loop),
            StmtKind::Next => live.clone_from(&self.at_head),
            StmtKind::If(condition, then, otherwise) => {
                let mut other = live.clone();
                self.block(then, live);
                self.block(otherwise, &mut other);
                live.extend(other);
                if then.is_empty() && self.removes {
                    (*condition, *then) = (condition.clone().negated(), take(otherwise));
                }
                return !then.is_empty() || !otherwise.is_empty();
            }
            StmtKind::Loop(whole) => {
                let mut inner = Liveness {
                    after_loop: live.clone(),
                    at_head: live.clone(),
                    removes: false,
                    ..*self
                };
                whole.condition.iter().for_each(|test| {
                    test.walk(&mut |part| {
                        inner.at_head.extend(if let Expr::Name(name) = part {
                            Some(name.clone())
                        } else {
                            None
                        })
                    })
                });
                loop {
                    let (mut before, count) = (inner.at_head.clone(), inner.at_head.len());
                    inner.block(&mut whole.body, &mut before);
                    inner.at_head.extend(before);
                    if inner.at_head.len() == count {
                        break;
                    }
                }
                inner.removes = self.removes;
                inner.block(&mut whole.body, &mut inner.at_head.clone());
                let is_counted = matches!(whole.over, Over::Range(_, _, Some(_)) | Over::Items(_));
                if whole.body.is_empty()
                    && is_counted
                    && whole.counter.as_ref().is_none_or(|counter| {
                        !live.contains(counter) && !self.captured.contains(counter)
                    })
                {
                    return false;
                }
                *live = inner.at_head;
                if let (Some(counter), Over::Range(..)) = (&whole.counter, &whole.over) {
                    live.remove(counter);
                }
            }
            _ => {}
        }
        true
    }
}

/// Puts an expression in the place of each use of a name.
fn replace(block: &mut [Stmt], name: &Name, by: &Expr) {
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
