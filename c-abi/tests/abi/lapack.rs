//! The features `lapack-abi` and `blas`.

use crate::manual::{checkout, follow};
use crate::tools::{Library, build_with, c_compiler, link, package, run, scratch, workspace};
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;
use std::thread;

/// LAPACK's test paths, each with the routines of ours that it calls.
const PATHS: &[(&str, &[&str])] = &[
    // Band and tridiagonal matrices.
    ("GB", &["gbtrf_", "gbtrs_", "gbsv_"]),
    ("GT", &["gttrf_", "gttrs_", "gtsv_"]),
    // General matrices.
    ("GE", &["getrf_", "getrs_", "gesv_", "getri_"]),
    // Positive definite matrices.
    ("PO", &["potrf_", "potrs_", "posv_"]),
];

/// Optimised a little, which LAPACK's own tests repay.
fn library(test: &str) -> Library {
    let mut cargo = build_with(workspace(), "lapack-abi");
    Library::build(cargo.env("CARGO_PROFILE_DEV_OPT_LEVEL", "1"), test)
}

/// Where Debian's `liblapack-test` puts its programs and their input.
fn lapack_tests() -> PathBuf {
    let folders =
        fs::read_dir("/usr/lib").unwrap().map(|entry| entry.unwrap().path().join("lapack"));
    let mut found = folders.filter(|folder| folder.join("xlintstd").exists());
    found.next().expect("liblapack-test is installed, as scripts/test does")
}

fn routines() -> impl Iterator<Item = &'static str> {
    PATHS.iter().flat_map(|(_, routines)| routines.iter().copied())
}

/// LAPACK's own sizes and threshold, which end at its path GE, and then its lines for our paths.
fn our_paths(input: &str, letter: &str) -> String {
    let is_of =
        |line: &str, path: &str| line.starts_with(&format!("{}{path} ", letter.to_uppercase()));
    let settings = input.lines().take_while(|line| !is_of(line, "GE"));
    let paths = input.lines().filter(|line| PATHS.iter().any(|(path, _)| is_of(line, path)));
    settings.chain(paths).flat_map(|line| [line, "\n"]).collect()
}

#[test]
fn lapacks_own_tests_pass_with_the_library_preloaded() {
    let (library, tests, folder) = (library("xlintst"), lapack_tests(), scratch("xlintst"));
    let check = |letter: &str| {
        let all = fs::read_to_string(tests.join(format!("{letter}test.in"))).unwrap();
        let input = folder.join(letter);
        fs::write(&input, our_paths(&all, letter)).unwrap();

        let mut program = Command::new(tests.join(format!("xlintst{letter}")));
        program.env("LD_PRELOAD", library.file("so")).env("LD_DEBUG", "bindings");
        program.env("OPENBLAS_NUM_THREADS", "1").stdin(File::open(input).unwrap());
        let output = program.output().unwrap();
        let [report, bindings] =
            [&output.stdout, &output.stderr].map(|s| String::from_utf8_lossy(s));
        assert!(
            output.status.success() && !report.contains("fail") && !report.contains("***"),
            "{report}"
        );
        // Each path tests its routines, and then its drivers.
        for verdict in ["passed the tests of the error exits", "passed the threshold"] {
            assert_eq!(report.matches(verdict).count(), 2 * PATHS.len(), "{report}");
        }
        for routine in routines() {
            let symbol = format!("`{letter}{routine}'");
            let lines = Vec::from_iter(bindings.lines().filter(|line| line.contains(&symbol)));
            let is_ours =
                |line: &&str| line.split(" to ").nth(1).unwrap().contains("libgefamily.so");
            assert!(!lines.is_empty() && lines.iter().all(is_ours), "{symbol}: {lines:?}");
        }
    };
    // The complex band paths take the longest, so the types run side by side.
    thread::scope(|scope| {
        for letter in ["s", "d", "c", "z"] {
            scope.spawn(move || check(letter));
        }
    });
}

#[test]
fn a_relinked_program_keeps_lapacks_contract_even_without_memory() {
    let (library, program) = (library("relinked"), scratch("relinked").join("program"));
    let cases = [
        ("s", "float", "1.2e-7", "a", &[][..]),
        ("d", "double", "2.3e-16", "a", &["-DOWN_XERBLA", "-DLARGE"]),
        ("c", "float complex", "1.2e-7", "so", &[]),
        ("z", "double complex", "2.3e-16", "so", &["-DOWN_XERBLA"]),
    ];
    for (letter, number, epsilon, ending, flags) in cases {
        let mut compiler = c_compiler(false);
        compiler.args([format!("-DLETTER={letter}"), format!("-DNUMBER={number}")]);
        compiler.arg(format!("-DEPSILON={epsilon}")).args(flags);
        link(
            compiler.arg(package().join("tests/abi/programs/lapack.c")),
            &[library.file(ending)],
            &program,
        );

        let mut relinked = Command::new(&program);
        let output = relinked.env("LD_LIBRARY_PATH", library.folder()).output().unwrap();
        let [out, errors] = [&output.stdout, &output.stderr].map(|s| String::from_utf8_lossy(s));
        assert!(output.status.success(), "{letter}: {}\n{out}{errors}", output.status);
        let x = letter.to_uppercase();
        if flags.contains(&"-DOWN_XERBLA") {
            assert_eq!((&*out, &*errors), (&*format!("[{x}GESV ] 7\n[{x}GETRS] 6\n"), ""));
        } else {
            assert!(errors.contains(&format!("argument 7 of {x}GESV is not valid")), "{errors}");
        }
    }
    assert!(!library.symbols("a").contains("xerbla_"));
}

#[test]
fn the_manuals_two_ways_to_replace_lapack_work() {
    let folder = checkout("replacing", &library("for-the-manual"));
    fs::copy(package().join("tests/abi/programs/dgesv.f90"), folder.join("program.f90")).unwrap();
    let compile = ["program.f90", "-llapack", "-o", "program"];
    run(Command::new("gfortran").args(compile).current_dir(&folder));
    let afterwards = "./relinked; nm relinked | grep -c 'T dgesv_'";
    assert_eq!(follow("docs/lapack.md", &folder, afterwards), "0 1.0 2.0\n0 1.0 2.0\n1\n");
}

#[test]
fn both_features_are_off_by_default() {
    let library = Library::with_defaults();
    assert_eq!(library.symbols("so").iter().find(|name| !name.starts_with("gef_")), None);
    let listing = run(Command::new("nm").arg(library.file("a")));
    for name in routines().chain(["xerbla", "cblas", "lapack_"]) {
        assert!(!listing.contains(name), "{name}");
    }
}

#[test]
fn large_products_go_to_blas() {
    let mut cargo = build_with(workspace(), "blas,f32,f64,c32,c64,row-major,col-major");
    let library = Library::build(cargo.env("GEFAMILY_BLAS", "openblas"), "blas");
    let needs = run(Command::new("readelf").arg("--dynamic").arg(library.file("so")));
    assert!(needs.contains("libopenblas"), "{needs}");
    let program = scratch("blas").join("program");
    let mut compiler = c_compiler(false);
    compiler.arg(package().join("tests/abi/programs/blas.c"));
    compiler.args(["s", "d", "c", "z"].map(|letter| format!("-Wl,--wrap=cblas_{letter}gemm")));
    link(&mut compiler, &[library.file("a"), "-lopenblas".into()], &program);
    assert_eq!(run(&mut Command::new(program)), format!("001 {}", "111 ".repeat(7)));
}
