//! The residual procedures, and the calls that may yet become one.

use super::signature::Signature;
use super::site::Site;
use crate::syntax::{Name, Proc};
use std::collections::{HashMap, HashSet};

/// A call that has not returned.
pub struct Activation {
    pub site: Site,
    pub signature: Signature,
    pub tests: usize,
}

/// The residual procedures.
#[derive(Default)]
pub struct Helpers {
    pub names: HashMap<u64, Name>,
    pub finished: Vec<(Name, Proc)>,
    /// What the source calls each procedure.
    pub hints: HashMap<Site, Name>,
    /// The names of all residual variables.
    pub variables: HashSet<Name>,
    /// The procedures that return several values.
    pub sequences: HashSet<Name>,
}

impl Helpers {
    pub fn has(&self, name: &Name) -> bool {
        self.names.values().any(|own| own == name)
    }
}
