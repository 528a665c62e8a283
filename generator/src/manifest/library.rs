//! The library that a manifest and the features stand for.

use super::{Features, Manifest};
use crate::backend::{self, Language, Library, Unsupported};
use crate::spec::Spec;

impl Manifest {
    /// The name and text of each file of a library that holds its kernels and procedures.
    ///
    /// # Errors
    /// The kernels whose numbers the language does not have.
    pub fn sources(&self, language: &Language) -> Result<Vec<(&'static str, String)>, Unsupported> {
        backend::library_sources(&self.kernels, &self.procedures, language)
    }
}

impl Library {
    /// The `gefamily` crate's library: a manifest's kernels, the standard members over machine
    /// numbers, handles in place of the sparse ones, and with `drivers` the functions over big
    /// integers and rationals.
    pub fn standard(features: &Features, manifest: Vec<Spec>, drivers: bool) -> Library {
        let mut specs = features.members_with(manifest.clone());
        let is_inner = |spec: &Spec| spec.domain.element().is_exact_type() || spec.trusts_indices();
        specs.retain(|spec| !is_inner(spec) || manifest.contains(spec));
        Library::of(&specs).with_own_functions(drivers, features.sparse_domains())
    }
}
