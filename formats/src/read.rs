//! Opens a file and tells its format from its contents.

use crate::contents::Contents;
use crate::source::{MAX_BYTES, Source};
use crate::{Error, Options, TextMatrix, brackets, decode, market, npy, rows, sms};
use crate::{dialect, gzip, lookalike, printout};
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
        Options::default().read(path)
    }

    /// Reads the bytes of a file. `name` stands for it in messages.
    ///
    /// # Errors
    ///
    /// If they are not a matrix.
    pub fn parse(name: &str, bytes: Vec<u8>) -> Result<TextMatrix, Error> {
        Options::default().parse(name, bytes)
    }
}

impl Options {
    /// [`TextMatrix::read`] with these options.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is not a matrix.
    pub fn read(self, path: &Path) -> Result<TextMatrix, Error> {
        let (name, bytes) = if path == Path::new("-") {
            ("<stdin>".into(), read_all(io::stdin()))
        } else {
            (path.display().to_string(), read_file(path))
        };
        let unreadable = |error| Error::whole_file(&name, format!("cannot read it: {error}"));
        self.parse(&name, bytes.map_err(unreadable)?)
    }

    /// [`TextMatrix::parse`] with these options.
    ///
    /// # Errors
    ///
    /// If the bytes are not a matrix.
    pub fn parse(self, name: &str, mut bytes: Vec<u8>) -> Result<TextMatrix, Error> {
        if bytes.starts_with(gzip::MAGIC) {
            let broken = |error| Error::whole_file(name, format!("cannot unpack it: {error}"));
            bytes = gzip::unpack(&bytes, gzip::MOST_MEBIBYTES).map_err(broken)?;
        }
        if bytes.starts_with(npy::MAGIC) {
            return npy::read(name, &bytes);
        }
        let text = decode::plain(decode::decode(name, bytes)?);
        if text.len() > MAX_BYTES {
            return Err(Error::whole_file(name, TOO_LONG));
        }
        let mut source = Source { name: name.into(), text };
        let contents = if let Some(banner) = market::find_banner(&source) {
            market::read(&source, banner)?
        } else if sms::is_sms(&source) {
            sms::read(&source)?
        } else {
            self.read_free_form(&mut source)?
        };
        Ok(TextMatrix { source, contents })
    }

    /// Reads text that no standard governs.
    fn read_free_form(self, source: &mut Source) -> Result<Contents, Error> {
        let mut notes = printout::clear(source)?;
        notes.extend(dialect::join_pairs(source));
        let mut contents = match brackets::find_start(source) {
            Some(start) => brackets::read(source, start)?,
            None => rows::read(source, self)?,
        };
        dialect::respell(source, &mut contents);
        lookalike::check(source, &contents)?;
        contents.notes.splice(..0, notes);
        Ok(contents)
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
