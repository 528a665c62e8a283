//! Features and manifests choose what is built.

use crate::tools::{Library, build_with, c_compiler, link, package, run, scratch, workspace};
use gefamily_generator::backend::{self, header};
use gefamily_generator::manifest::Manifest;
use std::fs;
use std::path::Path;
use std::process::Command;

/// A build of exact integers by rows, with a manifest that is named relative to `folder`.
fn small_build(folder: &Path, manifest: &str) -> Command {
    fs::write(folder.join("mine.toml"), manifest).unwrap();
    let mut cargo = build_with(folder, "i64,row-major");
    cargo.env("GEFAMILY_MANIFEST", "mine.toml");
    cargo
}

#[test]
fn a_member_that_is_off_leaves_no_symbol() {
    let manifest = "[[kernel]]\nname = 'mine'\nop = 'det'\ndomain = 'mod:7'";
    let library = Library::build(&mut small_build(&scratch("small"), manifest), "small");
    let expected = "gef_abi_version gef_det_i64_row gef_inverse_i64_row gef_lu_i64_row \
                    gef_lu_solve_i64_row gef_mine gef_nullspace_i64_row gef_particular_i64_row \
                    gef_rank_i64_row gef_rref_i64_row gef_set_threads gef_solve_i64_row \
                    gef_status_text gef_threads";
    assert_eq!(Vec::from_iter(library.symbols("so")).join(" "), expected);

    let symbols = library.symbols("a");
    let kernels: Vec<_> = symbols.iter().filter(|name| name.contains("gef")).collect();
    assert!(kernels.iter().any(|name| name.contains("raw") && name.contains("det_i64_row")));
    for off in ["_f64_", "_c32_", "_mod_row", "i64_col", "i64_rows", "nopivot", "solve_in_place"] {
        assert_eq!(kernels.iter().find(|name| name.contains(off)), None);
    }
}

#[test]
fn a_faulty_manifest_stops_the_build_with_its_errors() {
    let manifest = "[[kernel]]\nop = 'det'\ndomain = 'mod:10'\npivto = 'full'";
    let output = small_build(&scratch("faulty"), manifest).output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success() && !errors.contains("panicked"), "{errors}");
    for part in ["mine.toml:3:10", "10 is not prime", "mine.toml:4:1", "did you mean `pivot`?"] {
        assert!(errors.contains(part), "{errors}");
    }
}

#[test]
fn c_calls_a_manifests_exact_and_logging_kernels_and_procedures() {
    let (folder, programs) = (scratch("exact"), package().join("tests/abi/programs"));
    let manifest = fs::read_to_string(programs.join("manifest.toml")).unwrap();
    fs::copy(workspace().join("examples/procedures/schur.mpl"), folder.join("schur.mpl")).unwrap();
    let library = Library::build(&mut small_build(&folder, &manifest), "exact");
    assert!(!library.messages.contains("warning"), "{}", library.messages);
    assert!(!library.symbols("so").iter().any(|name| name.contains("for_rust")));

    let Manifest { kernels, procedures, .. } = Manifest::load(folder.join("mine.toml")).unwrap();
    let declared = backend::Library::of(&kernels).with_procedures(&procedures);
    fs::write(folder.join(header::FILE_NAME), header::of_library(&declared)).unwrap();
    // Beside its own header, which is found before the default one.
    fs::copy(programs.join("manifest.c"), folder.join("manifest.c")).unwrap();
    link(
        c_compiler(false).arg(folder.join("manifest.c")),
        &[library.file("a")],
        &folder.join("program"),
    );
    let expected = [
        "0: x^2-1",
        "0: 2+2i",
        "0: a -1 -1 a",
        "0: 2 1 0 0",
        "0: 1",
        "-2: null",
        "0: 1/2 3 0 1",
        "(0 0 1 0)(1 0 0 0)(2 1 1 1)1:",
        "0: 3",
    ];
    assert_eq!(Vec::from_iter(run(&mut Command::new(folder.join("program"))).lines()), expected);
}
