//! Generates the kernels of the manifest, and their C ABI.

fn main() {
    let build = gefamily_generator::Build::new("kernels.toml");
    build.write_kernels();
    build.write_c_abi();
}
