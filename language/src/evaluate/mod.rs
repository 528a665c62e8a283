//! The online partial evaluator. It computes what is known and writes code for the rest, so with
//! every argument known it is the interpreter.
//!
//! It is optimistic: it inlines every call, unrolls every loop and keeps the paths of a zero test
//! apart. Where that proves too much it notes a [`Lessons`] entry and starts again.

mod algebra;
mod arrays;
mod builtins;
mod calls;
mod closures;
mod code;
mod constructors;
mod emit;
mod entry;
mod expressions;
mod heap;
mod helpers;
mod lift;
mod loops;
mod matrices;
mod objects;
mod paths;
mod results;
mod signature;
mod site;
mod special;
mod statements;
mod tidy;
mod walk;

pub use entry::{Outcome, run, specialise};

use crate::library::{Eliminator, Evaluated, Handle, MOST_IN_ALL, Stop, refuse};
use crate::syntax::{Name, Proc};
use helpers::{Activation, Helpers};
use site::Site;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

/// The steps that one specialisation may take, over all its attempts.
const BUDGET: u64 = 20_000_000;
/// The most statements of residual code in one procedure.
const MOST_STATEMENTS: usize = 200_000;
/// The deepest nesting of calls, statements and expressions together.
const DEEPEST: usize = 20_000;

/// What earlier attempts have shown.
#[derive(Default)]
struct Lessons {
    /// Whether all paths are joined, because there were too many.
    joins_all: bool,
    /// The loops that stay loops, each with the signature of the call that it runs in.
    kept_loops: HashSet<(Site, u64)>,
    /// The signatures that get a procedure of their own.
    outlined: HashSet<u64>,
    /// The numbers of a skeleton, by their position, that are passed although they are known.
    passed_numbers: HashSet<(u64, usize)>,
    /// The same for whole arguments of a procedure.
    passed_arguments: HashSet<(Site, usize)>,
    /// The procedures whose arrays and tables exist at run time, because they change them.
    changes_objects: HashSet<Site>,
    /// The variables that change while a residual closure reads them.
    shared: HashSet<(Site, heap::Key)>,
    /// The loops that `seq`, `add` and `mul` stand for.
    folds: HashMap<Site, Arc<Proc>>,
}

struct Evaluator<'a> {
    /// Only a direct run has one.
    eliminator: Option<&'a dyn Eliminator>,
    lessons: Lessons,
    steps: u64,
    /// The step at which a direct run began to write out its latest result.
    result_began: Option<u64>,
    line: u32,
    depth: usize,
    /// The variables and objects of the file itself.
    globals: heap::State,
    global_frame: Handle,
    objects_made: usize,
    closures_made: usize,
    /// The oldest object that was changed since the innermost call began.
    oldest_change: usize,
    /// How many paths have ended in the residual code, and how many were kept apart by choice.
    ended: usize,
    forks: usize,
    code: code::Code,
    helpers: Helpers,
    active: Vec<Activation>,
}

/// What the statements of one call share.
#[derive(Clone)]
struct Scope {
    frame: Handle,
    /// The hash of the call's signature.
    signature: u64,
    /// Whether `return`, and `break` and `next`, become those statements in the residual code.
    really_returns: bool,
    really_breaks: bool,
    /// The scalar outputs that are written before each return.
    outputs: Vec<Name>,
}

impl Evaluator<'_> {
    fn is_running(&self) -> bool {
        self.eliminator.is_some()
    }

    fn spend(&mut self, steps: usize) -> Evaluated<()> {
        self.steps += steps as u64;
        if !self.is_running() && (self.steps > BUDGET || self.code.statements > MOST_STATEMENTS) {
            return refuse(format!(
                "specialisation has used its budget of {BUDGET} steps or {MOST_STATEMENTS} statements: \
                 a loop or a recursion on static values may never end; make fewer arguments static"
            ));
        } else if self.result_began.is_some_and(|began| self.steps - began > MOST_IN_ALL as u64 + 1)
        {
            // Arrays and tables may hold one another many times over.
            return refuse(format!("the result passes the limit of {MOST_IN_ALL} items"));
        }
        Ok(())
    }

    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Evaluated<T>) -> Evaluated<T> {
        self.spend(1)?;
        if self.depth >= DEEPEST {
            return refuse(format!(
                "calls and expressions nest past the budget of {DEEPEST} levels: a recursion may never end"
            ));
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// Starts again if a lesson is new. If it is not, the same trouble would only come back.
    fn learn<T>(is_new: bool) -> Evaluated<T> {
        if is_new {
            Err(Stop::Restart)
        } else {
            refuse("specialisation does not settle here; make fewer arguments static")
        }
    }
}
