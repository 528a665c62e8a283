//! Generates the kernels of `kernels.toml`.

fn main() {
    gefamily_generator::Build::new("kernels.toml").write_kernels();
}
