//! Generated sources: their language, and the folder that they go to.

use crate::answer::Answer;
use crate::failure::Failure;
use crate::replace::{replace, unwritable};
use clap::ValueEnum;
use gefamily_generator::backend::{self, rust};
use serde_json::json;
use std::fs;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Language {
    /// Rust, with vector code chosen at run time
    Rust,
    /// The same for a crate without the standard library
    RustNoStd,
    /// Portable C99
    C,
    /// Portable Fortran 2008
    Fortran,
}

/// Writes files into a folder, and lists their paths.
pub fn write(files: Vec<(&str, String)>, folder: &Path) -> Result<Answer, Failure> {
    fs::create_dir_all(folder).map_err(|error| unwritable(folder, error))?;
    let mut written = Vec::new();
    for (name, text) in files {
        let path = folder.join(name);
        replace(&path, |out| out.write_all(text.as_bytes()))
            .map_err(|error| unwritable(&path, error))?;
        written.push(path.display().to_string());
    }
    Ok(Answer::Either(written.join("\n"), json!({ "files": written })))
}

impl From<Language> for backend::Language {
    fn from(language: Language) -> Self {
        match language {
            Language::Rust | Language::RustNoStd => {
                Self::Rust(rust::Options { std: language == Language::Rust, num_complex: false })
            }
            Language::C => Self::C,
            Language::Fortran => Self::Fortran,
        }
    }
}
