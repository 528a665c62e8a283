//! Small inputs of the kinds that have broken other libraries.

use crate::{market, run, solve};

fn diagonal(entries: &[&str]) -> String {
    let zeros = |count| "0 ".repeat(count);
    let row = |(at, entry)| format!("{}{entry} {}|", zeros(at), zeros(entries.len() - 1 - at));
    entries.iter().enumerate().map(row).collect()
}

#[test]
fn exact_determinants() {
    assert_eq!(run("det", "2^27+1 2^27|2^27 2^27-1").answer(), "-1");
    let fits = run("det --domain i64", &diagonal(&["2^31", "2^31", "1"]));
    assert_eq!(fits.answer(), (1_i64 << 62).to_string());
    run("det --domain i64", &diagonal(&["2^32", "2^32"])).assert_fails(1, "overflows i64");
    assert_eq!(run("det", &diagonal(&["2", "3", "5"])).answer(), "30");
    assert_eq!(run("det", "x+1 x^2-1 0|1 x-1 1|0 1 x").answer(), "-x-1");
    run("inverse --domain mod:10", "2 5|5 4").assert_fails(2, "10 is not a prime");
}

#[test]
fn float_determinants() {
    for (a, det) in [
        (&*diagonal(&["2^600", "2^600", "2^-600", "2^-600"]), "1"),
        (&diagonal(&["2^-600", "2^-600", "2^600", "2^600"]), "1"),
        (&diagonal(&["3", "5", "7"]), "105"),
        ("49 49|49 49", "0"),
        ("1 1 0|1 1 1|1 1 2", "0"),
        ("0 2 0|0 0 3|5 0 0", "30"),
    ] {
        assert_eq!(run("det --domain f64", a).answer(), det, "{a}");
    }
}

#[test]
fn scale_changes_nothing() {
    assert_eq!(run("rank --domain f64", &diagonal(&["2^-60"; 2])).answer(), "2");
    let x = solve("--domain f32", &diagonal(&["2^50"; 3]), "2^50|2*2^50|3*2^50");
    assert_eq!(x.answer(), "1\n2\n3");
    for s in ["2^600", "2^-600"] {
        assert_eq!(solve("--domain c64", &format!("{s}*(1+i)"), s).answer(), "0.5-0.5i");
    }
    let subnormal = "2^-1030 0|2^-1031 1";
    let factors = run("lu --domain f64", subnormal);
    assert!(factors.answer().contains("zero pivot: no") && factors.answer().contains(" 0.5 "));
    assert!(run("det --domain f64", subnormal).answer().starts_with("8.691694759793"));
}

#[test]
fn singular_matrices_have_no_inverse() {
    for domain in ["f32", "f64", "c64", "int"] {
        for a in ["1 3 5|2 7 3|3 10 8", &diagonal(&["1", "2", "3", "0"])] {
            run(&format!("inverse --domain {domain}"), a).assert_fails(1, "singular");
        }
    }
    let sparse = market("coordinate real general|3 3 2|1 1 1|3 3 1");
    solve("", &sparse, "1|1|1").assert_fails(1, "singular");
    assert_eq!(run("rank", &sparse).answer(), "2");
}

#[test]
fn empty_shapes_have_their_nullities() {
    for field in ["real", "integer"] {
        for (shape, nullity) in [("0 0", 0), ("0 3", 3), ("3 0", 0)] {
            let run = run("nullspace --json", &market(&format!("array {field} general|{shape}")));
            assert_eq!(crate::json(&run)["nullity"], nullity);
        }
    }
}

#[test]
fn the_permutation_is_not_its_transpose() {
    let factors = run("lu --domain f64", "0 2 0|0 0 3|5 0 0");
    assert!(factors.answer().contains("rows of A in P A: 3 1 2"));
}
