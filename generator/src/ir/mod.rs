//! The small language that the builder produces and the back ends print or run.
//!
//! A program is a list of functions with structured control flow. Expressions have no effects.
//! Memory is reached only through buffers, by index, so that languages without pointer
//! arithmetic can express it.

mod bits;
mod expr;
mod external;
mod function;
mod ids;
mod residue;
mod status;
mod stmt;
mod types;

pub use bits::BitOp;
pub use expr::{Expr, Literal, Op, Place};
pub use external::{Blas, BlasRole, Math};
pub use function::{Function, Program, Unit, Var, VarKind};
pub use ids::{FunctionId, VarId};
pub use residue::ResidueOp;
pub use status::Status;
pub use stmt::{Argument, Block, LogEvent, Source, Stmt, Tasks};
pub use types::{ExactType, Isa, Scalar, Shape, Type};
