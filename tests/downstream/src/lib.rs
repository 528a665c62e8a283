//! An awkward manifest compiles without a warning in three languages.

#![cfg(test)]
#![deny(warnings)]

use std::process::Command;

mod kernels {
    include!(concat!(env!("OUT_DIR"), "/kernels.rs"));
}

include!(concat!(env!("OUT_DIR"), "/exports.rs"));

#[test]
fn kernels_answer_by_their_rust_and_their_c_names() {
    let (mut real, mut residue) = (0.0, 0);
    // SAFETY: each matrix has 2 x 2 entries, and each result has a place.
    let statuses = unsafe {
        (
            kernels::raw::myDet(2, [1.0, 2.0, 4.0, 4.0].as_ptr(), 2, &mut real),
            gef_det_mod7_col(2, [1, 2, 3, 4].as_ptr(), 2, &mut residue),
        )
    };
    assert_eq!((statuses, real, residue), ((0, 0), -4.0, 5));
}

#[test]
fn the_header_and_the_module_compile() {
    let files = [("cc", "-std=c99", "gefamily.h"), ("gfortran", "-std=f2008", "gefamily.f90")];
    for (compiler, standard, file) in files {
        let mut command = Command::new(compiler);
        command.args([standard, "-Wall", "-Wextra", "-pedantic", "-Werror", "-fsyntax-only", file]);
        let output = command.current_dir(env!("OUT_DIR")).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}
