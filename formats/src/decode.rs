//! From bytes to text: the one place that knows of encodings and line ends.

use crate::Error;
use std::io::{self, Read};

/// What other kinds of file begin with.
const FOREIGN: [(&[u8], &str); 11] = [
    (b"BZh91AY", "this is a bzip2 file; unpack it"),
    (b"\xfd7zXZ\0", "this is an xz file; unpack it"),
    (b"\x28\xb5\x2f\xfd", "this is a Zstandard file; unpack it"),
    (b"\xd0\xcf\x11\xe0", "this is a spreadsheet; save the matrix as CSV"),
    (b"\x89HDF", "this is an HDF5 file; save the matrix as CSV or .npy"),
    (b"\x1f\x8b", "this is a gzip file; unpack it"),
    (b"PK\x03\x04", "this is a spreadsheet, .npz or zip file; save the matrix as CSV or .npy"),
    (b"\x93NUMPY", "this is a NumPy file, not text"),
    (b"MATLAB 5.0 MAT", "this is a MATLAB file; save the matrix with writematrix"),
    (b"\xff\xfe\0\0", "this is UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "this is UTF-32; save it as UTF-8"),
];

/// Decodes UTF-8 or UTF-16, drops a byte-order mark, and ends every line with `\n` alone.
///
/// Bytes of a legacy code page become U+FFFD, but for the non-breaking space. That is harmless in a
/// comment or a label and is no part of any entry, so the code page need not be guessed.
///
/// # Errors
///
/// If the bytes are not text. `file` names them in the error.
pub fn decode(file: &str, bytes: Vec<u8>) -> Result<String, Error> {
    if let Some((_, cause)) = FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(Error::whole_file(file, *cause));
    }
    if bytes.get(257..).is_some_and(|rest| rest.starts_with(b"ustar")) && bytes.contains(&0) {
        return Err(Error::whole_file(file, "this is a tar archive; unpack it, and name one file"));
    }
    let text = match bytes[..] {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(file, &bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(file, &bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes).or_else(|error| legacy(file, error.as_bytes()))?,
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
        text = shrink(text, |_, rest| match rest {
            [b'\r', b'\n', ..] => Some((2, b'\n')),
            [b'\r', ..] => Some((1, b'\n')),
            _ => None,
        });
    }
    text
}

/// The text with ASCII in place of typographers' minus signs and spaces.
pub fn plain(text: String) -> String {
    if text.is_ascii() {
        return text;
    }
    shrink(text, |before, rest| {
        let length = match rest {
            [0xe2, 0x88, 0x92, ..] => return Some((3, b'-')),
            [0xc2, 0xa0, ..] => 2,
            [0xe2, 0x80, 0x80..=0x8a | 0xaf, ..] => 3,
            _ => return None,
        };
        // A space that may group thousands must not make two entries of one.
        let digits = rest[length..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        (digits != 3 || !before.last().is_some_and(u8::is_ascii_digit)).then_some((length, b' '))
    })
}

/// Replaces whole characters by ASCII ones in place, since a second copy might not fit. `find` sees
/// what is done and what is left, and gives the bytes to drop and the one to write.
fn shrink(text: String, find: impl Fn(&[u8], &[u8]) -> Option<(usize, u8)>) -> String {
    let mut bytes = text.into_bytes();
    let (mut from, mut to) = (0, 0);
    while from < bytes.len() {
        let (length, byte) = find(&bytes[..to], &bytes[from..]).unwrap_or((1, bytes[from]));
        bytes[to] = byte;
        (from, to) = (from + length, to + 1);
    }
    bytes.truncate(to);
    String::from_utf8(bytes).expect("whole characters were replaced")
}

fn legacy(file: &str, bytes: &[u8]) -> Result<String, Error> {
    let characters = bytes.utf8_chunks().flat_map(|chunk| {
        let foreign = |&byte| if byte == 0xa0 { '\u{a0}' } else { char::REPLACEMENT_CHARACTER };
        chunk.valid().chars().chain(chunk.invalid().iter().map(foreign))
    });
    collect(file, characters)
}

fn collect(file: &str, characters: impl Iterator<Item = char>) -> Result<String, Error> {
    let mut text = String::new();
    for character in characters {
        text.try_reserve(character.len_utf8()).map_err(|_| Error::no_memory(file))?;
        text.push(character);
    }
    Ok(text)
}

fn utf16(file: &str, bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Error> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err(Error::whole_file(file, "this is neither UTF-8 nor complete UTF-16 text"));
    };
    let characters = char::decode_utf16(pairs.iter().copied().map(unit));
    collect(file, characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)))
}
