fn main() {
    let build = gefamily_generator::Build::new("kernels.toml");
    build.write_kernels();
    build.write_c_abi();
}
