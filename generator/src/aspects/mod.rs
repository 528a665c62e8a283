//! The aspects of elimination.
//!
//! Four kinds decide how a step is done: the [`domain`], the [`layout`], the [`pivot`] rule and
//! the [`update`]. The others watch, through the hooks of [`Aspect`]. Each declares its state when
//! it is made, and one that is not made emits nothing.

pub mod determinant;
pub mod domain;
pub mod layout;
pub mod logging;
pub mod lower;
pub mod permutation;
pub mod pivot;
pub mod rank;
pub mod update;
pub mod zero_test;

use crate::sheet::{Entry, Sheet, Step};
use crate::stage::Idx;

/// One step of the elimination, as the hooks see it.
pub struct Event<'a> {
    /// The matrix.
    pub sheet: &'a dyn Sheet,
    /// Where the pivot belongs.
    pub at: Step,
    /// The pivot, and where it was found.
    pub pivot: Entry,
}

/// The points at which an aspect joins the elimination.
pub trait Aspect {
    /// The pivot's row and column were exchanged into place. They may have been there already.
    fn on_swap(&self, _event: &Event) {}

    /// The rows below a pivot were updated.
    fn on_pivot(&self, _event: &Event) {}

    /// A column had no pivot.
    fn on_no_pivot(&self, _event: &Event) {}

    /// The elimination ended with this many pivots.
    fn finish(&self, _sheet: &dyn Sheet, _rank: Idx) {}
}
