//! `run`, `translate` and `[[procedure]]`: their arguments, their output and their refusals.

use crate::{GEFAMILY, Run, json, repository, run_in, scratch};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const FILE: &str = "
solved := proc(A, b) LinearSolve(A, b) end:
scale := proc(n, a, x::Vector(n), total) x := a*x; total := add(x[i], i = 1..n) end:
twice := (f, x) -> f(f(x, 1), 2):
plus := (a, b) -> a + b:
";

fn folder() -> PathBuf {
    let folder = scratch();
    fs::write(folder.join("p.mpl"), FILE).unwrap();
    folder
}

/// Runs the command on arguments that may hold spaces.
pub fn run_with(folder: &Path, arguments: &[&str]) -> Run {
    Run::of(Command::new(GEFAMILY).current_dir(folder).args(arguments), "")
}

#[test]
fn run_solves_with_matrix_files_in_the_domain_of_their_entries() {
    let folder = folder();
    fs::write(folder.join("b.csv"), "1\n2\n").unwrap();
    let solve = |a| run_in(&folder, "run p.mpl --proc solved A=@- b=@b.csv", a);
    assert_eq!(solve("2 1\n0 3").answer(), "1/6\n2/3");
    assert_eq!(solve("2.0 1\n0 4").answer(), "0.25\n0.5");
    assert_eq!(solve("t 0\n0 1").answer(), "1/t\n2");
    solve("1 2\n2 4").assert_fails(1, "p.mpl:2:");
    solve("1+2i 0\n0 1").assert_fails(2, "no complex numbers");
}

#[test]
fn outputs_are_printed_under_their_names() {
    let (folder, line) = (folder(), "run p.mpl --proc scale a=1/2 x=[1,4]");
    assert_eq!(run_in(&folder, line, "").answer(), "x:\n 1/2\n   2\ntotal: 5/2");
    let outputs = &json(&run_in(&folder, &format!("{line} --json"), ""))["outputs"];
    assert_eq!(*outputs, serde_json::json!({ "x": [["1/2"], ["2"]], "total": "5/2" }));
}

#[test]
fn a_static_argument_is_any_expression() {
    let folder = folder();
    for (f, value) in [("f=(a, b) -> a*b + b", "24"), ("f=plus", "13")] {
        let line = [
            "translate",
            "p.mpl",
            "--proc=twice",
            "--static",
            f,
            "--lang=maple",
            "--name=g",
            "-o",
            "g.mpl",
        ];
        run_with(&folder, &line).answer();
        assert_eq!(run_in(&folder, "run g.mpl --proc g x=10", "").answer(), value);
    }
}

#[test]
fn files_are_read_however_they_were_saved() {
    let (folder, text) = (scratch(), "\u{feff}# caf\u{e9}\r\nf := x ->\r\n  x + 1:\r\n");
    let utf16 = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [text.as_bytes(), &utf16] {
        fs::write(folder.join("f.mpl"), bytes).unwrap();
        assert_eq!(run_in(&folder, "run f.mpl x=2", "").answer(), "3");
    }
    assert_eq!(run_in(&folder, "run - x=2", text).answer(), "3");
    fs::write(folder.join("f.mpl"), " ".repeat(5 << 20)).unwrap();
    run_in(&folder, "run f.mpl", "").assert_fails(2, "larger than 4 MiB");
}

