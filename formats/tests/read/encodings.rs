use crate::{assert_refused, spelled};

#[test]
fn every_encoding_and_line_end_gives_the_same_matrix() {
    for end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}# é{end}1,\u{2212}2{end}3,4{end}");
            let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
            for bytes in
                [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
            {
                assert_eq!(spelled(bytes), "1 -2 / 3 4");
            }
            assert_refused(format!("{mark}1,2{end}{end}3{end}"), "m:3:1: this row");
        }
    }
}

#[test]
fn a_legacy_code_page_does_no_harm_in_a_comment() {
    assert_eq!(spelled(b"# Gau\xdf\n1 2\n"), "1 2");
}

#[test]
fn other_kinds_of_file_are_named() {
    assert_refused(b"\x1f\x8b\x08\0", "m: cannot unpack it");
    assert_refused(b"\xfd7zXZ\0", "m: this is an xz file");
    assert_refused([&[0; 257][..], b"ustar"].concat(), "m: this is a tar archive");
    assert_refused(b"\x7fELF\0\0", "m: this is not a text file");
    assert_refused(b"\xff\xfe1\x002", "m: this is neither UTF-8 nor complete UTF-16");
}
