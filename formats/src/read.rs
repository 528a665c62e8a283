//! Opens a file and tells its format from its contents.

use crate::source::{MAX_BYTES, Source};
use crate::{Error, TextMatrix, decode, market, rows, sms};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

const TOO_LONG: &str = "the file is too long: the limit is 4 GiB";

impl TextMatrix {
    /// Reads a file, or standard input if the path is `-`.
    ///
    /// # Errors
    ///
    /// If it cannot be read, or is not a matrix.
    pub fn read(path: &Path) -> Result<TextMatrix, Error> {
        let (name, bytes) = if path == Path::new("-") {
            ("<stdin>".into(), read_all(io::stdin()))
        } else {
            (path.display().to_string(), read_file(path))
        };
        let unreadable = |error| Error::whole_file(&name, format!("cannot read it: {error}"));
        TextMatrix::parse(&name, bytes.map_err(unreadable)?)
    }

    /// Reads the bytes of a file. `name` stands for it in messages.
    ///
    /// # Errors
    ///
    /// If they are not a matrix.
    pub fn parse(name: &str, bytes: Vec<u8>) -> Result<TextMatrix, Error> {
        let mut text = decode(name, bytes)?;
        if text.contains('\u{2212}') {
            text = text.replace('\u{2212}', "-");
        }
        if text.len() > MAX_BYTES {
            return Err(Error::whole_file(name, TOO_LONG));
        }
        let source = Source { name: name.into(), text };
        let contents = match market::find_banner(&source) {
            Some(banner) => market::read(&source, banner)?,
            None if sms::is_sms(&source) => sms::read(&source)?,
            None => rows::read(&source)?,
        };
        Ok(TextMatrix { source, contents })
    }
}

fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    if file.metadata()?.len() > MAX_BYTES as u64 {
        return Err(io::Error::other(TOO_LONG));
    }
    read_all(file)
}

fn read_all(input: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_BYTES { Err(io::Error::other(TOO_LONG)) } else { Ok(bytes) }
}
