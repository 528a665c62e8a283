//! What every layout provides.

use crate::stage::{Buf, Call, Elem, Idx};
use std::rc::Rc;

/// Declares the parameters for some lines, given the name of the matrix.
pub(super) type Receive = Box<dyn FnOnce(&str) -> Rc<dyn Lines>>;

/// Contiguous lines, somewhere in memory.
pub(super) trait Lines {
    /// The start of a line.
    fn line(&self, line: Idx) -> Buf<Elem>;

    /// The lines from one on, each from an offset on.
    fn shifted(&self, line: Idx, offset: Idx) -> Rc<dyn Lines>;

    /// The distance between lines, if it is constant.
    fn stride(&self) -> Option<Idx> {
        None
    }

    /// Exchanges two whole lines without moving their entries. Only called without a stride.
    fn exchange(&self, _first: Idx, _second: Idx) {
        unreachable!("these lines have fixed places");
    }

    /// What tells this layout apart in the name of a helper, by rows and by columns.
    fn labels(&self) -> [&'static str; 2];

    /// Adds the lines to a call.
    fn pass(&self, call: &mut Call) -> Receive;
}
