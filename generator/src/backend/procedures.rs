//! The sources of staged functions that no specification describes.

use super::printing::Kernels;
use super::{Library, c, exports, fortran, fortran_module, header, rust};
use crate::ir::Program;
use crate::spec::Signature;

/// A language that sources are written in.
#[derive(Clone, Debug)]
pub enum Language {
    /// Rust, with safe functions and C entry points.
    Rust(rust::Options),
    /// Portable C99.
    C,
    /// Portable Fortran 2008.
    Fortran,
}

/// Portable code over machine numbers, with a signature for each entry point.
#[derive(Clone, Debug)]
pub struct Procedures {
    /// The code.
    pub program: Program,
    /// What headers and safe functions are made from.
    pub signatures: Vec<Signature>,
}

impl Procedures {
    /// The name and text of each file: the same set that a manifest's kernels have.
    pub fn sources(&self, language: &Language) -> Vec<(&'static str, String)> {
        let library = Library::of_signatures(&self.signatures);
        let kernels = || Kernels::new(self.program.clone(), self.signatures.iter().cloned());
        let module = || (fortran_module::FILE_NAME, fortran_module::of_library(&library));
        let mut files = match language {
            Language::Rust(options) => vec![
                ("kernels.rs", rust::of_program(&self.program, &self.signatures, options)),
                ("exports.rs", exports::crate_root_of(&library, options)),
                module(),
            ],
            Language::C => vec![(c::FILE_NAME, c::print(kernels())), module()],
            Language::Fortran => vec![(fortran::FILE_NAME, fortran::print(kernels()))],
        };
        files.push((header::FILE_NAME, header::of_library(&library)));
        files
    }
}
