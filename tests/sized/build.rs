//! Generates the kernels of the manifest.

fn main() {
    gefamily_generator::Build::new("kernels.toml").write_kernels();
}
