//! How each structure of matrix is worked on.

pub(super) mod band;
mod choice;
pub mod definite;
mod general;
pub mod pattern;
mod sparse;

pub use choice::method;

use super::arguments::Arguments;
use super::scratch::Need;
use crate::spec::Spec;
use crate::stage::{Code, Idx, Val};
use crate::tuning::{Tuning, Tunings};

/// The work of the kernels of one structure, whose arguments have been checked.
pub trait Method {
    /// The temporary arrays for one matrix.
    fn needs(&self, arguments: &Arguments, tunings: &Tunings) -> Vec<Need>;

    /// Does one matrix, with those arrays at hand.
    fn perform(&self, arguments: &Arguments, tunings: &Tunings) -> Val<Code>;

    /// About how many entries one matrix of a batch has.
    fn entries(&self, spec: &Spec) -> usize {
        spec.size.map(|size| size.rows * size.columns).expect("a batch has a size")
    }

    /// Whether a batch has a matrix in each lane of a vector, and not one after another.
    fn has_lanes(&self, _spec: &Spec) -> bool {
        false
    }

    /// Does a range of a batch in lanes, and returns success only if all of it succeeded.
    fn in_lanes(&self, _arguments: &Arguments, _tuning: &Tuning, _range: (Idx, Idx)) -> Val<Code> {
        unreachable!("this structure has no lanes");
    }
}
