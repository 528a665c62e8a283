//! The state of the builder: the program so far, and the functions and blocks that are open.

use super::{dead_code, inline};
use crate::ir::{
    Block, Expr, Function, FunctionId, Program, Shape, Stmt, Type, Unit, Var, VarId, VarKind,
};
use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

thread_local! {
    static BUILDER: RefCell<Option<Builder>> = const { RefCell::new(None) };
}

#[derive(Default)]
pub(super) struct Builder {
    pub program: Program,
    pub defined: HashMap<(Option<Unit>, String), FunctionId>,
    /// The unit that helpers are defined in.
    pub unit: Option<Unit>,
    /// A helper is defined at its first call, so several functions can be open.
    pub frames: Vec<Frame>,
}

/// A function being built.
pub(super) struct Frame {
    pub id: FunctionId,
    pub function: Function,
    pub values: Vec<Expr>,
    /// What each cell is known to hold at this point.
    pub contents: HashMap<VarId, Expr>,
    /// The cells assigned so far, in order.
    pub assigned: Vec<VarId>,
    /// The condition under which assignments take effect, in code without branches.
    pub guard: Option<Expr>,
    /// The shape that new cells have, while each lane holds a matrix of its own.
    pub lanes: Option<Shape>,
    /// A loop with at most this many known turns is unrolled.
    pub unroll_budget: usize,
    /// The buffers that buffers were carved from.
    pub parents: HashMap<VarId, VarId>,
    /// Values that nobody named, which may be written where they are used.
    pub anonymous: HashSet<VarId>,
    blocks: Vec<OpenBlock>,
    in_scope: Vec<bool>,
}

#[derive(Default)]
struct OpenBlock {
    stmts: Block,
    bound: Vec<VarId>,
}

/// Runs `define`, and returns the functions that it staged.
pub fn build(define: impl FnOnce()) -> Program {
    BUILDER.set(Some(Builder::default()));
    define();
    BUILDER.take().expect("builds do not nest").program
}

pub(super) fn with_builder<R>(action: impl FnOnce(&mut Builder) -> R) -> R {
    BUILDER.with_borrow_mut(|builder| action(builder.as_mut().expect("staging outside `build`")))
}

pub(super) fn with_frame<R>(action: impl FnOnce(&mut Frame) -> R) -> R {
    with_builder(|builder| action(builder.frames.last_mut().expect("staging outside a function")))
}

pub(super) fn emit(stmt: Stmt) {
    with_frame(|frame| frame.emit(stmt));
}

/// Stages `body` into a block of its own. What it binds goes out of scope.
pub(super) fn scoped(body: impl FnOnce()) -> Block {
    with_frame(Frame::open_block);
    body();
    with_frame(Frame::close_block)
}

/// Whether control never reaches the end of the block.
pub(super) fn ends_in_jump(block: &[Stmt]) -> bool {
    match block.last() {
        Some(Stmt::Break | Stmt::Return(_)) => true,
        Some(Stmt::Loop(body)) => !breaks_out(body),
        Some(stmt @ (Stmt::If(..) | Stmt::Dispatch(_))) => {
            stmt.blocks().into_iter().all(|inner| ends_in_jump(inner))
        }
        _ => false,
    }
}

/// Whether a block may leave the loop around it.
pub(super) fn breaks_out(block: &[Stmt]) -> bool {
    block.iter().any(|stmt| match stmt {
        Stmt::Break => true,
        Stmt::If(..) | Stmt::Dispatch(_) => stmt.blocks().into_iter().any(|arm| breaks_out(arm)),
        _ => false,
    })
}

impl Frame {
    pub fn new(id: FunctionId, function: Function) -> Frame {
        Frame {
            id,
            function,
            values: Vec::new(),
            contents: HashMap::new(),
            assigned: Vec::new(),
            guard: None,
            lanes: None,
            unroll_budget: 4,
            parents: HashMap::new(),
            anonymous: HashSet::new(),
            blocks: vec![OpenBlock::default()],
            in_scope: Vec::new(),
        }
    }

