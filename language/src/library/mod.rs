//! The values of the language, and what can be computed from them without any state.

mod elementary;
mod grid;
mod number;
mod scalars;
mod value;

pub use elementary::function_of_numbers;
pub use grid::{Eliminator, Grid, Rank, sum};
pub use number::Number;
pub use scalars::{any, arithmetic, compare, negative, not, truth};
pub use value::{Handle, MOST_ENTRIES, MOST_IN_ALL, Tally, Value, gather};

/// Why evaluation does not go on.
#[derive(Debug)]
pub enum Stop {
    /// The procedure fails here when it is run. The flag says that the cause is mathematical.
    Failed(String, bool),
    /// It cannot be evaluated, whether or not a run would come here.
    Refused(String),
    /// Specialisation has learnt something, and must start again.
    Restart,
    /// Every path has ended in the residual code.
    Ended,
    /// Paths that cannot be joined have multiplied.
    TooManyPaths,
}

pub type Evaluated<T = Value> = Result<T, Stop>;

pub fn fail<T>(message: impl Into<String>) -> Evaluated<T> {
    Err(Stop::Failed(message.into(), false))
}

pub fn refuse<T>(message: impl Into<String>) -> Evaluated<T> {
    Err(Stop::Refused(message.into()))
}

fn no_answer<T>(message: &str) -> Evaluated<T> {
    Err(Stop::Failed(message.into(), true))
}
