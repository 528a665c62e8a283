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

mod bulk;
mod diagnostics;
mod document;
mod entry;
mod keys;
mod library;
mod names;
mod pattern;
mod procedure;
mod refusals;
mod standard;
mod values;

pub use diagnostics::Diagnostics;
pub use keys::default_name;
pub use names::{check_name, check_procedure_name};
pub use refusals::{Refusal, refusals};
pub use standard::Features;

use crate::procedure::Procedure;
use crate::spec::Spec;
use diagnostics::Problem;
use entry::Entry;
use std::fs::File;
use std::path::{Path, PathBuf};

/// The most kernels that one manifest may stand for.
const MOST_KERNELS: usize = 4096;

/// All that a manifest asks for, in its order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Manifest {
    /// Those of the `[[kernel]]` entries.
    pub kernels: Vec<Spec>,
    /// Those of the `[[procedure]]` entries.
    pub procedures: Vec<Procedure>,
    /// The other files that it was made from.
    pub files: Vec<PathBuf>,
}

impl Manifest {
    /// Reads a manifest's text. `path` names it in messages, and the paths in it start at its folder.
    ///
    /// # Errors
    /// Everything that is wrong with it.
    pub fn parse(text: &str, path: impl AsRef<Path>) -> Result<Manifest, Diagnostics> {
        let (text, path) = (gefamily_formats::tidy(text.into()), path.as_ref());
        let mut problems = Vec::new();
        let mut names = names::Register::new(Features::all().members());
        let entries =
            document::entries(&text, path.parent().unwrap_or(Path::new("")), &mut problems);
        let kernels = expand(&entries.kernels, &mut names, &mut problems);
        let patterns = kernels.iter().flat_map(|spec| &spec.pattern);
        let mut files = Vec::from_iter(patterns.flat_map(|pattern| pattern.files.iter().cloned()));
        let mut procedures = Vec::new();
        for entry in entries.procedures {
            match entry.compile(&mut names) {
                Ok(procedure) => procedures.push(procedure),
                Err(problem) => problems.push(problem),
            }
            files.push(entry.file.into_inner());
        }
        if problems.is_empty() {
            Ok(Manifest { kernels, procedures, files })
        } else {
            Err(Diagnostics::new(path, &text, problems))
        }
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

fn expand(
    entries: &[Entry],
    names: &mut names::Register,
    problems: &mut Vec<Problem>,
) -> Vec<Spec> {
    let mut specs = Vec::new();
    let (mut room, mut bytes) = (MOST_KERNELS, 0);
    for entry in entries {
        let Some(left) = room.checked_sub(entry.combinations()) else {
            let reason = format!("the manifest stands for more than {MOST_KERNELS} kernels");
            let mend = "shorten the lists: an entry stands for every combination of them";
            problems.push(Problem::new(entry.header(), reason, mend));
            break;
        };
        room = left;
        let more = entry.expand(names, problems);
        // Only kernels that passed their checks can be measured.
        if problems.is_empty() {
            bytes += more.iter().map(bulk::estimate).sum::<usize>();
            if bytes > bulk::MOST_MEBIBYTES << 20 {
                let reason = format!(
                    "with this entry the generated code would have about {} MiB, and the limit is {}",
                    bytes.div_ceil(1 << 20),
                    bulk::MOST_MEBIBYTES
                );
                let mend =
                    "shorten the lists, or give small sizes and patterns `schedule = \"plain\"`";
                problems.push(Problem::new(entry.header(), reason, mend));
            }
        }
        specs.extend(more);
    }
    specs
}

/// Only the kernels that [`Manifest::parse`] gives.
///
/// # Errors
/// The same.
pub fn parse(text: &str, path: impl AsRef<Path>) -> Result<Vec<Spec>, Diagnostics> {
    Manifest::parse(text, path).map(|manifest| manifest.kernels)
}

/// Only the kernels that [`Manifest::load`] gives.
///
/// # Errors
/// The same.
pub fn load(path: impl AsRef<Path>) -> Result<Vec<Spec>, Diagnostics> {
    Manifest::load(path).map(|manifest| manifest.kernels)
}
