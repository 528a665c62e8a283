//! Statements: effects and structured control flow.

use super::{Blas, Expr, FunctionId, Isa, Place, VarId};
use std::sync::Arc;

/// Statements run in order. What they bind ends with the block.
pub type Block = Vec<Stmt>;

/// Where the memory of a local buffer comes from. Fresh memory holds nothing until written.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// This many elements on the stack.
    Stack(usize),
    /// This many elements on the heap until the function returns. Only in a function's outermost
    /// block. If they cannot be had, it returns [`Status::NoMemory`](super::Status).
    Heap(Expr),
    /// This many elements of a workspace of words, from the place on, as the buffer's own type.
    Carve(Place, Expr),
    /// These indices, which never change. There is at least one.
    Table(Arc<[usize]>),
    /// The row that an entry of a row table points to.
    Row(Place),
}

/// What is passed for one parameter.
#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// A value.
    Value(Expr),
    /// A buffer or row table, from this place on. The place may lie past its end if the callee
    /// does not touch it.
    Buffer(Place),
}

/// What a logging kernel tells its callback. The numbers are part of the ABI.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LogEvent {
    /// The entry at the row and column was exchanged into the step's place.
    Swap = 0,
    /// The rows below the pivot at the row and column were updated.
    Pivot = 1,
    /// The column has no pivot from the row down.
    NoPivot = 2,
}

/// Pieces of work, none of which touches what another writes.
#[derive(Clone, Debug, PartialEq)]
pub struct Tasks {
    /// The number of the task, from 0. Threads take tasks in that order.
    pub task: VarId,
    /// How many there are.
    pub count: Expr,
    /// The most threads to use, the calling one included.
    pub threads: Expr,
    /// Scratch memory for one task at a time: its name in the body, where the calling thread has
    /// it, and its length. Other threads allocate their own.
    pub scratch: Option<(VarId, Place, Expr)>,
    /// One task. It neither breaks out nor returns, and assigns to no cell outside it.
    pub body: Block,
}

/// One step of a function.
#[derive(Clone, Debug, PartialEq)]
pub enum Stmt {
    /// Binds a value that never changes.
    Let(VarId, Expr),
    /// Introduces a cell, which is assigned before it is read.
    Declare(VarId),
    /// Changes a cell.
    Assign(VarId, Expr),
    /// Binds a buffer.
    Buffer(VarId, Source),
    /// Writes a scalar, or a vector (of indices or statuses too) to consecutive elements.
    Store(Place, Expr),
    /// Writes only the first lanes of a vector: place, count (of any magnitude), value.
    StoreFirst(Place, Expr, Expr),
    /// Exchanges two elements, or two pointers of a row table. The places may be the same.
    Swap(Place, Place),
    /// Hints that a place, which may lie outside its buffer, will be used soon.
    Prefetch(Place),
    /// Runs the first block if the condition holds, else the second.
    If(Expr, Block, Block),
    /// Runs the body for `start`, `start + step`, ... below `end`, or for the same values from
    /// the last to the first. The bounds are evaluated once.
    For {
        /// The counter.
        var: VarId,
        /// The lowest value.
        start: Expr,
        /// The bound, which may be below `start`.
        end: Expr,
        /// The positive distance between values.
        step: Expr,
        /// Whether to count down.
        reverse: bool,
        /// What is repeated.
        body: Block,
    },
    /// Repeats until a `Break` or `Return`.
    Loop(Block),
    /// Runs once; a `Break` leaves it.
    Once(Block),
    /// Leaves the innermost `For`, `Loop` or `Once`.
    Break,
    /// Leaves the function.
    Return(Option<Expr>),
    /// Calls a function, binding its result if that is wanted.
    Call(Option<VarId>, FunctionId, Vec<Argument>),
    /// Calls a callback, unless it is null, with its context, the code of a [`LogEvent`] as a
    /// status, and a step, a row and a column.
    Notify(VarId, VarId, [Expr; 4]),
    /// Runs tasks in any order, or side by side. Only code for the native instruction sets has it.
    Parallel(Box<Tasks>),
    /// Has BLAS take `A B` from a `C` that is by rows: the rows, columns and depth, whether `A` and
    /// `B` are by columns, and each matrix with its stride. Only Rust that asks for BLAS has it.
    Gemm(Vec<Argument>),
    /// Calls a routine of BLAS with its [parameters](Blas::parameters), binding any result.
    Blas(Option<VarId>, Blas, Vec<Argument>),
    /// Runs the first block whose instruction set the processor has. The last is the portable one.
    Dispatch(Vec<(Isa, Block)>),
}

