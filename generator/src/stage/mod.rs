//! The typed builder that algorithms are written in.
//!
//! Each operation computes now when its operands are known, and emits IR when they are not.
//! Values are small handles into the function being built, so algorithms read like the arithmetic
//! they stand for. The function being built is state of the current thread, which exists only
//! inside [`build`]. Using a value outside the branch, loop or function that made it panics at
//! generation time.

mod bits;
mod blas;
mod buffer;
mod cell;
mod control;
mod dead_code;
mod external;
mod fold;
mod frame;
mod index;
mod inline;
mod number;
mod parallel;
mod routine;
mod sum;
mod value;
mod vector;

pub use blas::gemm;
pub use buffer::{Buf, Row, Word};
pub use cell::Cell;
pub use control::{
    breakable, dispatch, dispatch_integers, for_range, for_range_rev, for_steps, give, give_index,
    if_else, in_lanes, leave, predicated, repeat, shared, unrolled, unrolling, when,
};
pub use external::{call_blas, is_reachable};
pub use frame::build;
pub use parallel::{parallel, threads};
pub(crate) use routine::routine;
pub use routine::{Call, Given, Pass, call_entry, entry, notify};
pub use value::{Bool, Code, Elem, Index, Val, apply};
pub use vector::{Span, best_lane, for_spans, transpose};

/// A size or position.
pub type Idx = Val<Index>;
/// A number.
pub type Num = Val<Elem>;
