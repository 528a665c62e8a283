//! Generates the kernels of the manifest.

fn main() {
    gefamily_generator::Build::new("kernels.toml").listing_entry_points().write_kernels();
}
