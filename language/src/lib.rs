//! Reads, runs and specialises procedures in a subset of Maple.
//!
//! ```
//! use gefamily_language::{Expr, Module};
//!
//! let text = "power := proc(x, n) if n = 0 then 1 else x * power(x, n - 1) end if end proc:";
//! let cube = Module::parse("power.mpl", text)?.specialise("power", &[("n".into(), Expr::integer(3))])?;
//! assert_eq!(cube.to_string(), "power := proc(x)\n    return x*(x*x);\nend proc:\n");
//! # Ok::<(), gefamily_language::Error>(())
//! ```

mod error;
mod evaluate;
mod file;
mod library;
mod literal;
mod syntax;

pub use error::Error;
pub use evaluate::Outcome;
pub use library::{Eliminator, Number};
pub use syntax::{
    Binary, Builtin, Expr, Kind, Loop, Module, Name, Over, Param, Proc, Stmt, StmtKind,
};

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

    /// A procedure with some of its arguments known: the same procedure less those parameters,
    /// and then any others that it calls.
    ///
    /// # Errors
    /// A failure that every run would meet, or a specialisation that passes its budget.
    pub fn specialise(&self, name: &str, statics: &[(String, Expr)]) -> Result<Module, Error> {
        evaluate::specialise(self, name, statics)
    }

    /// Runs a procedure. Sizes that are left out come from the arrays, and declared arrays that are
    /// left out start as zeros.
    ///
    /// # Errors
    /// Whatever stops it, with the line.
    pub fn run(
        &self,
        name: &str,
        arguments: &[(String, Expr)],
        eliminator: &(dyn Eliminator + Sync),
    ) -> Result<Outcome, Error> {
        evaluate::run(self, name, arguments, eliminator)
    }
}
