#![deny(warnings)]

mod kernels {
    include!(concat!(env!("OUT_DIR"), "/kernels.rs"));
}

include!(concat!(env!("OUT_DIR"), "/exports.rs"));

fn main() {
    let (mut real, mut residue) = (0.0, 0);
    // SAFETY: each matrix has 2 x 2 entries, and each result has a place.
    let (from_rust, from_c) = unsafe {
        (
            kernels::raw::myDet(2, [1.0, 2.0, 3.0, 4.0].as_ptr(), 2, &mut real),
            gef_det_mod7_col(2, [1, 2, 3, 4].as_ptr(), 2, &mut residue),
        )
    };
    println!("Rust: {from_rust} {real:.0}, C: {from_c} {residue}\n{}", env!("OUT_DIR"));
}
