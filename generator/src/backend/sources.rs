//! The files that a library, or one procedure, is written as.

use super::printing::Kernels;
use super::{
    Language, Library, Procedures, Unsupported, c, exports, fortran, fortran_module, header, rust,
};
use crate::procedure::Procedure;
use crate::procedure::weave_with;
use crate::spec::Spec;
use crate::tuning::Tunings;

/// The name and text of each file of a library.
pub(crate) fn library_sources(
    kernels: &[Spec],
    procedures: &[Procedure],
    language: &Language,
) -> Result<Vec<(&'static str, String)>, Unsupported> {
    let library = Library::of(kernels).with_procedures(procedures);
    let woven = |language| Kernels::weave(kernels, procedures, language);
    let mut files = match language {
        Language::Rust(options) => vec![
            (
                "kernels.rs",
                rust::source_with(kernels, procedures, options, rust::Extras::default()),
            ),
            ("exports.rs", exports::crate_root_of(&library, options)),
        ],
        Language::C => vec![(c::FILE_NAME, c::print(woven("C")?))],
        Language::Fortran => vec![(fortran::FILE_NAME, fortran::print(woven("Fortran")?))],
    };
    files.push((header::FILE_NAME, header::of_library(&library)));
    if !matches!(language, Language::Fortran) {
        files.push((fortran_module::FILE_NAME, fortran_module::of_library(&library)));
    }
    Ok(files)
}

impl Procedure {
    /// One portable file that compiles by itself, and whose only symbols are this procedure's.
    pub fn source(&self, language: &Language) -> String {
        let program = weave_with(&[], std::slice::from_ref(self), &Tunings::portable(), false);
        let signatures = self.signatures();
        let kernels = |program| Kernels::new(program, self.signatures().into_iter());
        match language {
            Language::Rust(options) => {
                rust::alone(&program, &signatures, &exports::beside_raw(&signatures), options)
            }
            Language::C => c::alone(&kernels(program)),
            Language::Fortran => fortran::alone(&kernels(program), self.name()),
        }
    }

    /// Stages some procedures as one program, ready to print. Only Rust takes native tunings.
    pub fn together(procedures: &[Procedure], tunings: &Tunings) -> Procedures {
        let program = weave_with(&[], procedures, tunings, false);
        Procedures { program, signatures: procedures.iter().flat_map(Self::signatures).collect() }
    }
}
