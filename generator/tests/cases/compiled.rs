//! The emitted functions, compiled with warnings as errors and called through the header.

use crate::points::{Point, grid, reduced};
use crate::{SYSTEM, analysis, matrix};
use gefamily_algebra::Rational;
use gefamily_generator::backend::{Language, rust};
use gefamily_generator::ir::Status;
use std::path::Path;
use std::process::Command;
use std::{fs, ptr};

type Solver =
    unsafe extern "C" fn(*const f64, f64, *mut usize, *mut usize, *mut f64, *mut f64) -> i32;

fn build(
    name: &str,
    text: &str,
    unknowns: Option<usize>,
    language: &Language,
) -> libloading::Library {
    let strict = "-Wall -Wextra -pedantic -Werror";
    let (label, compile) = match language {
        Language::C => (
            "c",
            format!(
                "gfortran {strict} -fsyntax-only gefamily.f90; gcc -std=c99 {strict} -fPIC -shared kernels.c"
            ),
        ),
        Language::Fortran => {
            ("fortran", format!("gfortran -std=f2008 {strict} -fPIC -shared gefamily.f90"))
        }
        Language::Rust(_) => (
            "rust",
            "${RUSTC:-rustc} --edition 2024 -D warnings --crate-type cdylib exports.rs".into(),
        ),
    };
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cases").join(name).join(label);
    fs::create_dir_all(&folder).unwrap();
    for (file, source) in analysis(text, unknowns).function(name).unwrap().sources(language) {
        fs::write(folder.join(file), source).unwrap();
    }
    let script = format!("{compile} -o cases.so");
    let output = Command::new("sh").args(["-ec", &script]).current_dir(&folder).output().unwrap();
    assert!(output.status.success(), "{script}: {}", String::from_utf8_lossy(&output.stderr));
    // SAFETY: the library has no initialisers of its own.
    unsafe { libloading::Library::new(folder.join("cases.so")).unwrap() }
}

fn languages() -> [Language; 3] {
    let options = rust::Options { std: true, num_complex: false };
    [Language::C, Language::Fortran, Language::Rust(options)]
}

/// The status, case, rank, form and solution, for a system of at most 16 entries.
fn call(
    solver: Solver,
    parameters: &[f64],
    tolerance: f64,
) -> (i32, usize, usize, [f64; 16], [f64; 16]) {
    let (mut case, mut rank, mut form, mut x) = (0, 0, [f64::NAN; 16], [f64::NAN; 16]);
    let (form_at, x_at) = (form.as_mut_ptr(), x.as_mut_ptr());
    // SAFETY: each array is at least as long as the function needs.
    let status =
        unsafe { solver(parameters.as_ptr(), tolerance, &mut case, &mut rank, form_at, x_at) };
    (status, case, rank, form, x)
}

fn assert_close(found: &[f64], expected: impl Fn(usize, usize) -> f64, (m, n): (usize, usize)) {
    for (k, found) in found[..m * n].iter().enumerate() {
        assert!((found - expected(k % m, k / m)).abs() < 1e-11, "entry {k} is {found}");
    }
}

#[test]
fn functions_agree_with_exact_elimination() {
    let values: Vec<_> = (-12..=6).map(|thirds| Rational::new(thirds, 3).unwrap()).collect();
    for (name, text) in [("one", SYSTEM), ("two", "a 1 1 1|1 3*a*b 1 b|1 1 a 1/(b+1)")] {
        let analysis = &analysis(text, Some(3));
        for language in languages() {
            let library = build(name, text, Some(3), &language);
            // SAFETY: the function of a system with parameters has this signature.
            let solver = *unsafe { library.get::<Solver>(&*format!("gef_{name}")) }.unwrap();
            for values in grid(&values, analysis.parameters.len()) {
                let rounded: Vec<_> = values.iter().map(Rational::to_f64).collect();
                let (status, number, rank, form, x) = call(solver, &rounded, -1.0);
                let point = Point { analysis, values, embed: &Rational::clone };
                let Some(a) = point.matrix(&matrix(text)) else {
                    assert_eq!(status, Status::NotFinite as i32);
                    continue;
                };
                assert_eq!(point.cases(), [number - 1]);
                let (case, exact) = (&analysis.cases[number - 1], reduced(&a));
                assert_eq!(rank, case.rank(Some(3)));
                assert_close(&form, |i, j| exact[(i, j)].to_f64(), (3, 4));
                let solution = case.solution(3).and_then(|it| point.matrix(&it.particular));
                assert_eq!(
                    status,
                    solution.as_ref().map_or(Status::Inconsistent, |_| Status::Ok) as i32
                );
                solution.inspect(|exact| assert_close(&x, |i, j| exact[(i, j)].to_f64(), (3, 1)));
            }
            assert_eq!(call(solver, &[f64::NAN; 2], 0.0).0, Status::NotFinite as i32);
            let (index, number) = (ptr::null_mut(), ptr::null_mut());
            // SAFETY: null pointers are refused.
            assert_eq!(unsafe { solver(ptr::null(), 0.0, index, index, number, number) }, -1);
        }
    }
}

#[test]
fn the_tolerance_finds_irrational_roots() {
    let library = build("root", "x 2 0|1 x 0", Some(2), &Language::C);
    // SAFETY: the function of a system with parameters has this signature.
    let solver = *unsafe { library.get::<Solver>("gef_root") }.unwrap();
    let rank = |x: f64, tolerance| call(solver, &[x], tolerance).2;
    assert_eq!([rank(2_f64.sqrt(), -1.0), rank(2_f64.sqrt(), 0.0), rank(1.41, -1.0)], [1, 2, 2]);
}

#[test]
fn a_function_without_conditions_compiles() {
    for language in languages() {
        build("plain", "1 2|2 4", None, &language);
    }
}

#[test]
fn what_cannot_be_written_is_refused() {
    assert!(analysis("x", None).function("fn").unwrap_err().contains("reserved"));
    assert!(analysis("x-10^400", None).function("f").unwrap_err().contains("range of doubles"));
}
