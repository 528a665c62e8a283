//! What a manifest holds once it is read.

use crate::procedure::Procedure;
use crate::spec::Spec;
use std::path::PathBuf;

/// All that a manifest asks for, in its order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Manifest {
    /// Those of the `[[kernel]]` entries.
    pub kernels: Vec<Spec>,
    /// Those of the `[[procedure]]` entries.
    pub procedures: Vec<Procedure>,
    /// The other files that it was made from.
    pub files: Vec<PathBuf>,
}
