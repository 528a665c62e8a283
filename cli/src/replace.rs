//! Output files, which are never left half written.

use crate::failure::Failure;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process;

pub fn unwritable(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::BadInput(format!("cannot write {}: {cause}", path.display()))
}

/// Replaces a file whole or not at all. A link is followed, and permissions are kept.
pub fn replace(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let path = &fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let old = fs::metadata(path).ok();
    match &old {
        // A pipe or a device must not be replaced by a file.
        Some(old) if !old.is_file() => return fill(&File::create(path)?, write),
        Some(old) if old.permissions().readonly() => {
            return Err(io::Error::other("it is read-only"));
        }
        _ => {}
    }
    let draft = path.with_extension(format!("{}.part", process::id()));
    let file = File::create_new(&draft)?;
    let finish = || {
        old.map_or(Ok(()), |old| file.set_permissions(old.permissions()))?;
        fill(&file, write)?;
        file.sync_all()?;
        fs::rename(&draft, path)
    };
    finish().inspect_err(|_| {
        // The first error is the one to report.
        let _ = fs::remove_file(&draft);
    })
}

fn fill(file: &File, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::new(file);
    write(&mut out)?;
    out.flush()
}
