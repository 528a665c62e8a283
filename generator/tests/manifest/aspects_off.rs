//! An aspect that is off leaves no code.

use gefamily_generator::backend::rust::{self, Options};
use gefamily_generator::manifest;

/// The least that an elimination can do.
const BARE: [(&str, &str); 7] = [
    ("name", "'k'"),
    ("op", "'lu'"),
    ("domain", "'f64'"),
    ("pivot", "'none'"),
    ("permutation", "'none'"),
    ("lower", "'none'"),
    ("schedule", "'plain'"),
];

/// One change to that, and what only the changed kernel's code holds.
const ASPECTS: [(&str, &str, &[&str]); 13] = [
    ("pivot", "'partial'", &["exchange(", "Float::size", "Real::exceeds"]),
    ("permutation", "'swaps'", &["swaps"]),
    ("lower", "'separate'", &["ldl"]),
    ("determinant", "'value'", &["det", "Float::exponent", "OVERFLOW"]),
    ("determinant", "'log'", &["Real::log"]),
    ("storage", "'preserved'", &["ldu"]),
    ("tolerance", "'argument'", &["tolerance", "Real::larger"]),
    ("schedule", "'blocked'", &["target_feature", "isa()", "f64x8", "f64x4"]),
    ("layout", "'array-of-rows'", &["*mut *mut"]),
    ("domain", "'f32'", &["f32"]),
    ("domain", "'c64'", &["Complex"]),
    ("domain", "'i64'", &["i128", "OVERFLOW"]),
    ("domain", "'mod'", &["mod_inverse", "is_prime"]),
];

/// The kernel's own code: no comments, and nothing that every generated file holds.
fn code(change: Option<(&str, &str)>) -> String {
    let kept = BARE.into_iter().filter(|(key, _)| change.is_none_or(|change| change.0 != *key));
    let keys: String =
        kept.chain(change).map(|(key, value)| format!("{key} = {value}\n")).collect();
    let specs = manifest::parse(&format!("[[kernel]]\n{keys}"), "kernels.toml").unwrap();
    let source = rust::source(&specs, &Options { std: true, num_complex: false });
    let lines = source.lines().skip_while(|line| *line != "pub mod raw {");
    let lines = lines.take_while(|line| *line != "pub mod support {");
    lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

#[test]
fn each_aspect_brings_code_that_is_otherwise_absent() {
    let bare = code(None);
    for (key, value, traces) in ASPECTS {
        let changed = code(Some((key, value)));
        for trace in traces {
            assert!(changed.contains(trace), "{key} = {value} has no `{trace}`:\n{changed}");
            assert!(!bare.contains(trace), "`{trace}` is there without {key} = {value}:\n{bare}");
        }
    }
}

#[test]
fn a_fixed_modulus_is_not_tested_at_run_time() {
    let fixed = code(Some(("domain", "'mod:65521'")));
    assert!(fixed.contains("65521") && !fixed.contains("is_prime"), "{fixed}");
}
