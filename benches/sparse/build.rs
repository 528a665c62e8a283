//! Generates kernels for the patterns of two public matrices, if `GEFAMILY_BENCH_MATRICES` names
//! their folder. Otherwise a pattern of one entry stands in, so that the program still compiles.

use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-env-changed=GEFAMILY_BENCH_MATRICES");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    let folder = env::var("GEFAMILY_BENCH_MATRICES").ok();
    let mut manifest = String::new();
    for name in ["west0067", "impcol_a"] {
        let file = format!("{name}.mtx");
        let given = folder.as_ref().and_then(|folder| fs::read(Path::new(folder).join(&file)).ok());
        write(&out.join(&file), &given.unwrap_or(b"1".into()));
        manifest += &format!(
            "[[kernel]]\nname = '{name}'\nop = 'solve'\ndomain = 'f64'\npattern = '{file}'\n\
             batch = [false, true, 'interleaved']\n"
        );
    }
    write(&out.join("kernels.toml"), manifest.as_bytes());
    gefamily_generator::Build::new(out.join("kernels.toml")).write_kernels();
}

/// A file that is written again would make Cargo run this script again.
fn write(path: &Path, bytes: &[u8]) {
    if fs::read(path).ok().is_none_or(|old| old != bytes) {
        fs::write(path, bytes).expect("the build folder can be written");
    }
}
