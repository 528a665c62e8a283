//! Generates the kernels that the features and the manifest ask for.

use gefamily_generator::Build;
use std::env;

fn main() {
    let blas = env::var_os("CARGO_FEATURE_BLAS").is_some();
    // A manifest's procedures may call BLAS without that feature.
    println!("cargo::rerun-if-env-changed=GEFAMILY_BLAS");
    for library in env::var("GEFAMILY_BLAS").unwrap_or_default().split_whitespace() {
        println!("cargo::rustc-link-lib={library}");
    }
    Build::new("kernels.toml")
        .overridden_by("GEFAMILY_MANIFEST")
        .standard_members()
        .num_complex(true)
        .listing_entry_points()
        .blas(blas)
        .lapack_kernels(env::var_os("CARGO_FEATURE_LAPACK_ABI").is_some())
        .write_kernels();
}
