//! The commands that work on a manifest: `check`, `list` and `generate`.

use crate::answer::Answer;
use crate::arguments::{Language, Selection};
use crate::failure::Failure;
use crate::output::{replace, unwritable};
use gefamily_generator::backend::{
    self, Library, Unsupported, c, exports, fortran, fortran_module, header, rust,
};
use gefamily_generator::manifest::{self, Features};
use gefamily_generator::spec::Spec;
use std::fs;
use std::path::Path;

pub fn check(path: &Path) -> Result<Answer, Failure> {
    let specs = load(path)?;
    let count = specs.len();
    let noun = if count == 1 { "kernel" } else { "kernels" };
    let verdict = format!("{}: {count} {noun}, no errors", path.display());
    let reports =
        specs.iter().filter_map(|spec| Some(format!("{}: {}", spec.name, spec.pattern_report()?)));
    Ok(Answer::Text(Vec::from_iter(reports.chain([verdict])).join("\n")))
}

pub fn list(selection: &Selection) -> Result<Answer, Failure> {
    let mut lines = Vec::new();
    for spec in select(selection)? {
        lines.push(format!("{}: {}", spec.name, spec.aspects_in_words()));
        lines.extend(spec.pattern_report().map(|report| format!("    {report}")));
        lines.extend(Library::why_rust_only(&spec).map(|why| format!("    Rust only: {why}")));
        let library = Library::of(&[spec]);
        lines.extend(
            library.signatures().map(|signature| format!("    {};", header::prototype(signature))),
        );
    }
    Ok(Answer::Text(if lines.is_empty() { "no kernels".into() } else { lines.join("\n") }))
}

pub fn generate(
    selection: &Selection,
    language: Language,
    folder: &Path,
) -> Result<Answer, Failure> {
    let files = sources(&select(selection)?, language)
        .map_err(|refusal| Failure::BadInput(refusal.to_string()))?;
    write_sources(files, folder)
}

/// Writes files into a folder, and lists their paths.
pub fn write_sources(files: Vec<(&str, String)>, folder: &Path) -> Result<Answer, Failure> {
    fs::create_dir_all(folder).map_err(|error| unwritable(folder, error))?;
    let mut written = Vec::new();
    for (name, text) in files {
        let path = folder.join(name);
        replace(&path, |out| out.write_all(text.as_bytes()))
            .map_err(|error| unwritable(&path, error))?;
        written.push(path.display().to_string());
    }
    Ok(Answer::Text(written.join("\n")))
}

/// The name and text of each file.
fn sources(specs: &[Spec], language: Language) -> Result<Vec<(&'static str, String)>, Unsupported> {
    let mut files = match language.into() {
        backend::Language::Rust(options) => {
            let exports = exports::crate_root(specs, &options);
            vec![("kernels.rs", rust::source(specs, &options)), ("exports.rs", exports)]
        }
        backend::Language::C => vec![(c::FILE_NAME, c::source(specs)?)],
        backend::Language::Fortran => vec![(fortran::FILE_NAME, fortran::source(specs)?)],
    };
    files.push((header::FILE_NAME, header::source(specs)));
    if language != Language::Fortran {
        files.push((fortran_module::FILE_NAME, fortran_module::source(specs)));
    }
    Ok(files)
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

fn load(path: &Path) -> Result<Vec<Spec>, Failure> {
    manifest::load(path).map_err(|diagnostics| Failure::BadInput(diagnostics.to_string()))
}

pub fn select(selection: &Selection) -> Result<Vec<Spec>, Failure> {
    let features = if selection.standard { Features::all() } else { Features::default() };
    Ok(features.members_with(load(&selection.manifest.path)?))
}
