//! `gefamily generate`: self-contained sources for a manifest.

use super::selection::Selection;
use crate::answer::Answer;
use crate::failure::Failure;
use crate::sources::{self, Language};
use std::path::Path;

pub fn generate(
    selection: &Selection,
    language: Language,
    folder: &Path,
) -> Result<Answer, Failure> {
    let manifest = match language {
        Language::C | Language::Fortran => selection.load_portable()?,
        Language::Rust | Language::RustNoStd => selection.load()?,
    };
    let files = manifest
        .sources(&language.into())
        .map_err(|refusal| Failure::BadInput(refusal.to_string()))?;
    sources::write(files, folder)
}
