//! Inverses, echelon forms, null spaces, profiles, conditions and the kinds of solve.

use crate::{hilbert, run, solve};

#[test]
fn echelon_forms_and_profiles() {
    let a = "0 0 0 0|2 4 1 3|4 8 2 6|2 4 3 1";
    for domain in ["f32", "f64", "i64", "int", "rational", "gaussian", "ratfun", "ext:a^2-2"] {
        let form = run(&format!("rref --domain {domain}"), a);
        assert_eq!(form.answer(), "1 2 0 2\n0 0 1 -1\n0 0 0 0\n0 0 0 0", "{domain}");
        let profile = run(&format!("rank --profile --domain {domain}"), a);
        assert_eq!(profile.answer(), "rank: 2\nrows: 2 4\ncolumns: 1 3", "{domain}");
    }
    assert_eq!(run("rref", "2 1").answer(), "1 1/2");
}

#[test]
fn null_spaces_are_in_columns_without_common_factors() {
    assert_eq!(run("nullspace", "2 4 6").answer(), "-2 -3\n1 0\n0 1");
    assert_eq!(run("nullspace", "-4 6").answer(), "3\n2");
    assert_eq!(run("nullspace", "x+1 x^2-1").answer(), "-x+1\n1");
    assert_eq!(run("nullspace --domain mod:5", "1 2|2 4").answer(), "3\n1");
    assert_eq!(run("nullspace", "1.0 2|2 4").answer(), "1\n-0.5");
    assert_eq!(run("nullspace", "1 0|0 1").warned("basis is empty"), "");
}

#[test]
fn an_exact_system_of_any_shape_is_solved_or_inconsistent() {
    for domain in ["i64", "int", "rational", "mod:7", "gf:5^2", "gaussian", "poly"] {
        let solve = |a, b| solve(&format!("--domain {domain}"), a, b);
        assert_eq!(solve("1 2|2 4", "3|6").warned("1 unknown is free"), "3\n0");
        assert_eq!(solve("0 2 4", "4").warned("2 unknowns are free"), "0\n2\n0");
        assert_eq!(solve("1 0|0 1|1 1", "1|2|3").answer(), "1\n2");
        solve("1 0|0 1|1 1", "1|2|4").assert_fails(1, "inconsistent");
    }
    solve("", "1.0 2", "1").assert_fails(2, "--domain rational");
}

#[test]
fn transposed_and_conjugate_solves() {
    assert_eq!(solve("--transpose", "1 2|0 1", "1|5").answer(), "1\n3");
    assert_eq!(solve("--transpose", "1 2 3", "2|4|6").answer(), "2");
    assert_eq!(solve("--transpose", "1 i|0 1", "1|0").answer(), "1\n-i");
    assert_eq!(solve("--conjugate", "1 i|0 1", "1|0").answer(), "1\ni");
    assert_eq!(solve("--conjugate", "1.0 i|0 1", "1|0").answer(), "1+0i\n0+1i");
    solve("--conjugate --domain ext:a^2+1", "a", "1").assert_fails(2, "no complex conjugate");
}

#[test]
fn condition_numbers() {
    let cond = |options: &str, a: &str| -> f64 {
        run(&format!("cond {options}"), a).answer().parse().unwrap()
    };
    for domain in ["f32", "f64", "c64", "int", "gaussian"] {
        assert!((cond(&format!("--domain {domain}"), "1 2|3 4") - 21.0).abs() < 1e-4);
    }
    // Rounding the entries would already change this one beyond recognition.
    assert!((cond("", &hilbert(20)) / 6.2836e28 - 1.0).abs() < 1e-4);
    assert_eq!(run("cond", "1 2|2 4").warned("singular"), "inf");
    run("cond --domain mod:7", "1").assert_fails(2, "real or complex");
}

#[test]
fn a_float_answer_that_cannot_be_trusted_has_a_warning() {
    let ones = |order| "1|".repeat(order);
    solve("--domain f64", &hilbert(6), &ones(6)).answer();
    solve("--domain f64", &hilbert(11), &ones(11)).warned("ill-conditioned");
    run("inverse --domain f32", &hilbert(4)).warned("ill-conditioned");
    run("det --domain f64", &hilbert(16)).warned("singular to working precision");
    for command in ["rank", "rref", "nullspace"] {
        run(command, "1 1|1 1.00000000000001").warned("near the tolerance");
    }
    assert_eq!(run("rank", "1 0|0 1e-30").warned("badly scaled"), "1");

    // Wilkinson's matrix is well conditioned, but partial pivoting doubles its last column each step.
    let entry = |i, j| {
        if j == 59 || i == j {
            "1.0 "
        } else if j < i {
            "-1 "
        } else {
            "0 "
        }
    };
    let row = |i| (0..60).map(|j| entry(i, j)).collect::<String>() + "|";
    let wilkinson: String = (0..60).map(row).collect();
    solve("", &wilkinson, &ones(60)).warned("grew");
    run("lu", &wilkinson).warned("grew");
    run("lu --pivot rook", &wilkinson).answer();
}

#[test]
fn units_alone_cause_no_warning_and_no_error() {
    assert_eq!(
        run("inverse", "0 1e-30|4 0").answer(),
        format!("0 0.25\n{:e} 0", 1.0 / 1e-30).replace("e", "e+")
    );
    // Unscaled, partial pivoting takes the first row and loses the first unknown.
    assert_eq!(solve("", "2 2e20|1 1", "2e20|2").answer(), "1\n1");
    assert_eq!(run("det", "1e308 1e308|-1e308 1e308").answer(), "2e+616");
}
