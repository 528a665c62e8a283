//! The commands that work on a file of procedures: `translate` and `run`.

mod arguments;
mod eliminator;
mod run;
mod translate;

pub use run::Run;
pub use translate::Translate;
