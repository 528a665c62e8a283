//! Programs in C, C++ and Fortran, linked as the manual says. Those in C also run under valgrind.

use crate::tools::{Library, c_compiler, fortran_compiler, link, package, run, scratch};
use std::process::Command;

fn output_of(source: &str, library_ending: &str) -> String {
    let folder = scratch(&format!("{source}.{library_ending}").replace('/', "-"));
    let mut compiler = if source.ends_with(".f90") {
        let mut gfortran = fortran_compiler(&folder);
        gfortran.arg(package().join("include/gefamily.f90"));
        gfortran
    } else {
        c_compiler(source.ends_with(".cpp"))
    };
    let library = Library::with_defaults();
    let program = folder.join("program");
    link(compiler.arg(package().join(source)), &[library.file(library_ending)], &program);
    let mut native = Command::new(&program);
    let output = run(native.env("LD_LIBRARY_PATH", library.folder()));
    if source.ends_with(".c") && library_ending == "a" {
        assert_eq!(run(valgrind().arg(program)), output);
    }
    output
}

/// Fails on a bad access, a use of an unset value, or a leak. It offers programs no AVX-512.
fn valgrind() -> Command {
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--quiet", "--error-exitcode=99", "--leak-check=full"]);
    valgrind.arg("--errors-for-leak-kinds=definite,indirect");
    valgrind
}

#[test]
fn the_c_example_solves_its_system_through_either_library() {
    for ending in ["a", "so"] {
        assert_eq!(output_of("examples/solve.c", ending), "det = -1\nx = 2 3 -1\n");
    }
}

#[test]
fn the_fortran_example_solves_its_system() {
    assert_eq!(output_of("examples/solve.f90", "a"), "det = -1.000\nx = 2.000 3.000 -1.000\n");
}

#[test]
fn the_fortran_batch_reports_its_one_singular_system() {
    let expected = "singular: 3\nx = 1.000 2.000 3.000 4.000 5.000 6.000\n";
    assert_eq!(output_of("examples/batch.f90", "a"), expected);
}

#[test]
fn c_gets_answers_statuses_and_blame() {
    assert_eq!(output_of("tests/abi/programs/calls.c", "a"), "0 failures\n");
}

#[test]
fn cpp_passes_its_own_complex_numbers() {
    assert_eq!(output_of("tests/abi/programs/calls.cpp", "a"), "success 2\n");
}

#[test]
fn fortran_passes_every_kind_of_argument() {
    assert_eq!(output_of("tests/abi/programs/calls.f90", "a"), "argument 5 is invalid\n");
}

#[test]
fn c_gets_exact_answers_and_learns_which_string_is_bad() {
    assert_eq!(output_of("tests/abi/programs/exact.c", "a"), "0 failures\n");
}

#[test]
fn fortran_gets_exact_answers_as_strings() {
    assert_eq!(output_of("tests/abi/programs/exact.f90", "a"), "-2 3/2\n3/4\n");
}

#[test]
fn c_and_fortran_solve_sparse_systems_through_handles() {
    assert_eq!(output_of("tests/abi/programs/sparse.c", "a"), "0 failures\n");
    assert_eq!(output_of("tests/abi/programs/sparse.f90", "a"), "1.0 2.0\n");
}
