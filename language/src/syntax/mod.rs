//! The text of procedures: reading it into a tree, and writing a tree back.

mod builtin;
mod cursor;
mod expressions;
mod lexer;
mod print;
mod resolve;
mod statements;
mod tree;

pub use builtin::Builtin;
pub use tree::{Binary, Expr, Kind, Loop, Module, Name, Over, Param, Proc, Stmt, StmtKind};

pub(crate) use resolve::{closed, has_meaning};

use crate::Error;
use cursor::Parser;
use lexer::Token;

/// The definitions of a file, with their names resolved.
pub(crate) fn module(file: &str, text: &str) -> Result<Module, Error> {
    let read = || resolve::definitions(Parser::new(text)?.definitions()?);
    let definitions = read().map_err(|(line, message)| Error::new(file, line, message))?;
    Ok(Module { file: file.into(), definitions })
}

/// One expression, which may use the definitions of a module.
pub(crate) fn expression(text: &str, module: &Module) -> Result<Expr, String> {
    let read = || {
        let mut parser = Parser::new(text)?;
        let expr = parser.sequence()?;
        if *parser.peek() != Token::End {
            return parser.expected("the end");
        }
        resolve::argument(expr, module)
    };
    read().map_err(|(_, message)| message)
}
