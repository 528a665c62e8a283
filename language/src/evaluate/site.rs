//! Tells the loops and procedures of the source apart.

use std::sync::Arc;

/// A loop or a procedure of the source, by its address.
pub(super) type Site = usize;

pub fn site(procedure: &Arc<crate::Proc>) -> Site {
    Arc::as_ptr(procedure) as Site
}