/// Lists the parts of a statement, by shared or by mutable reference.
macro_rules! parts {
    ($operands:ident, $blocks:ident $(, $mutable:tt)?) => {
        /// The expressions of this statement itself, not of its blocks.
        pub fn $operands(&$($mutable)? self) -> Vec<&$($mutable)? Expr> {
            match self {
                Stmt::Let(_, value) | Stmt::Assign(_, value) | Stmt::If(value, ..) => vec![value],
                Stmt::Return(Some(value)) | Stmt::Buffer(_, Source::Heap(value)) => vec![value],
                Stmt::Buffer(_, Source::Row(Place { index, .. }))
                | Stmt::Prefetch(Place { index, .. }) => vec![index],
                Stmt::Buffer(_, Source::Carve(Place { index, .. }, value))
                | Stmt::Store(Place { index, .. }, value)
                | Stmt::Swap(Place { index, .. }, Place { index: value, .. }) => vec![index, value],
                Stmt::StoreFirst(Place { index, .. }, count, value) => vec![index, count, value],
                Stmt::Notify(_, _, values) => IntoIterator::into_iter(values).collect(),
                Stmt::Parallel(tasks) => {
                    let Tasks { count, threads, scratch, .. } = &$($mutable)? **tasks;
                    let scratch = IntoIterator::into_iter(scratch).flat_map(|(_, Place { index, .. }, length)| [index, length]);
                    [count, threads].into_iter().chain(scratch).collect()
                }
                Stmt::For { start, end, step, .. } => vec![start, end, step],
                Stmt::Call(_, _, arguments) | Stmt::Gemm(arguments) | Stmt::Blas(_, _, arguments) => IntoIterator::into_iter(arguments)
                    .map(|(Argument::Value(value) | Argument::Buffer(Place { index: value, .. }))| value)
                    .collect(),
                _ => Vec::new(),
            }
        }

        /// The blocks directly inside this statement.
        pub fn $blocks(&$($mutable)? self) -> Vec<&$($mutable)? Block> {
            match self {
                Stmt::If(_, then, otherwise) => vec![then, otherwise],
                Stmt::For { body, .. } | Stmt::Loop(body) | Stmt::Once(body) => vec![body],
                Stmt::Parallel(tasks) => vec![&$($mutable)? tasks.body],
                Stmt::Dispatch(arms) => IntoIterator::into_iter(arms).map(|(_, arm)| arm).collect(),
                _ => Vec::new(),
            }
        }
    };
}

impl Stmt {
    parts!(operands, blocks);
    parts!(operands_mut, blocks_mut, mut);

    /// Calls `visit` on each variable or buffer that this statement itself reads or writes through.
    pub fn for_each_var(&self, visit: &mut dyn FnMut(VarId)) {
        for operand in self.operands() {
            operand.for_each_var(visit);
        }
        match self {
            Stmt::Buffer(_, Source::Row(place) | Source::Carve(place, _))
            | Stmt::Store(place, _)
            | Stmt::StoreFirst(place, ..)
            | Stmt::Prefetch(place) => visit(place.buffer),
            Stmt::Notify(callback, context, _) => [*callback, *context].into_iter().for_each(visit),
            Stmt::Parallel(tasks) => {
                tasks.scratch.iter().for_each(|(_, place, _)| visit(place.buffer))
            }
            Stmt::Swap(first, second) => [first.buffer, second.buffer].into_iter().for_each(visit),
            Stmt::Call(_, _, arguments) | Stmt::Gemm(arguments) | Stmt::Blas(_, _, arguments) => {
                for argument in arguments {
                    if let Argument::Buffer(place) = argument {
                        visit(place.buffer);
                    }
                }
            }
            _ => {}
        }
    }

    /// Calls `visit` on every statement of a block, at any depth, in order.
    pub fn walk<'a>(block: &'a [Stmt], visit: &mut dyn FnMut(&'a Stmt)) {
        for stmt in block {
            visit(stmt);
            stmt.blocks().into_iter().for_each(|inner| Stmt::walk(inner, visit));
        }
    }
}
