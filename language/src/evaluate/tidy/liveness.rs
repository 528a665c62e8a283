//! Removes the statements whose results nothing reads.

use super::uses::{Names, has_effects};
use crate::syntax::{Expr, Over, Stmt, StmtKind};
use std::mem::take;

pub fn remove_unused(body: &mut Vec<Stmt>, outputs: &Names, captured: &Names) {
    Liveness { outputs, captured, after_loop: Names::new(), at_head: Names::new(), removes: true }
        .block(body, &mut outputs.clone());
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
