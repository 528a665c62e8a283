//! Takes a manifest's entries one by one, and stops at the first limit that they pass.

use super::diagnostics::{Diagnostics, MOST_SHOWN, Problem, Span};
use super::entry::{Entry, MOST_KERNELS};
use super::names::Register;
use super::procedure::ProcedureEntry;
use super::{Features, Manifest, document};
use crate::spec::{Spec, bulk};
use std::path::Path;
use toml::de::DeTable;

/// What a manifest is read for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// To be generated as a whole, so that the limit on code applies.
    Library,
    Specifications,
}

struct Reader<'a> {
    purpose: Purpose,
    folder: &'a Path,
    manifest: Manifest,
    names: Register,
    problems: Vec<Problem>,
    kernels: usize,
    bytes: usize,
}

pub(super) fn read(text: &str, path: &Path, purpose: Purpose) -> Result<Manifest, Diagnostics> {
    let text = gefamily_formats::tidy(text.into());
    let mut reader = Reader {
        purpose,
        folder: path.parent().unwrap_or(Path::new("")),
        manifest: Manifest::default(),
        names: Register::new(Features::all().members()),
        problems: Vec::new(),
        kernels: 0,
        bytes: 0,
    };
    if let Some(document) = document::parse(&text, &mut reader.problems) {
        let limit = reader.entries(&document).err();
        reader.problems.extend(limit);
    }
    if reader.problems.is_empty() {
        Ok(reader.manifest)
    } else {
        Err(Diagnostics::new(path, &text, reader.problems))
    }
}

impl Reader<'_> {
    /// Fails with the limit that was passed.
    fn entries(&mut self, document: &DeTable<'_>) -> Result<(), Problem> {
        let mut faulty = 0;
        for kind in ["kernel", "procedure"] {
            for (header, table) in document::entries(document, kind, &mut self.problems) {
                let before = self.problems.len();
                match kind {
                    "kernel" => self.kernels(header, table)?,
                    _ => self.procedure(header, table)?,
                }
                faulty += usize::from(self.problems.len() > before);
                if faulty > MOST_SHOWN {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    fn kernels(&mut self, header: Span, table: &DeTable<'_>) -> Result<(), Problem> {
        let before = self.problems.len();
        let entry = Entry::read(header.clone(), table, self.folder, &mut self.problems);
        self.kernels = self.kernels.saturating_add(entry.combinations());
        if self.kernels > MOST_KERNELS {
            let reason = format!("the manifest stands for more than {MOST_KERNELS} kernels");
            let mend = "shorten the lists: an entry stands for every combination of them";
            return Err(Problem::new(header, reason, mend));
        }
        let specs = entry.expand(&mut self.names, &mut self.problems);
        // Only kernels that passed their checks can be measured.
        if self.problems.len() == before {
            let mend = "shorten the lists, or give small sizes and patterns `schedule = \"plain\"`";
            self.add_code(specs.iter().map(Spec::bulk).sum(), header, mend)?;
            let patterns = specs.iter().flat_map(|spec| &spec.pattern);
            self.manifest.files.extend(patterns.flat_map(|pattern| pattern.files.iter().cloned()));
            self.manifest.kernels.extend(specs);
        }
        Ok(())
    }

    fn procedure(&mut self, header: Span, table: &DeTable<'_>) -> Result<(), Problem> {
        let entry = ProcedureEntry::read(header.clone(), table, self.folder, &mut self.problems);
        let Some(entry) = entry else { return Ok(()) };
        match entry.compile(&mut self.names) {
            Ok(procedure) => {
                let mend = "list fewer procedures, or make fewer of their arguments static";
                self.add_code(procedure.bulk(), header, mend)?;
                self.manifest.procedures.push(procedure);
                self.manifest.files.push(entry.file.into_inner());
            }
            Err(problem) => self.problems.push(problem),
        }
        Ok(())
    }

    fn add_code(&mut self, bytes: usize, header: Span, mend: &str) -> Result<(), Problem> {
        self.bytes += bytes;
        match bulk::excess(self.bytes).filter(|_| self.purpose == Purpose::Library) {
            Some(reason) => Err(Problem::new(header, format!("with this entry {reason}"), mend)),
            None => Ok(()),
        }
    }
}
