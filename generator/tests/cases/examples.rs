//! Matrices whose cases are known.

use crate::{BUDGET, SYSTEM, analysis, matrix, points};
use gefamily_algebra::{Monoid, RatFun};
use gefamily_generator::backend::interpreter::Matrix;
use gefamily_generator::cases::analyse;

#[track_caller]
fn assert_cases(text: &str, expected: &[(&str, usize)]) {
    let cases = analysis(text, None).cases;
    let found: Vec<_> = cases.iter().map(|case| (case.conditions(), case.rank(None))).collect();
    let found: Vec<_> = found.iter().map(|(conditions, rank)| (&**conditions, *rank)).collect();
    assert_eq!(found, expected);
    points::check(text);
}

#[test]
fn a_system_reads_like_a_textbook() {
    let expected = "\
The system A X = B in 3 unknowns has 3 cases, over all complex values of x.

Case 1: x != 0 and x != -4
  A has rank 3, and [A | B] has rank 3. Reduced row echelon form:
    [ 1  0  0 | (x+9)/(x+4) ]
    [ 0  1  0 |     4/(x+4) ]
    [ 0  0  1 |     1/(x+4) ]
  One solution:
    x1 = (x+9)/(x+4)
    x2 = 4/(x+4)
    x3 = 1/(x+4)

Case 2: x = 0
  A has rank 2, and [A | B] has rank 2. Reduced row echelon form:
    [ 1  0  3 | 3 ]
    [ 0  1  0 | 1 ]
    [ 0  0  0 | 0 ]
  Infinitely many solutions, with x3 free:
    x1 = 3 - 3*x3
    x2 = 1

Case 3: x = -4
  A has rank 2, and [A | B] has rank 3. Reduced row echelon form:
    [ 1  0  -5 | 0 ]
    [ 0  1  -4 | 0 ]
    [ 0  0   0 | 1 ]
  No solution: the system is inconsistent.";
    assert_eq!(analysis(SYSTEM, Some(3)).to_string(), expected);
    points::check(SYSTEM);
}

#[test]
fn a_pivot_that_vanishes_harmlessly_makes_no_case() {
    assert_cases("x|x+1", &[("always", 1)]);
    assert_cases("x x+1|x+1 x+2", &[("always", 2)]);
    assert_cases(
        "a b|c d",
        &[
            ("a*d-b*c != 0", 2),
            ("a*d-b*c = 0 and a != 0", 1),
            ("a = 0, c = 0 and b != 0", 1),
            ("a = 0, b = 0, c = 0 and d != 0", 1),
            ("a = 0, b = 0, c = 0 and d = 0", 0),
            ("a = 0, b = 0 and c != 0", 1),
        ],
    );
}

#[test]
fn conditions_are_split_into_irreducible_factors() {
    assert_cases("x 2|1 x", &[("x^2-2 != 0", 2), ("x^2-2 = 0", 1)]);
    assert_cases(
        "(x^2+1)*(x^2-2) 0|0 (x^2+1)^2*(2*x-1)",
        &[
            ("x^2-2 != 0, x^2+1 != 0 and x != 1/2", 2),
            ("x^2-2 = 0", 1),
            ("x^2+1 = 0", 0),
            ("x = 1/2", 1),
        ],
    );
    assert_cases(
        "a^2-b^2",
        &[("a-b != 0 and a+b != 0", 1), ("a = b", 0), ("a = -b and b != 0", 0)],
    );
}

#[test]
fn quotients_are_analysed_where_they_are_defined() {
    assert_cases("1/x 1|1 x^3", &[("x != 0, x != 1 and x != -1", 2), ("x = 1", 1), ("x = -1", 1)]);
    assert!(analysis("1/x", None).to_string().contains("defined only where x != 0"));
}

#[test]
fn there_may_be_no_parameter_or_no_entry() {
    assert_cases("1 2|2 4", &[("always", 1)]);
    for (rows, columns) in [(0, 0), (0, 2), (2, 0)] {
        let empty = Matrix::from_fn(rows, columns, |_, _| RatFun::zero());
        let cases = analyse(&empty, None, BUDGET).unwrap().cases;
        assert!(cases.len() == 1 && cases[0].rank(None) == 0);
    }
}

#[test]
fn unknowns_are_not_named_like_parameters() {
    assert!(analysis("1 x1", Some(1)).to_string().ends_with("y1 = x1"));
}

#[test]
fn a_budget_ends_the_work() {
    let error = analyse(&matrix("a b c d|e f g h|j k l m|n o p q"), None, 100_000).unwrap_err();
    assert!(error.to_string().contains("ran out of its budget"));
}
