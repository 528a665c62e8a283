//! Reads a manifest however its editor saved it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

const MOST_MEBIBYTES: u64 = 4;

/// The text of a file in UTF-8 or UTF-16.
///
/// Keys and values are ASCII, so the bytes of a legacy code page can be replaced without a guess:
/// in a comment they do not matter, and anywhere else they are reported with their line.
pub(super) fn read(path: &Path) -> io::Result<String> {
    let most_bytes = MOST_MEBIBYTES << 20;
    let mut bytes = Vec::new();
    File::open(path)?.take(most_bytes + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > most_bytes {
        return Err(io::Error::other(format!("it is larger than {MOST_MEBIBYTES} MiB")));
    }
    gefamily_formats::decode("", bytes).map_err(|error| io::Error::other(error.cause))
}
