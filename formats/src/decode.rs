//! From bytes to text: the one place that knows of encodings and line ends.

use crate::Error;
use std::io::{self, Read};

/// What other kinds of file begin with.
const FOREIGN: [(&[u8], &str); 6] = [
    (b"\x1f\x8b", "this is a gzip file; unpack it, or pipe it through zcat and read `-`"),
    (b"PK\x03\x04", "this is a zip archive or a spreadsheet; save the matrix as CSV"),
    (b"\x93NUMPY", "this is a NumPy file; save the matrix with numpy.savetxt"),
    (b"MATLAB 5.0", "this is a MATLAB file; save the matrix with writematrix"),
    (b"\xff\xfe\0\0", "this is UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "this is UTF-32; save it as UTF-8"),
];

/// Decodes UTF-8 or UTF-16, drops a byte-order mark, and ends every line with `\n` alone.
///
/// Bytes of a legacy code page become U+FFFD. That is harmless in a comment and is no part of any
/// entry, so the code page need not be guessed.
///
/// # Errors
///
/// If the bytes are not text. `file` names them in the error.
pub fn decode(file: &str, bytes: Vec<u8>) -> Result<String, Error> {
    if let Some((_, cause)) = FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(Error::whole_file(file, *cause));
    }
    let text = match bytes[..] {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(file, &bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(file, &bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()),
    };
    if text.contains('\0') {
        return Err(Error::whole_file(file, "this is not a text file: it holds zero bytes"));
    }
    Ok(tidy(text))
}

/// Reads and decodes a manifest or a program, however its editor saved it.
///
/// # Errors
///
/// If it cannot be read, is not text, or is larger than 4 MiB.
pub fn read_source(input: impl Read) -> io::Result<String> {
    const MOST_MEBIBYTES: u64 = 4;
    let most_bytes = MOST_MEBIBYTES << 20;
    let mut bytes = Vec::new();
    input.take(most_bytes + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > most_bytes {
        return Err(io::Error::other(format!("it is larger than {MOST_MEBIBYTES} MiB")));
    }
    decode("", bytes).map_err(|error| io::Error::other(error.cause))
}

/// The text without a byte-order mark, and with every line ended by `\n` alone.
pub fn tidy(mut text: String) -> String {
    let mark = text.len() - text.trim_start_matches('\u{feff}').len();
    text.drain(..mark);
    // DOS programs end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    text
}

fn utf16(file: &str, bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Error> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err(Error::whole_file(file, "this is neither UTF-8 nor complete UTF-16 text"));
    };
    let characters = char::decode_utf16(pairs.iter().copied().map(unit));
    Ok(characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}
