//! Reads, runs and specialises procedures in a subset of Maple.

mod error;
mod syntax;

pub use error::Error;
pub use syntax::{Binary, Builtin, Expr, Kind, Loop, Module, Name, Over, Param, Proc, Stmt, StmtKind};

impl Module {
    /// Reads the text of a file. `file` names it in messages.
    ///
    /// # Errors
    /// The first thing that is not in the subset, with its line.
    pub fn parse(file: &str, text: &str) -> Result<Module, Error> {
        syntax::module(file, &gefamily_formats::tidy(text.into()))
    }

    /// Reads the value of an argument, which may use the module's definitions.
    ///
    /// # Errors
    /// Why it is not an expression.
    pub fn expression(&self, text: &str) -> Result<Expr, String> {
        syntax::expression(text, self)
    }
}
