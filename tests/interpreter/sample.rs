//! Keeps `kernels-generated/` equal to what the generator writes today.

use gefamily_generator::backend::rust::{self, Options};
use gefamily_generator::manifest;
use std::{env, fs, path::Path};

/// The module `raw` of a generated file. The rest is the same for any manifest.
fn raw_module(source: &str) -> String {
    let from_start = source.lines().skip_while(|line| *line != "pub mod raw {");
    let body: Vec<_> = from_start.take_while(|line| *line != "}").collect();
    assert!(!body.is_empty(), "the generated file has no module `raw`");
    let notice = "// Generated from kernels.toml in this folder. Do not edit.";
    format!("{notice}\n{}\n}}\n", body.join("\n"))
}

#[test]
fn the_sample_is_current() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("kernels-generated");
    let specs = manifest::load(folder.join("kernels.toml")).unwrap();
    let current = raw_module(&rust::source(&specs, &Options { std: true, num_complex: false }));
    let path = folder.join("raw.rs");
    if env::var_os("GEFAMILY_UPDATE_SAMPLE").is_some() {
        fs::write(&path, &current).unwrap();
    }
    let is_current = fs::read_to_string(&path).is_ok_and(|committed| committed == current);
    assert!(is_current, "{} is stale: run this test with GEFAMILY_UPDATE_SAMPLE=1", path.display());
}
