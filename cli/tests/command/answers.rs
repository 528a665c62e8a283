//! Small matrices whose answers can be worked out on paper.

use crate::{GEFAMILY, digits_and_power, market, run, scratch, solve};
use std::fs;
use std::process::{Command, Stdio};

#[test]
fn threads_do_not_change_an_answer() {
    let entry = |i: usize, j: usize| format!("{:.4}", ((i * i * j + j * j) as f64).sin());
    let row = |i| (1..=400).map(|j| entry(i, j)).collect::<Vec<_>>().join(" ") + "\n";
    let matrix: String = (1..=400).map(row).collect();
    let alone = run("det", &matrix);
    for arguments in ["det --threads 3", "--threads 0 det"] {
        assert_eq!(run(arguments, &matrix).answer(), alone.answer());
    }
    run("det --threads many", "1").assert_fails(2, "--threads");
}

#[test]
fn determinants_in_every_machine_domain() {
    let domains = ["f32", "f64", "c32", "c64", "i64", "mod:7"];
    for (domain, det) in domains.into_iter().zip(["-30", "-30", "-30+0i", "-30+0i", "-30", "5"]) {
        assert_eq!(run(&format!("det --domain {domain}"), "0 2 0|0 0 -3|5 0 0").answer(), det);
    }
}

#[test]
fn the_entries_choose_the_domain() {
    // In f64 this determinant is lost to rounding.
    assert_eq!(run("det", "134217729 134217728|134217728 134217727").answer(), "-1");
    assert_eq!(run("det", "0.5 1/4|0 3").answer(), "1.5");
    assert_eq!(run("det", "1.0+2i 0|0 i").answer(), "-2+1i");
    assert_eq!(solve("", "4", "1").answer(), "1/4");
    assert_eq!(solve("", "4", "1.0").answer(), "0.25");
    assert_eq!(solve("", &market("array real general|1 1|4"), "1").answer(), "0.25");
}

#[test]
fn exact_domains_read_decimals_exactly() {
    assert_eq!(run("det --domain mod:7", "0.1").answer(), "5");
    assert_eq!(run("det --domain mod:7", "-2/3").answer(), "4");
    assert_eq!(
        run("det --domain mod:1000003", "1000003000000000000000000000000000000000012").answer(),
        "12"
    );
    assert_eq!(run("det --domain i64", "1.50e2 0|0 -6/3").answer(), "-300");
    assert_eq!(run("det --domain i64", "9007199254740993.0").answer(), "9007199254740993");
    assert_eq!(run("det", "-9223372036854775808").answer(), "-9223372036854775808");
}

#[test]
fn symmetries_and_repeated_entries_reach_every_domain() {
    let skew = market("coordinate integer skew-symmetric|2 2 2|2 1 1|2 1 2");
    for (domain, det) in [("i64", "9"), ("f32", "9"), ("c64", "9+0i"), ("mod:7", "2")] {
        assert_eq!(run(&format!("det --domain {domain}"), &skew).answer(), det);
    }
    let lower = |symmetry| market(&format!("array complex {symmetry}|2 2|4 0|1 1|1 0"));
    assert_eq!(run("det", &lower("hermitian")).answer(), "2+0i");
    assert_eq!(run("det", &lower("symmetric")).answer(), "4-2i");
}

#[test]
fn a_determinant_beyond_range_keeps_its_exponent() {
    assert_eq!(run("det", "1.5e300 0|0 -1e300").answer(), "-1.5e+600");
    assert_eq!(run("det --domain f32", "2e30 0|0 1e30").answer(), "2e+60");
    let (digits, power) = digits_and_power(run("det", "3e-300 0|0 1e-300").answer());
    assert!((digits - 3.0).abs() < 1e-13 && power == -600.0);
}

#[test]
fn ranks() {
    assert_eq!(run("rank", "1 1 0|1 1 1|1 1 2").answer(), "2");
    assert_eq!(run("rank", &"1.0 3|".repeat(1000)).answer(), "1");
    assert_eq!(run("rank --domain mod:2", "1 1|1 -1").answer(), "1");
    assert_eq!(run("rank", "1 0|0 1e-9").answer(), "2");
    assert_eq!(run("rank --tolerance 1e-6", "1 0|0 1e-9").answer(), "1");
}

#[test]
fn empty_shapes() {
    for field in ["real", "integer"] {
        let empty = |shape| market(&format!("array {field} general|{shape}"));
        assert_eq!(run("det", &empty("0 0")).answer(), "1");
        assert_eq!(solve("", &empty("0 0"), &empty("0 2")).answer(), "");
        for shape in ["0 0", "0 3", "3 0"] {
            assert_eq!(run("rank", &empty(shape)).answer(), "0");
            assert!(run("lu", &empty(shape)).answer().contains("zero pivot: no"));
        }
    }
}

#[test]
fn solutions() {
    assert_eq!(solve("", "2 0|2 -4", "1 4 0|3 4 1").answer(), "1/2 2 0\n-1/2 0 -1/4");
    assert_eq!(solve("--domain f32", "2 0|2 -4", "1 4|3 4").answer(), "0.5 2\n-0.5 0");
    assert_eq!(solve("--domain mod:7", "2 0|2 -4", "1|3").answer(), "4\n3");
    assert_eq!(solve("", "1.0+i", "1").answer(), "0.5-0.5i");
}

#[test]
fn a_solution_made_of_rounding_errors_gets_a_warning() {
    let run = solve("", "1 1|1 1.0000000000000002", "1|2");
    assert!(run.status == Some(0) && run.err.contains("singular to working precision"), "{run:?}");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let file = scratch().join("long.txt");
    // More than a pipe holds, so the command is still writing when the reader goes.
    fs::write(&file, "1 ".repeat(200_000)).unwrap();
    let mut command = Command::new(GEFAMILY);
    command.args(["lu", "--factors"]).arg(file).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}
