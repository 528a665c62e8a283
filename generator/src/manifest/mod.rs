//! Turns `kernels.toml` and Cargo features into checked specifications.
//!
//! ```
//! use gefamily_generator::manifest;
//!
//! let text = r#"
//!     [[kernel]]
//!     op = "det"
//!     domain = ["f32", "f64"]
//! "#;
//! let specs = manifest::parse(text, "kernels.toml")?;
//! assert_eq!([&specs[0].name, &specs[1].name], ["det_f32_col", "det_f64_col"]);
//! # Ok::<(), manifest::Diagnostics>(())
//! ```

mod contents;
mod diagnostics;
mod document;
mod entry;
mod keys;
mod library;
mod names;
mod pattern;
mod procedure;
mod reader;
mod refusals;
mod standard;
mod values;

pub use contents::Manifest;
pub use diagnostics::Diagnostics;
pub use keys::default_name;
pub use names::{check_name, check_procedure_name};
pub use refusals::{Refusal, refusals};
pub use standard::Features;

use crate::spec::Spec;
use reader::Purpose;
use std::fs::File;
use std::path::Path;

impl Manifest {
    /// Reads a manifest's text. `path` names it in messages, and the paths in it start at its folder.
    ///
    /// # Errors
    /// What is wrong with it, up to a limit.
    pub fn parse(text: &str, path: impl AsRef<Path>) -> Result<Manifest, Diagnostics> {
        reader::read(text, path.as_ref(), Purpose::Library)
    }

    /// Reads the manifest in a file.
    ///
    /// # Errors
    /// Why the file cannot be read, or everything that is wrong with it.
    pub fn load(path: impl AsRef<Path>) -> Result<Manifest, Diagnostics> {
        let path = path.as_ref();
        let text = File::open(path).and_then(gefamily_formats::read_source);
        Manifest::parse(&text.map_err(|cause| Diagnostics::unreadable(path, &cause))?, path)
    }
}

/// The kernels of a manifest's text, which need not fit into one library.
///
/// # Errors
/// Those of [`Manifest::parse`], but for the limit on generated code.
pub fn parse(text: &str, path: impl AsRef<Path>) -> Result<Vec<Spec>, Diagnostics> {
    reader::read(text, path.as_ref(), Purpose::Specifications).map(|manifest| manifest.kernels)
}

/// Only the kernels that [`Manifest::load`] gives.
///
/// # Errors
/// The same.
pub fn load(path: impl AsRef<Path>) -> Result<Vec<Spec>, Diagnostics> {
    Manifest::load(path).map(|manifest| manifest.kernels)
}
