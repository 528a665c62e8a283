//! NumPy's files, and packed ones.

use crate::{assert_refused, spelled};
use flate2::{Compression, write::GzEncoder};
use std::io::Write;

fn npy(descr: &str, by_columns: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header =
        format!("{{'descr': '{descr}', 'fortran_order': {by_columns}, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\0", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

#[test]
fn every_type_and_order_of_numpy() {
    assert_eq!(spelled(npy("|i1", "False", "2, 3", &[1, 2, 3, 4, 5, 255])), "1 2 3 / 4 5 -1");
    assert_eq!(spelled(npy("|u1", "True", "2, 3", &[1, 2, 3, 4, 5, 255])), "1 3 5 / 2 4 255");
    assert_eq!(spelled(npy("|b1", "False", "2,", &[1, 0])), "1 / 0");
    assert_eq!(spelled(npy(">i4", "False", "", &(-300_i32).to_be_bytes())), "-300");
    assert_eq!(spelled(npy("<f2", "False", "", &[0, 0xbe])), "-1.5e0");
    let parts = [1.5_f32, -2.0].map(f32::to_be_bytes).concat();
    assert_eq!(spelled(npy(">c8", "False", "1,", &parts)), "(1.5e0,-2e0)");
    for x in [0.1, 1.0 / 3.0, f64::MAX, 5e-324] {
        assert_eq!(spelled(npy("<f8", "False", "", &x.to_le_bytes())).parse(), Ok(x));
    }
}

#[test]
fn other_arrays_are_refused() {
    assert_refused(npy("|O", "False", "1,", &[]), "m: NumPy's type `|O`");
    assert_refused(npy("|i1", "False", "1, 1, 1", &[1]), "m: the shape is `1, 1, 1`");
    assert_refused(npy("<f8", "False", "99999, 99999", &[1]), "m: the header calls for");
    let whole = npy("|i1", "False", "2,", &[1, 2]);
    (6..whole.len()).for_each(|length| assert_refused(&whole[..length], "m: the header"));
}

#[test]
fn gzip_is_unpacked_whole_or_refused() {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(b"%%MatrixMarket matrix array real general\n1 2\n3\n4\n").unwrap();
    let packed = packer.finish().unwrap();
    assert_eq!(spelled(&packed), "3 4");
    (2..packed.len()).for_each(|length| assert_refused(&packed[..length], "m: cannot unpack it"));
}
