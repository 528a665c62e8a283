//! Exit statuses 1 and 2, each with its message.

use crate::{GEFAMILY, Run, market, repository, run, run_in, solve};
use std::process::Command;

#[test]
fn no_answer_is_status_1() {
    for domain in ["f32", "f64", "c32", "c64", "i64", "mod:7"] {
        solve(&format!("--domain {domain}"), "1 2|2 4", "1|1").assert_fails(1, "singular");
    }
    run("det --domain i64", "4294967296 0|0 4294967296")
        .assert_fails(1, "the elimination overflows i64");
    run("det --domain i64", "1 9223372036854775808|0 1")
        .assert_fails(1, ":1:3: `9223372036854775808` overflows i64");
    run("det --domain i64", "1e2000").assert_fails(1, "overflows i64");
    let repeated = market("coordinate integer general|1 1 2|1 1 9223372036854775807|1 1 1");
    run("det --domain i64", &repeated).assert_fails(1, ":4:5: `1` overflows i64");
    run("lu", "1e308 1e308|-1e308 1e308").assert_fails(1, "overflows");
    solve("", "1e-300", "1e300").assert_fails(1, "overflows");
    run("lu --pivot none", "0 1|1 0").assert_fails(1, "without pivoting");
}

#[test]
fn a_bad_entry_is_status_2_with_its_place() {
    for (options, entry, cause) in [
        ("--domain f64", "x", "`x` cannot be read in the domain f64: the symbol `x`"),
        ("", "NaN", "`NaN` is not a finite number"),
        ("", "2+", "`2+` is no number or expression"),
        ("", "1e999", "`1e999` is beyond the range of f64"),
        ("--domain f32", "1e-60", "`1e-60` is beyond the range of f32"),
        ("--domain f64", "1/0", "`1/0` cannot be read in the domain f64: division by zero"),
        ("--domain f64", "1+2i", "`1+2i` is complex"),
        ("--domain i64", "0.5", "`0.5` cannot be read in the domain i64"),
        ("--domain mod:5", "0.1", "`0.1` cannot be read in the domain mod:5: division by zero"),
    ] {
        let run = run(&format!("det {options}"), &format!("1 2||3 {entry}"));
        run.assert_fails(2, &format!("<stdin>:3:3: {cause}"));
    }
    run("det", "1,5;2.5|3;4").assert_fails(2, "<stdin>:1:1: `1,5` has a comma");
    solve("", "1 0|0 1", "1|?").assert_fails(2, "b.txt:2:1: `?`");
}

#[test]
fn a_bad_file_or_shape_is_status_2() {
    run("det", "").assert_fails(2, "<stdin>: there is no matrix");
    run("det", "1 2|3").assert_fails(2, "<stdin>:2:1: this row has 1 entry");
    run("det", "1 2").assert_fails(2, "1 x 2, but must be square");
    let cut = market("coordinate real general|2 2 4|1 1 1");
    run("det", &cut).assert_fails(2, "calls for 4 entries, but the file holds 1");
    solve("", "1 0|0 1", "1 2").assert_fails(2, "b.txt: the right-hand side has 1 rows");
    run_in(repository(), "det absent.mtx", "").assert_fails(2, "absent.mtx: cannot read it");
}

#[test]
fn bad_usage_is_status_2() {
    run("det --domain mod:10", "2 5|5 4").assert_fails(2, "10 is not a prime");
    run("det --domain mod", "1").assert_fails(2, "as in mod:7");
    run("det --domain gf:4^2", "1").assert_fails(2, "not prime");
    run("det --domain ext:a^2-1", "1").assert_fails(2, "reducible");
    run("det --domain f16", "1").assert_fails(2, "the domains are");
    run("rank --tolerance -1", "1.0").assert_fails(2, "from 0 to 1");
    run("lu --domain mod:7 --pivot full", "1").assert_fails(2, "pivot rule `full`");
    run("solve -", "1").assert_fails(2, "only one of A and B");
    run("dett", "1").assert_fails(2, "'det'");
}

#[test]
fn a_huge_shape_is_refused() {
    for side in [1_000_000, i32::MAX] {
        let file = market(&format!("coordinate real general|{side} {side} 1|1 1 1"));
        let others = ["det", "lu", "cond"].into_iter().filter(|_| side == i32::MAX);
        for command in
            ["rank", "lu --factors", "inverse", "rref", "nullspace"].into_iter().chain(others)
        {
            run(command, &file).assert_fails(2, "matrix is too large");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_limit_on_memory_gives_a_refusal_too() {
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -v 500000; exec \"$0\" rank -", GEFAMILY]);
    let file = market("coordinate real general\n7000 7000 0");
    Run::of(&mut shell, &file).assert_fails(2, "matrix is too large");
}
