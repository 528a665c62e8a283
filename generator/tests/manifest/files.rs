//! Manifests as editors save them.

use crate::names;
use gefamily_generator::manifest::{self, Diagnostics};
use gefamily_generator::spec::Spec;
use std::path::Path;

const TEXT: &str = "version = 1\n# café\n[[kernel]]\nop = \"det\"\ndomain = \"f64\"\n";

fn load(file: &str, bytes: &[u8]) -> Result<Vec<Spec>, Diagnostics> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(file);
    std::fs::write(&path, bytes).unwrap();
    manifest::load(path)
}

fn saved_forms(text: &str) -> [Vec<u8>; 6] {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    [
        text.into(),
        text.replace('\n', "\r").into(),
        text.chars().map(|latin1| latin1 as u8).collect(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
    ]
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    for bytes in saved_forms(TEXT) {
        assert_eq!(names(&load("encoded.toml", &bytes).unwrap()), ["det_f64_col"]);
    }
}

#[test]
fn errors_keep_their_place_in_every_encoding() {
    for bytes in saved_forms(&TEXT.replace("f64", "f65")) {
        let report = load("wrong.toml", &bytes).unwrap_err().to_string();
        assert!(report.contains("wrong.toml:5:10"), "{report}");
    }
}

#[test]
fn a_file_that_is_not_text_or_not_there_is_named() {
    let report = load("binary.toml", b"ver\0\0").unwrap_err().to_string();
    assert!(
        report.ends_with("binary.toml: this is not a text file: it holds zero bytes"),
        "{report}"
    );
    let report = manifest::load("absent.toml").unwrap_err().to_string();
    assert!(report.starts_with("error: cannot read the manifest absent.toml: "), "{report}");
}
