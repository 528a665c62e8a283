//! Generates the exports, the header and the Fortran module.

use std::path::Path;
use std::{env, fs};

fn main() {
    let manifest = env::var_os("DEP_GEFAMILY_MANIFEST").expect("gefamily names its manifest");
    gefamily_generator::Build::new(manifest)
        .standard_members()
        .exact_drivers(env::var_os("CARGO_FEATURE_EXACT").is_some())
        .write_c_abi();
    name_the_shared_library();
    // The tests tell the `cc` crate what to compile for.
    println!("cargo::rustc-env=TARGET={}", env::var("TARGET").expect("Cargo names the target"));
}

/// The name by which programs will look for the library. That of its own file lets them run from
/// the build folder, where there is no versioned link. `scripts/install` asks for a versioned one.
fn name_the_shared_library() {
    println!("cargo::rerun-if-env-changed=GEFAMILY_VERSIONED_SONAME");
    let versioned = env::var_os("GEFAMILY_VERSIONED_SONAME").is_some();
    let version = if versioned { format!(".{}", abi_version()) } else { String::new() };
    let target = |key| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if target("FAMILY") == "unix" && target("VENDOR") != "apple" {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libgefamily.so{version}");
    }
}

/// As the header of this build gives it.
fn abi_version() -> String {
    let folder = env::var_os("OUT_DIR").expect("Cargo names the folder");
    let header = fs::read_to_string(Path::new(&folder).join("gefamily.h")).expect("it was written");
    let version =
        header.lines().find_map(|line| line.strip_prefix("#define GEFAMILY_ABI_VERSION "));
    version.expect("the header has a version").into()
}
