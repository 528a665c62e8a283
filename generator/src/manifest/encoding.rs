//! Reads a manifest however its editor saved it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

const MOST_MEBIBYTES: u64 = 4;

/// The text of a file in UTF-8, or in UTF-16 with a byte-order mark.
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
    let text = match bytes.as_slice() {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => String::from_utf8_lossy(&bytes).into_owned(),
    };
    if text.contains('\0') {
        return Err(io::Error::other("it holds NUL bytes; save it as UTF-8 text"));
    }
    Ok(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
    String::from_utf16_lossy(&units)
}

/// The text without a byte-order mark, and with one kind of line end.
pub(super) fn tidy(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}
