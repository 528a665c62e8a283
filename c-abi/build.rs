//! Generates the exports, the header and the Fortran module.

use std::env;

fn main() {
    let manifest = env::var_os("DEP_GEFAMILY_MANIFEST").expect("gefamily names its manifest");
    gefamily_generator::Build::new(manifest)
        .standard_members()
        .exact_drivers(env::var_os("CARGO_FEATURE_EXACT").is_some())
        .write_c_abi();
    // The tests tell the `cc` crate what to compile for.
    println!("cargo::rustc-env=TARGET={}", env::var("TARGET").expect("Cargo names the target"));
}
