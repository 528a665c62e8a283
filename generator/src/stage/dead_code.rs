//! Removes what nothing reads. This is why state that an aspect does not use leaves no code.

use crate::ir::{Block, Expr, Function, Source, Stmt, VarId};

/// A set of variables.
#[derive(Clone, PartialEq)]
struct Live(Vec<u64>);

impl Live {
    fn contains(&self, var: VarId) -> bool {
        self.0[var.0 / 64] >> (var.0 % 64) & 1 == 1
    }

    fn set(&mut self, var: VarId, live: bool) {
        let word = &mut self.0[var.0 / 64];
        *word = *word & !(1 << (var.0 % 64)) | u64::from(live) << (var.0 % 64);
    }

    fn include(&mut self, other: &Live) {
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word |= other);
    }

    fn clear(&mut self) {
        self.0.fill(0);
    }
}

pub(super) fn remove(function: &mut Function) {
    let nothing = Live(vec![0; function.vars.len().div_ceil(64)]);
    // A branch that one pass empties frees its condition for the next.
    loop {
        let mut pass = Pass { removing: true, removed: remove_unread_arrays(function, &nothing) };
        pass.block(&mut function.body, &mut nothing.clone(), &nothing);
        if !pass.removed {
            break;
        }
    }
    let mut assigned = nothing;
    Stmt::walk(&function.body, &mut |stmt| {
        if let Stmt::Assign(cell, _) = stmt {
            assigned.set(*cell, true);
        }
    });
    let is_idle = |stmt: &Stmt| matches!(stmt, Stmt::Declare(cell) if !assigned.contains(*cell));
    remove_where(&mut function.body, &is_idle);
}

/// Removes the stores to local arrays that nothing reads, and says whether there were any.
fn remove_unread_arrays(function: &mut Function, nothing: &Live) -> bool {
    let mut unread = nothing.clone();
    // An array is bound before any use of it.
    Stmt::walk(&function.body, &mut |stmt| {
        let mut read = |var| unread.set(var, false);
        match stmt {
            Stmt::Buffer(array, Source::Stack(_)) => unread.set(*array, true),
            Stmt::Store(..) => stmt.operands().iter().for_each(|it| it.for_each_var(&mut read)),
            _ => stmt.for_each_var(&mut read),
        }
    });
    let is_idle = |stmt: &Stmt| matches!(stmt, Stmt::Store(to, _) if unread.contains(to.buffer));
    unread != *nothing && remove_where(&mut function.body, &is_idle)
}

/// Removes each store of what its place holds already, as in a unit triangle of order one.
pub(super) fn remove_idle_stores(function: &mut Function) {
    let is_idle =
        |stmt: &Stmt| matches!(stmt, Stmt::Store(to, Expr::Load(from, _)) if *to == **from);
    if remove_where(&mut function.body, &is_idle) {
        remove(function);
    }
}

fn remove_where(block: &mut Block, is_idle: &dyn Fn(&Stmt) -> bool) -> bool {
    let before = block.len();
    block.retain(|stmt| !is_idle(stmt));
    let mut removed = block.len() < before;
    for inner in block.iter_mut().flat_map(Stmt::blocks_mut) {
        removed |= remove_where(inner, is_idle);
    }
    removed
}

struct Pass {
    removing: bool,
    removed: bool,
}

impl Pass {
    /// Turns what is live after the block into what is live before it.
    fn block(&mut self, block: &mut Block, live: &mut Live, after_break: &Live) {
        let mut needed = vec![true; block.len()];
        for (stmt, needed) in block.iter_mut().zip(&mut needed).rev() {
            *needed = self.statement(stmt, live, after_break);
            if *needed {
                stmt.for_each_var(&mut |var| live.set(var, true));
            }
        }
        if self.removing {
            self.removed |= needed.contains(&false);
            let mut needed = needed.into_iter();
            block.retain(|_| needed.next() == Some(true));
        }
    }

    /// Accounts for what the statement defines and for its blocks, and says whether it is needed.
    fn statement(&mut self, stmt: &mut Stmt, live: &mut Live, after_break: &Live) -> bool {
        match stmt {
            Stmt::Let(var, _)
            | Stmt::Assign(var, _)
            | Stmt::Buffer(var, _)
            | Stmt::Blas(Some(var), ..) => {
                let needed = live.contains(*var);
                live.set(*var, false);
                return needed;
            }
            Stmt::Call(result @ Some(_), ..) => {
                let var = result.expect("the pattern matched");
                if self.removing && !live.contains(var) {
                    *result = None;
                }
                live.set(var, false);
            }
            Stmt::Break => live.clone_from(after_break),
            Stmt::Return(_) => live.clear(),
            Stmt::Once(body) => self.block(body, live, &live.clone()),
            Stmt::For { body, .. } => self.repeated(body, live, &live.clone()),
            Stmt::Loop(body) => {
                // Only a `Break` leads to what follows.
                let after = live.clone();
                live.clear();
                self.repeated(body, live, &after);
            }
            Stmt::Parallel(tasks) => self.repeated(&mut tasks.body, live, &live.clone()),
            Stmt::If(..) | Stmt::Dispatch(_) => {
                let after = live.clone();
                live.clear();
                for arm in stmt.blocks_mut() {
                    let mut before = after.clone();
                    self.block(arm, &mut before, after_break);
                    live.include(&before);
                }
            }
            _ => {}
        }
        if matches!(stmt, Stmt::Loop(_)) {
            // Even with nothing in it, it keeps control from going on.
            return true;
        }
        let blocks = stmt.blocks();
        let does_something = |block: &&Block| block.iter().any(|s| !matches!(s, Stmt::Declare(_)));
        blocks.is_empty() || blocks.iter().any(does_something)
    }

    fn repeated(&mut self, body: &mut Block, live: &mut Live, after: &Live) {
        loop {
            let mut before = live.clone();
            Pass { removing: false, removed: false }.block(body, &mut before, after);
            before.include(live);
            if before == *live {
                break;
            }
            *live = before;
        }
        if self.removing {
            self.block(body, &mut live.clone(), after);
        }
    }
}
