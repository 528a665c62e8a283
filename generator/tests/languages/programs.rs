//! The sources as their users meet them.

use crate::kernels;
use crate::libraries::{CC, FC, folder, run};
use gefamily_generator::backend::{c, exports, fortran, header, rust};
use gefamily_generator::manifest::Features;

const MANIFEST: &str = "[[kernel]]; op = ['solve', 'det', 'lu-solve']; domain = ['f64', 'mod']";

#[test]
fn c_callers_cannot_tell_the_languages_apart() {
    let specs = kernels(MANIFEST);
    let folder = folder(
        "from-c",
        &[
            (header::FILE_NAME, header::source(&specs)),
            (c::FILE_NAME, c::source(&specs).unwrap()),
            (fortran::FILE_NAME, fortran::source(&specs).unwrap()),
            ("main.c", include_str!("programs/caller.c").into()),
        ],
    );
    // The sanitizer also reports scratch memory that a return has left behind.
    run(
        &folder,
        &format!(
            "{CC} -fsanitize=address,undefined -fno-sanitize-recover main.c kernels.c && ./a.out"
        ),
    );
    run(
        &folder,
        &format!(
            "{FC} -O2 -c gefamily.f90 && {CC} -fsanitize=address main.c gefamily.o && ./a.out"
        ),
    );
}

#[test]
fn sparse_kernels_run_in_c_and_in_fortran() {
    let entry = "[[kernel]]; structure = 'sparse'";
    let specs = kernels(&format!(
        "{entry}; name = 's'; op = ['lu', 'lu-solve', 'det']; domain = 'f64'; \
         {entry}; name = 's_again'; op = 'lu'; pivot = 'none'; domain = 'f64'; \
         {entry}; name = 's_rank'; op = 'rank'; domain = 'mod:5'"
    ));
    let files = [
        (header::FILE_NAME, header::source(&specs)),
        (c::FILE_NAME, c::source(&specs).unwrap()),
        (fortran::FILE_NAME, fortran::source(&specs).unwrap()),
        ("main.c", include_str!("programs/sparse.c").into()),
    ];
    let script = format!(
        "{CC} main.c kernels.c && ./a.out
         {FC} -c gefamily.f90 && {CC} main.c gefamily.o && ./a.out"
    );
    assert_eq!(run(&folder("sparse", &files), &script), "right\nright\n");
}

#[test]
fn fortran_uses_the_module() {
    let source = fortran::source(&kernels(MANIFEST)).unwrap();
    let program = include_str!("programs/caller.f90").into();
    let folder = folder("from-fortran", &[(fortran::FILE_NAME, source), ("main.f90", program)]);
    let printed = run(&folder, &format!("{FC} -fcheck=all gefamily.f90 main.f90 && ./a.out"));
    assert_eq!(printed, "2.0 3.0 -1.0 -1.0\nargument 1 is invalid\nunknown status\n");
}

#[test]
fn fixed_sizes_and_batches_take_plain_arrays() {
    let entry = "[[kernel]]; op = 'solve'; domain = 'f64'; size = 6";
    let specs = kernels(&format!("{entry}; name = 'one'; {entry}; name = 'many'; batch = true"));
    let header = header::source(&specs).split_whitespace().collect::<Vec<_>>().join(" ");
    for declaration in [
        "int gef_one(const double *a, double *b);",
        "int gef_many(size_t count, const double *a, double *b, int32_t *status);",
    ] {
        assert!(header.contains(declaration), "{header}");
    }
}

#[test]
fn rust_for_fixed_sizes_and_batches_passes_clippy() {
    let entry = "[[kernel]]; op = ['lu', 'det', 'solve', 'inverse']";
    let specs = kernels(&format!(
        "{entry}; domain = 'f64'; size = [1, 3]; batch = [false, true, 'interleaved']; \
         {entry}; domain = ['c32', 'mod']; size = 4; layout = 'row-major'; batch = [false, true]; \
         [[kernel]]; op = 'lu'; domain = 'f32'; size = ['9x2', 17]; layout = 'array-of-rows'"
    ));
    for std in [false, true] {
        let options = rust::Options { std, num_complex: false };
        let files = [
            ("kernels.rs", rust::source(&specs, &options)),
            ("root.rs", exports::crate_root(&specs, &options)),
        ];
        let script = "clippy-driver --edition 2024 -D warnings --crate-type rlib --emit metadata";
        run(&folder("clippy", &files), &format!("{script} root.rs"));
    }
}

#[test]
fn no_kernels_still_compile() {
    let files = [
        (header::FILE_NAME, header::source(&[])),
        (c::FILE_NAME, c::source(&[]).unwrap()),
        (fortran::FILE_NAME, fortran::source(&[]).unwrap()),
    ];
    run(&folder("empty", &files), &format!("{CC} -c kernels.c && {FC} -c gefamily.f90"));
}

#[test]
fn sources_are_repeatable_and_narrow_and_hold_only_what_is_used() {
    let mut specs = Features::all().members();
    specs.retain(|spec| ["f64", "i64"].contains(&spec.domain.spelling().as_str()));
    for source in [c::source, fortran::source] {
        let text = source(&specs).unwrap();
        assert!(text == source(&specs).unwrap());
        assert_eq!(text.lines().find(|line| line.len() > 100), None);
        assert!(text.contains("fits_i128") && !text.contains("mod_mul") && !text.contains("c32"));
    }
}

#[test]
fn packed_bits_are_refused_by_name() {
    let specs = kernels("[[kernel]]; op = 'rref'; domain = 'bits'");
    for error in [c::source(&specs), fortran::source(&specs)] {
        assert!(error.unwrap_err().to_string().starts_with("cannot write `rref_bits_row` in"));
    }
}

#[test]
fn exact_types_are_refused_by_name() {
    let specs = kernels("[[kernel]]; name = 'mine'; op = 'det'; domain = ['f64', 'rational']");
    for (error, language) in [(c::source(&specs), "C"), (fortran::source(&specs), "Fortran")] {
        let message = error.unwrap_err().to_string();
        let start = format!("cannot write `mine_rational` in {language}: its domain, rational,");
        assert!(message.starts_with(&start) && !message.contains("mine_f64"), "{message}");
    }
}
