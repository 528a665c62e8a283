//! `gefamily cases`.

use crate::{json, run, run_in, scratch};
use serde_json::json;
use std::fs;

const SYSTEM: &str = "1 -2 3 1|2 x 6 6|-1 3 x-3 0";

#[test]
fn json_is_a_list_with_the_rank_of_the_whole_matrix() {
    let cases = json(&run("cases --json", SYSTEM));
    let brief = |case: &serde_json::Value| json!([case["zero"], case["nonzero"], case["rank"]]);
    let found: Vec<_> = cases.as_array().unwrap().iter().map(brief).collect();
    assert_eq!(json!(found), json!([[[], ["x", "x+4"], 3], [["x"], [], 2], [["x+4"], [], 3]]));
}

#[test]
fn a_system_has_solutions_however_it_is_given() {
    let cases = json(&run("cases --json --augmented", SYSTEM));
    assert_eq!(cases[0]["solution"], json!([["(x+9)/(x+4)"], ["4/(x+4)"], ["1/(x+4)"]]));
    assert_eq!(
        json!([cases[1]["free"], cases[1]["nullspace"]]),
        json!([[3], [["-3"], ["0"], ["1"]]])
    );
    let last = ["rank", "augmented_rank", "solution"].map(|key| &cases[2][key]);
    assert_eq!(json!(last), json!([2, 3, "inconsistent"]));
    let folder = scratch();
    fs::write(folder.join("b.txt"), "1\n6\n0\n").unwrap();
    assert_eq!(json(&run_in(&folder, "cases - b.txt --json", "1 -2 3\n2 x 6\n-1 3 x-3\n")), cases);
    assert!(
        run("cases --augmented=2", "a 1 0.5").answer().contains("column 2 of B,\n    x1 = 1/(2*a)")
    );
}

#[test]
fn a_function_is_written_with_its_header() {
    let folder = scratch();
    run_in(&folder, "cases - --lang c --out made --name line", "a 1\n1 a\n").answer();
    for file in ["kernels.c", "gefamily.h", "gefamily.f90"] {
        assert!(fs::read_to_string(folder.join("made").join(file)).unwrap().contains("gef_line("));
    }
}

#[test]
fn refusals_name_their_cause() {
    run("cases --augmented=4", SYSTEM).assert_fails(2, "no column is left for A");
    run("cases --budget 0", SYSTEM).assert_fails(2, "raise --budget");
    run("cases", "1 i|2 3").assert_fails(2, "rational coefficients");
    run("cases --lang c --name 2x", SYSTEM).assert_fails(2, "does not start with a letter");
}
