//! JSON, output files, and reading back what was printed.

use crate::{hilbert, json, run, run_in, scratch, solve};
use serde_json::json;
use std::fs;

#[test]
fn the_inverse_of_a_written_inverse_is_the_matrix() {
    let folder = scratch();
    for (options, a) in [
        ("", "2 1\n1 1"),
        ("", "1 2\n3 4"),
        ("", "1+2i 3\ni 4"),
        ("", "x y+1\n2 x*y"),
        ("", "1/x 1\n1/2 (x+1)/(x-2)"),
        ("", "0.5 1\n0 4"),
        ("", "0+2i 1+1i\n0+0i 0.5+0i"),
        ("--domain mod:7", "1 2\n3 4"),
        ("--domain gf2", "1 1\n0 1"),
        ("--domain gf:3^2", "a 1\n2 a+1"),
        ("--domain ext:a^2-2", "a 1\n3 a+1"),
    ] {
        let printed = run(&format!("inverse {options}"), a);
        assert_eq!(run(&format!("inverse {options}"), printed.answer()).answer(), a);
        for file in ["x.mtx", "x.csv", "x.txt"] {
            let written = run_in(&folder, &format!("inverse - {options} -o {file}"), a);
            assert!(written.status == Some(0) && written.out.is_empty(), "{written:?}");
            assert_eq!(run_in(&folder, &format!("inverse {file} {options}"), "").answer(), a);
        }
    }
}

#[test]
fn written_floats_keep_every_bit() {
    let folder = scratch();
    let a = hilbert(5).replace('|', "\n");
    let printed = run("inverse --domain f64", &a);
    for file in ["x.mtx", "x.csv"] {
        run_in(&folder, &format!("inverse - --domain f64 -o {file}"), &a).answer();
        let identity = "1 0 0 0 0\n0 1 0 0 0\n0 0 1 0 0\n0 0 0 1 0\n0 0 0 0 1";
        assert_eq!(
            run_in(&folder, &format!("solve - {file}"), identity).answer(),
            printed.answer()
        );
    }
}

#[test]
fn a_failure_leaves_the_old_file() {
    let folder = scratch();
    fs::write(folder.join("x.csv"), "old").unwrap();
    run_in(&folder, "inverse - -o x.csv", "0").assert_fails(1, "singular");
    run_in(&folder, "lu - -o x.csv", "1").assert_fails(2, "not one matrix");
    run_in(&folder, "inverse - -o x.csv --json", "1").assert_fails(2, ".json");
    run_in(&folder, "inverse - -o x.xlsx", "1").assert_fails(2, "end its name in .mtx");
    run_in(&folder, "inverse - -o absent/x.csv", "1").assert_fails(2, "cannot write absent/x.csv");
    assert_eq!(fs::read_to_string(folder.join("x.csv")).unwrap(), "old");
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
}

#[test]
fn json_has_exact_and_big_values_as_strings() {
    for (command, a, key, value) in [
        ("det", "2^64", "det", json!("18446744073709551616")),
        ("det", "0.1", "det", json!(0.1)),
        ("det", "1e300 0|0 1e300", "det", json!("1e+600")),
        ("det", "1e-300 0|0 1e-300", "domain", json!("f64")),
        ("rank", "1 2|2 4", "rank", json!(1)),
        ("rank --profile", "0 0|0 1", "row_profile", json!([2])),
        ("inverse", "2 1|0 1", "inverse", json!([["1/2", "-1/2"], ["0", "1"]])),
        ("inverse", "2.0 1|0 1", "inverse", json!([[0.5, -0.5], [0.0, 1.0]])),
        ("rref", "0 2 1", "pivot_columns", json!([2])),
        ("nullspace", "1 1", "nullspace", json!([["-1"], ["1"]])),
        ("cond", "2.0 0|0 1", "cond", json!(2.0)),
        ("cond", "0", "cond", json!("inf")),
        ("cond", "0", "warnings", json!(["the matrix is singular"])),
        ("lu", "0 1|1 0", "row_order", json!([2, 1])),
        ("lu", "2 1|1 3", "D", json!(["2", "10"])),
    ] {
        assert_eq!(json(&run(&format!("{command} --json"), a))[key], value, "{command} {a}");
    }
    let expected =
        json!({"domain": "int", "free": 1, "solution": [["1/2"], ["0"]], "warnings": []});
    assert_eq!(json(&solve("--json", "2 2", "1")), expected);
    let steps = json(&run("lu --steps --json", "1 2|3 4"));
    assert_eq!(steps["steps"][1]["operations"], json!(["R2 <- R2 - 3 R1"]));
}

#[test]
fn a_terminal_gets_a_progress_bar_that_is_erased() {
    let folder = crate::scratch();
    std::fs::write(folder.join("a.txt"), crate::hilbert(30).replace('|', "\n")).unwrap();
    let line = format!("{} det a.txt", crate::GEFAMILY);
    let on = |program: &str, arguments: &[&str]| {
        let mut command = std::process::Command::new(program);
        command.args(arguments).current_dir(&folder).env("GEFAMILY_PROGRESS_DELAY", "0");
        crate::Run::of(&mut command, "")
    };
    let (piped, shown) = (on("sh", &["-c", &line]), on("script", &["-qec", &line, "/dev/null"]));
    let (before, answer) = shown.answer().rsplit_once(" \r").unwrap();
    assert!(before.contains(" [") && before.contains("] 0/"), "{before:?}");
    assert_eq!(answer, piped.answer());
}
