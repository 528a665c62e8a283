//! One residual procedure as it is being written, and what is known of its variables.

use super::heap::Key;
use crate::library::{Rank, Value};
use crate::syntax::{Binary, Builtin, Expr, Loop, Name, Stmt, StmtKind};
use gefamily_algebra::RatFun;
use std::collections::{BTreeSet, HashMap, HashSet};

/// A statement whose blocks may still grow.
#[derive(Clone)]
pub enum Node {
    Plain(StmtKind),
    If(Expr, usize, usize),
    Loop(Loop, usize),
}

/// What the body of a residual loop does to objects that are older than it.
#[derive(Clone, Default, PartialEq)]
pub struct Changes {
    pub first_new: usize,
    pub written: BTreeSet<(usize, Key)>,
    pub escaped: BTreeSet<usize>,
}

#[derive(Clone, Default)]
pub struct Code {
    pub blocks: Vec<Vec<(u32, Node)>>,
    pub statements: usize,
    /// Every name, with the number that the next one like it gets.
    pub names: HashMap<Name, usize>,
    /// The variables that are assigned more than once.
    pub changing: HashSet<Name>,
    /// What the others were assigned, and the same as a function of the unknowns.
    pub definitions: HashMap<Name, Expr>,
    pub meanings: HashMap<Name, Option<RatFun>>,
    /// The parameters that are taken to be numbers.
    pub unknowns: HashSet<Name>,
    /// The variables that hold arrays, and the sizes of those that were declared.
    pub ranks: HashMap<Name, Rank>,
    pub sizes: HashMap<Name, Vec<Value>>,
    /// The variables and procedures whose value may be a sequence of any length.
    pub sequences: HashSet<Name>,
    /// The variables that hold lists, which are replaced and never changed.
    pub lists: HashSet<Name>,
    /// The variable of each object that has escaped on some path.
    pub escapes: HashMap<usize, Name>,
    /// The variables that a residual closure reads.
    pub captured: HashSet<(usize, Key)>,
    /// One for each residual loop that is open.
    pub changes: Vec<Changes>,
    /// The signatures whose calls were inlined at some length.
    pub inlined: HashSet<u64>,
    /// How often a known list, array or table has been looked into.
    pub lookups: usize,
}

impl Code {
    pub fn new_block(&mut self) -> usize {
        self.blocks.push(Vec::new());
        self.blocks.len() - 1
    }

    pub fn note_write(&mut self, id: usize, key: &Key) {
        for changes in self.changes.iter_mut().filter(|changes| id < changes.first_new) {
            changes.written.insert((id, key.clone()));
        }
    }

    /// Notes whether a variable now holds an array or a sequence.
    pub fn classify(&mut self, name: &Name, value: &Expr) {
        if matches!(value, Expr::List(_))
            || matches!(value, Expr::Name(own) if self.lists.contains(own))
            || matches!(value.as_builtin_call(), Some((Builtin::Subsop, _)))
        {
            self.lists.insert(name.clone());
        }
        if self.is_sequence(value) {
            self.sequences.insert(name.clone());
        }
        if let rank @ (Rank::Column | Rank::Row | Rank::Matrix) = self.rank(value) {
            self.ranks.insert(name.clone(), rank);
        }
    }

    pub fn is_sequence(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Sequence(_) => true,
            Expr::Name(name) => self.sequences.contains(name),
            Expr::Call(callee, arguments) => {
                (**callee == Expr::Builtin(Builtin::Op) && arguments.len() == 1)
                    || self.is_sequence(callee)
            }
            _ => false,
        }
    }

    /// What an expression is. Whatever is not known to be an array counts as a scalar.
    pub fn rank(&self, expr: &Expr) -> Rank {
        let wider = |a: &Expr, b: &Expr| {
            Some(self.rank(a)).filter(|rank| *rank != Rank::Scalar).unwrap_or_else(|| self.rank(b))
        };
        match (expr, expr.as_builtin_call()) {
            (Expr::Name(name), _) => self.ranks.get(name).copied().unwrap_or(Rank::Scalar),
            (Expr::Neg(operand), _) => self.rank(operand),
            (Expr::Binary(Binary::Product, sides), _) => {
                self.rank(&sides[0]).times(self.rank(&sides[1]))
            }
            (
                Expr::Binary(
                    Binary::Add | Binary::Sub | Binary::Mul | Binary::Div | Binary::Power,
                    sides,
                ),
                _,
            ) => wider(&sides[0], &sides[1]),
            (_, Some((Builtin::Transpose, [operand]))) => self.rank(operand).transposed(),
            (
                _,
                Some((Builtin::Copy | Builtin::Evalf | Builtin::Solve | Builtin::Map, [.., last])),
            ) => self.rank(last),
            (_, Some((Builtin::Array, [_, Expr::Binary(Binary::Range, _), ..]))) => Rank::Matrix,
            (_, Some((Builtin::Vector | Builtin::Array, _))) => Rank::Column,
            (
                _,
                Some((
                    Builtin::Matrix
                    | Builtin::Identity
                    | Builtin::Inverse
                    | Builtin::Augment
                    | Builtin::Stack,
                    _,
                )),
            ) => Rank::Matrix,
            _ => Rank::Scalar,
        }
    }

    pub fn is_array(&self, value: &Value) -> bool {
        matches!(value, Value::Dynamic(expr) if self.rank(expr) != Rank::Scalar)
    }

    /// Takes a block out, with all inside it.
    pub fn finish(&mut self, block: usize) -> Vec<Stmt> {
        let nodes = std::mem::take(&mut self.blocks[block]);
        let finished = |(line, node)| {
            let kind = match node {
                Node::Plain(kind) => kind,
                Node::If(condition, then, otherwise) => {
                    StmtKind::If(condition, self.finish(then), self.finish(otherwise))
                }
                Node::Loop(head, body) => {
                    StmtKind::Loop(Loop { body: self.finish(body), ..head }.into())
                }
            };
            Stmt { line, kind }
        };
        nodes.into_iter().map(finished).collect()
    }
}
