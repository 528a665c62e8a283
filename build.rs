//! Generates the kernels that the features and the manifest ask for.

use gefamily_generator::Build;
use gefamily_generator::backend::rust::Options;

fn main() {
    Build::new("kernels.toml")
        .overridden_by("GEFAMILY_MANIFEST")
        .standard_members()
        .options(Options { std: true, num_complex: true })
        .write_kernels();
}
