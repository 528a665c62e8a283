//! `check`, `list` and `generate`.

use crate::{Run, json, repository, run_in, scratch};
use serde_json::json;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

fn folder_with(manifest: &str) -> PathBuf {
    let folder = scratch();
    fs::write(folder.join("kernels.toml"), manifest).unwrap();
    folder
}

const DET: &str = "[[kernel]]\nname = 'small'\nop = 'det'\ndomain = 'i64'\n";

#[test]
fn check_accepts_the_projects_manifest() {
    assert!(run_in(repository(), "check", "").answer().ends_with("no errors"));
}

#[test]
fn every_error_of_a_manifest_is_reported_and_nothing_is_written() {
    let folder =
        folder_with(&format!("{DET}pivto = 'full'\n[[kernel]]\nop = 'lu'\ndomain = 'mod:10'\n"));
    for command in ["check", "list", "generate --lang rust --out made"] {
        let run = run_in(&folder, command, "");
        run.assert_fails(2, "kernels.toml:5");
        run.assert_fails(2, "kernels.toml:8");
    }
    assert!(!folder.join("made").exists());
    run_in(&folder, "check absent.toml", "").assert_fails(2, "absent.toml");
}

#[test]
fn list_gives_signatures() {
    let folder = folder_with(DET);
    let own = "int gef_small(size_t n, const int64_t *a, size_t lda, int64_t *det);";
    let standard = "int gef_lu_f64_col(size_t m, size_t n, double *a, size_t lda, size_t *swaps);";
    let (few, all) = (run_in(&folder, "list", ""), run_in(&folder, "list --standard", ""));
    assert!(few.answer().contains(own) && !few.answer().contains(standard));
    assert!(all.answer().contains(own) && all.answer().contains(standard));
}

/// `compile` makes the object or archive `kernels.o`.
fn assert_runs(language: &str, compile: &str) {
    let folder = folder_with(DET);
    let written = run_in(&folder, &format!("generate --lang {language} --out made"), "");
    assert_eq!(
        written.answer().lines().count(),
        fs::read_dir(folder.join("made")).unwrap().count()
    );
    let program = r#"
        #include "made/gefamily.h"
        #include <stdio.h>
        int main(void) {
            int64_t a[] = {2, 1, 1, 3}, det = 0;
            int status = gef_small(2, a, 2, &det);
            printf("%d %d", status, (int)det);
        }
    "#;
    fs::write(folder.join("main.c"), program).unwrap();
    let script =
        format!("{compile} -o kernels.o && cc main.c kernels.o -lpthread -ldl -lm && ./a.out");
    assert_eq!(
        Run::of(Command::new("sh").args(["-c", &script]).current_dir(folder), "").answer(),
        "0 5"
    );
}

#[test]
fn generated_sources_compile_and_run_on_their_own() {
    assert_runs("rust", "rustc --edition 2024 --crate-type staticlib made/exports.rs");
    assert_runs("c", "cc -std=c99 -c made/kernels.c");
    assert_runs("fortran", "gfortran -std=f2008 -c made/gefamily.f90");
}

#[test]
fn rust_can_do_without_std() {
    let folder = folder_with(DET);
    run_in(&folder, "generate --lang rust-no-std --out made", "").answer();
    assert!(fs::read_to_string(folder.join("made/exports.rs")).unwrap().contains("#![no_std]"));
    let arguments = ["--edition=2024", "--crate-type=rlib", "made/exports.rs"];
    Run::of(Command::new("rustc").args(arguments).current_dir(folder), "").answer();
}

#[test]
fn c_and_fortran_refuse_exact_types_and_write_nothing() {
    let folder = folder_with(&DET.replace("i64", "rational"));
    for language in ["c", "fortran"] {
        run_in(&folder, &format!("generate --lang {language} --out made"), "")
            .assert_fails(2, "cannot write `small`");
    }
    assert!(!folder.join("made").exists());
}

#[test]
fn an_unwritable_folder_is_named() {
    let run = run_in(&folder_with(DET), "generate --lang rust --out kernels.toml/made", "");
    run.assert_fails(2, "cannot write kernels.toml/made");
}

#[test]
fn what_is_skipped_in_a_pattern_file_is_reported() {
    let folder = scratch();
    fs::write(folder.join("j.csv"), ",left,right\nfirst,2,1\nsecond,0,3\n").unwrap();
    let manifest = "[[kernel]]\nop = 'solve'\ndomain = 'f64'\npattern = 'j.csv'";
    fs::write(folder.join("kernels.toml"), manifest).unwrap();
    run_in(&folder, "check", "").warned("skipped");
}

#[test]
fn json_is_data_and_not_lines() {
    let folder = folder_with(&format!(
        "{DET}[[kernel]]\nname = 'ring'\nop = 'solve'\ndomain = 'f64'\npattern = 'j.txt'\n\
         [[kernel]]\nname = 'wide'\nop = 'lu'\ndomain = 'f64'\nsize = 3\n\
         [[procedure]]\nname = 'twice'\nfile = 'p.mpl'\n"
    ));
    fs::write(folder.join("j.txt"), "4 1 0 1\n1 4 1 0\n0 1 4 1\n1 0 1 4").unwrap();
    fs::write(folder.join("p.mpl"), "twice := proc(x) 2*x end proc:").unwrap();
    let answer = |command: &str| json(&run_in(&folder, &format!("{command} --json"), ""));

    let list = answer("list");
    assert_eq!(answer("check"), list);
    let [small, ring, wide] = [0, 1, 2].map(|at| &list["kernels"][at]);
    let prototype = "int gef_small(size_t n, const int64_t *a, size_t lda, int64_t *det)";
    assert_eq!(small["functions"], json!([{ "symbol": "gef_small", "prototype": prototype }]));
    assert!(small["aspects"]["domain"] == "i64" && small["pattern"].is_null());
    assert!(ring["aspects"]["pattern"] == "j", "{ring}");
    assert!(ring["pattern"]["entries"] == 12 && ring["pattern"]["fill"] == 2, "{ring}");
    assert_eq!(wide["aspects"]["size"], json!([3, 3]));
    assert_eq!(list["procedures"][0]["functions"][0]["symbol"], "gef_twice");

    let proofs = answer("prove --size 1");
    let results = [0, 2].map(|at| &proofs["kernels"][at]["result"]);
    assert_eq!(results, ["proved", "proved-smaller"], "{proofs}");
    assert_eq!(proofs["kernels"][2]["smaller_size"], json!([1, 1]));

    let made = answer("generate --lang c --out made");
    let files = made["files"].as_array().unwrap();
    assert_eq!(files.len(), fs::read_dir(folder.join("made")).unwrap().count());
    assert!(files.iter().all(|file| folder.join(file.as_str().unwrap()).is_file()));
    assert!(answer("translate p.mpl --lang c")["source"].as_str().unwrap().contains("gef_twice"));
}

#[test]
fn standard_members_that_need_rust_are_left_out_of_c() {
    let folder = folder_with(DET);
    let run = run_in(&folder, "generate --standard --lang c --out made", "");
    assert!(run.status == Some(0) && run.err.contains("whose numbers need Rust"), "{run:?}");
    let header = fs::read_to_string(folder.join("made/gefamily.h")).unwrap();
    assert!(header.contains("gef_small(") && header.contains("gef_lu_f64_col("));
    assert!(!header.contains("gef_lu_bits_row"));
}
