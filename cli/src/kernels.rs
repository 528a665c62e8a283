//! The commands that work on a manifest: `check`, `list` and `generate`.

use crate::answer::Answer;
use crate::arguments::{Language, Selection};
use crate::failure::Failure;
use crate::output::{replace, unwritable};
use gefamily_generator::backend::{self, Library, header, rust};
use gefamily_generator::manifest::{Features, Manifest};
use gefamily_generator::spec::Signature;
use std::fs;
use std::path::Path;

pub fn check(path: &Path) -> Result<Answer, Failure> {
    let Manifest { kernels: specs, procedures, .. } = load(path)?;
    let counted = |count, noun| format!("{count} {noun}{}, ", if count == 1 { "" } else { "s" });
    let mut counts = counted(specs.len(), "kernel");
    if !procedures.is_empty() {
        counts += &counted(procedures.len(), "procedure");
    }
    let verdict = format!("{}: {counts}no errors", path.display());
    let reports =
        specs.iter().filter_map(|spec| Some(format!("{}: {}", spec.name, spec.pattern_report()?)));
    Ok(Answer::Text(Vec::from_iter(reports.chain([verdict])).join("\n")))
}

pub fn list(selection: &Selection) -> Result<Answer, Failure> {
    let mut lines = Vec::new();
    let declared = |signature: &Signature| format!("    {};", header::prototype(signature));
    let Manifest { kernels, procedures, .. } = select(selection)?;
    for spec in kernels {
        lines.push(format!("{}: {}", spec.name, spec.aspects_in_words()));
        lines.extend(spec.pattern_report().map(|report| format!("    {report}")));
        lines.extend(Library::why_rust_only(&spec).map(|why| format!("    Rust only: {why}")));
        lines.extend(Library::of(&[spec]).signatures().map(declared));
    }
    for procedure in procedures {
        let (name, workspace) = (procedure.name(), procedure.workspace_formula());
        let blas = if procedure.calls_blas() { "needs BLAS" } else { "needs no BLAS" };
        lines.push(format!("{name}: a procedure that {blas}; doubles of workspace: {workspace}"));
        lines.extend(procedure.signatures().iter().map(declared));
    }
    Ok(Answer::Text(if lines.is_empty() { "no kernels".into() } else { lines.join("\n") }))
}

pub fn generate(
    selection: &Selection,
    language: Language,
    folder: &Path,
) -> Result<Answer, Failure> {
    let files = select(selection)?
        .sources(&language.into())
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

fn load(path: &Path) -> Result<Manifest, Failure> {
    Manifest::load(path).map_err(|diagnostics| Failure::BadInput(diagnostics.to_string()))
}

pub fn select(selection: &Selection) -> Result<Manifest, Failure> {
    let features = if selection.standard { Features::all() } else { Features::default() };
    let manifest = load(&selection.manifest.path)?;
    Ok(Manifest { kernels: features.members_with(manifest.kernels), ..manifest })
}
