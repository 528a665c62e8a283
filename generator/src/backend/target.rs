//! A function that C can call, and the Rust function behind it.

use crate::spec::{Domain, Layout, Signature};

/// One function. Its signature has the name that C knows it by.
pub(super) struct Export {
    pub signature: Signature,
    pub target: Target,
    pub domain: Domain,
    pub layout: Layout,
}

/// The Rust function behind an export.
pub(super) enum Target {
    /// One in `kernels::raw`.
    Kernel(String),
    /// One in `exact`.
    Driver(&'static str),
    /// One in `sparse`.
    Handle(&'static str),
}