    /// A new variable, in scope until the open block closes.
    pub fn fresh(&mut self, name: &str, ty: Type, kind: VarKind) -> VarId {
        let var = VarId(self.function.vars.len());
        self.function.vars.push(Var { name: name.into(), ty, kind, written: false });
        self.in_scope.push(true);
        self.block().bound.push(var);
        var
    }

    /// Evaluates an expression here, and returns the variable that holds it.
    pub fn bind(&mut self, hint: &str, value: Expr) -> Expr {
        let ty = value.ty();
        let var = self.fresh(hint, ty, VarKind::Value);
        self.anonymous.insert(var);
        self.emit(Stmt::Let(var, value));
        Expr::Var(var, ty)
    }

    pub fn emit(&mut self, stmt: Stmt) {
        stmt.for_each_var(&mut |var| self.assert_in_scope(var));
        if self.is_reachable() {
            self.block().stmts.push(stmt);
        }
    }

    pub fn assert_in_scope(&self, var: VarId) {
        let name = &self.function.var(var).name;
        assert!(self.in_scope[var.0], "`{name}` is used outside the block that made it");
    }

    pub fn is_reachable(&self) -> bool {
        !self.blocks.iter().any(|block| ends_in_jump(&block.stmts))
    }

    pub fn open_block(&mut self) {
        self.blocks.push(OpenBlock::default());
    }

    pub fn close_block(&mut self) -> Block {
        let block = self.blocks.pop().expect("a block is open");
        for var in block.bound {
            self.in_scope[var.0] = false;
        }
        block.stmts
    }

    /// Ends the open block as if it had never been opened.
    pub fn merge_block(&mut self) {
        let block = self.blocks.pop().expect("a block is open");
        if self.is_reachable() {
            self.block().stmts.extend(block.stmts);
        }
        self.block().bound.extend(block.bound);
    }

    pub fn open_statements(&mut self) -> &mut Block {
        &mut self.block().stmts
    }

    /// Notes that memory is changed through a buffer, and so through whatever it came from.
    pub fn mark_written(&mut self, buffer: VarId) {
        self.function.vars[buffer.0].written = true;
        if let Some(&parent) = self.parents.get(&buffer) {
            self.mark_written(parent);
        }
    }

    pub fn finish(mut self) -> Function {
        self.function.body = self.close_block();
        dead_code::remove(&mut self.function);
        inline::single_uses(&mut self.function, &self.anonymous);
        dead_code::remove_idle_stores(&mut self.function);
        make_names_unique(&mut self.function);
        self.function
    }

    fn block(&mut self) -> &mut OpenBlock {
        self.blocks.last_mut().expect("a block is open")
    }
}

fn make_names_unique(function: &mut Function) {
    let mut present: HashSet<VarId> = function.params.iter().copied().collect();
    Stmt::walk(&function.body, &mut |stmt| match stmt {
        Stmt::Let(var, _) | Stmt::Declare(var) | Stmt::Buffer(var, _) => _ = present.insert(*var),
        Stmt::Parallel(tasks) => {
            present.extend(tasks.scratch.iter().map(|scratch| scratch.0).chain([tasks.task]))
        }
        Stmt::For { var, .. } | Stmt::Call(Some(var), ..) | Stmt::Blas(Some(var), ..) => {
            _ = present.insert(*var)
        }
        _ => {}
    });
    let mut taken = HashSet::new();
    let mut uses: HashMap<String, usize> = HashMap::new();
    for (position, var) in function.vars.iter_mut().enumerate() {
        let hint = std::mem::take(&mut var.name);
        while present.contains(&VarId(position)) && var.name.is_empty() {
            let count = uses.entry(hint.clone()).or_default();
            *count += 1;
            let name = if *count == 1 { hint.clone() } else { format!("{hint}_{count}") };
            if taken.insert(name.clone()) {
                var.name = name;
            }
        }
    }
}
