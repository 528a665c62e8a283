//! The text of procedures: reading it into a tree, and writing a tree back.

mod builtin;
mod expressions;
mod lexer;
mod parser;
mod print;
mod resolve;
mod tree;

pub use builtin::Builtin;
pub use tree::{Binary, Expr, Kind, Loop, Module, Name, Over, Param, Proc, Stmt, StmtKind};

pub(crate) use parser::{expression, module};
pub(crate) use resolve::{closed, has_meaning};
