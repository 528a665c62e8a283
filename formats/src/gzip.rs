//! Packed files.

use flate2::bufread::MultiGzDecoder;
use std::io::{self, Read};

pub const MAGIC: &[u8] = b"\x1f\x8b";

/// A small file may unpack to far more than its reader expects.
pub const MOST_MEBIBYTES: u64 = 1024;

pub fn unpack(packed: &[u8], most_mebibytes: u64) -> io::Result<Vec<u8>> {
    let (mut decoder, mut bytes) = (MultiGzDecoder::new(packed), Vec::new());
    decoder.by_ref().take(most_mebibytes << 20).read_to_end(&mut bytes)?;
    if decoder.read(&mut [0])? > 0 {
        return Err(io::Error::other(format!(
            "it holds more than {most_mebibytes} MiB; pipe it through zcat and read `-`"
        )));
    }
    bytes.shrink_to_fit();
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::unpack;
    use flate2::{Compression, write::GzEncoder};
    use std::io::Write;

    #[test]
    fn one_byte_past_the_cap_is_refused() {
        let packed = |length| {
            let mut packer = GzEncoder::new(Vec::new(), Compression::none());
            packer.write_all(&vec![b' '; length]).unwrap();
            packer.finish().unwrap()
        };
        let full = packed(1 << 20);
        assert_eq!(unpack(&full, 1).unwrap().len(), 1 << 20);
        let message = unpack(&[full, packed(1)].concat(), 1).unwrap_err().to_string();
        assert_eq!(message, "it holds more than 1 MiB; pipe it through zcat and read `-`");
    }
}
