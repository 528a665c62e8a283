//! Reads a file of procedures, and picks one of them.

use crate::{Error, Module, Name};
use gefamily_formats::read_source;
use std::fs::File;
use std::io;
use std::path::Path;

impl Module {
    /// Reads a file in UTF-8 or UTF-16, or standard input if the path is `-`.
    ///
    /// # Errors
    /// Why it cannot be read, or the first thing in it that is not in the subset.
    pub fn read(path: &Path) -> Result<Module, Error> {
        let (name, text) = if path == Path::new("-") {
            ("<stdin>".into(), read_source(io::stdin()))
        } else {
            (path.display().to_string(), File::open(path).and_then(read_source))
        };
        let text =
            text.map_err(|cause| Error::new(&name, 0, format!("cannot read it: {cause}")))?;
        Module::parse(&name, &text)
    }

    /// The name of the procedure that is wanted, which may be left out if there is only one.
    ///
    /// # Errors
    /// If that does not pick one. The message lists those that there are.
    pub fn choose(&self, wanted: Option<&str>) -> Result<Name, Error> {
        let mut names: Vec<Name> = Vec::new();
        for (name, ..) in &self.definitions {
            if self.procedure(name).is_some() && !names.contains(name) {
                names.push(name.clone());
            }
        }
        let all = names.join(", ");
        let message = match (wanted, &names[..]) {
            (_, []) => "it defines no procedure; write `name := proc(...) ... end proc:`".into(),
            (None, [only]) => return Ok(only.clone()),
            (None, _) => format!("it has several procedures, so name one of them: {all}"),
            (Some(name), _) if self.procedure(name).is_some() => return Ok(name.into()),
            (Some(name), _) => {
                format!("there is no procedure `{}`; it has {all}", name.escape_debug())
            }
        };
        Err(Error::new(&self.file, 0, message))
    }
}
