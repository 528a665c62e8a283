//! A procedure as its plan and the names in its interface.

use super::plan::Routine;

/// A procedure that has passed every check, and can be staged.
#[derive(Clone, Debug, PartialEq)]
pub struct Procedure {
    pub(super) name: String,
    pub(super) blas: bool,
    /// The names of the sizes, in generated code.
    pub(super) sizes: Vec<&'static str>,
    /// Likewise of the entry's parameters, which include the sizes.
    pub(super) parameters: Vec<&'static str>,
    /// The entry, and then the helpers. Those that nothing calls are empty.
    pub(super) routines: Vec<Routine>,
}
