//! The libraries that gefamily is timed against, behind one interface.
//!
//! They have a crate of their own so that they are compiled once, for the native processor,
//! however often gefamily changes.

mod aligned;
mod bands;
mod choice;
mod lapack;
mod number;
mod peer;
mod routine;
mod task;
mod with_eigen;
mod with_faer;
mod with_nalgebra;

pub use aligned::Aligned;
pub use bands::{band_solver, tridiagonal_solver};
pub use choice::Element;
pub use lapack::Library;
pub use num_complex::{Complex32, Complex64};
pub use number::Number;
pub use peer::Peer;
pub use routine::{Boxed, Pivots, Routine, factoring, solving, solving_together};
pub use task::{Answer, Task, Work};
