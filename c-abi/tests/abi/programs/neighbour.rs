//! A second Rust static library, which allocates and so brings its own standard library.

#[unsafe(no_mangle)]
pub extern "C" fn neighbour_digits(number: u32) -> u32 {
    number.to_string().len() as u32
}