#[test]
fn bad_usage_is_explained_and_nothing_is_lost() {
    let folder = folder();
    for (line, message) in [
        ("run p.mpl", "name one of them: solved, scale, twice, plus"),
        ("run p.mpl --proc minus", "no procedure `minus`; it has solved, scale, twice, plus"),
        ("run absent.mpl", "absent.mpl: cannot read it"),
        ("run p.mpl --proc plus a=1 a=2", "`a` is given twice"),
        ("run p.mpl --proc plus a=1 b=(2", "of `b`: expected `)`"),
        ("run p.mpl --proc plus 1", "write NAME=VALUE"),
        ("translate p.mpl --proc plus --lang c --name 2x", "--name gives another"),
        ("translate p.mpl --proc plus --lang maple --name twice", "`twice` is taken"),
        ("translate p.mpl --proc plus --lang c -o ./p.mpl", "is being translated"),
    ] {
        run_in(&folder, line, "").assert_fails(2, message);
    }
    assert_eq!(fs::read_to_string(folder.join("p.mpl")).unwrap(), FILE);
    run_in(&folder, "translate - --lang c", "f := proc(x)\n  try x end\nend:")
        .assert_fails(2, "<stdin>:2: `try`");
}

#[test]
fn a_manifests_procedures_are_listed_and_generated_beside_its_kernels() {
    let folder = scratch();
    fs::copy(repository().join("examples/procedures/sandwich.mpl"), folder.join("s.mpl")).unwrap();
    let manifest = "[[kernel]]\nop = 'det'\ndomain = 'f64'\n[[procedure]]\nfile = 's.mpl'\n\
                    [[procedure]]\nfile = 's.mpl'\nname = 'small'\nstatic = { n = 2 }";
    fs::write(folder.join("kernels.toml"), manifest).unwrap();
    assert_eq!(
        run_in(&folder, "check", "").answer(),
        "kernels.toml: 1 kernel, 2 procedures, no errors"
    );
    let list = run_in(&folder, "list", "");
    assert!(
        list.answer()
            .contains("sandwich: a procedure that needs BLAS; doubles of workspace: n*n\n"),
        "{list:?}"
    );
    assert!(list.answer().contains("small: a procedure that needs no BLAS"), "{list:?}");
    for (language, compile) in [
        (
            "c",
            "cc -std=c99 -Wall -Werror -fsyntax-only c/kernels.c && gfortran -fsyntax-only c/gefamily.f90",
        ),
        ("fortran", "gfortran -std=f2008 -fsyntax-only fortran/gefamily.f90"),
        (
            "rust",
            "rustc --edition 2024 --crate-type lib --emit metadata -D warnings rust/exports.rs",
        ),
    ] {
        run_in(&folder, &format!("generate --lang {language} --out {language}"), "").answer();
        let header = fs::read_to_string(folder.join(language).join("gefamily.h")).unwrap();
        assert!(
            ["gef_det_f64_col(", "gef_sandwich(", "gef_small("]
                .iter()
                .all(|it| header.contains(it))
        );
        Run::of(Command::new("sh").args(["-c", compile]).current_dir(&folder), "").answer();
    }
}

#[test]
fn every_faulty_procedure_of_a_manifest_is_reported() {
    let folder = folder();
    fs::write(folder.join("bad.mpl"), "f := proc(x)\n  {x}\nend:").unwrap();
    let entries = [
        ("file = 'p.mpl'; statics = {}", "did you mean `static`?"),
        ("proc = 'plus'", "has no `file`"),
        ("file = 'absent.mpl'", "cannot read absent.mpl"),
        ("file = 'bad.mpl'", "--> kernels.toml:9:8"),
        ("file = 'bad.mpl'", "2 |   {x}"),
        ("file = 'p.mpl'; proc = 'minus'", "it has solved, scale"),
        ("file = 'p.mpl'; proc = 'plus'; name = 'det_f64_col'", "is the standard member"),
        ("file = 'p.mpl'; proc = 'plus'; static.a = '1 +'", "the value of `a`"),
        ("file = 'p.mpl'; proc = 'plus'", "the name `plus` is taken"),
        ("file = 'p.mpl'; blas = 'no'", "`blas` takes true or false"),
    ];
    let manifest =
        entries.map(|(keys, _)| format!("[[procedure]]\n{}\n", keys.replace("; ", "\n")));
    fs::write(folder.join("kernels.toml"), manifest.concat()).unwrap();
    let check = run_in(&folder, "check", "");
    entries.iter().for_each(|(_, message)| check.assert_fails(2, message));
}
