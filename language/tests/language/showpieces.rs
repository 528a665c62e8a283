//! What specialisation makes of the examples.

use crate::{answer, example, parse, specialised};

#[test]
fn a_power_of_72_is_seven_multiplications() {
    let original = example("power");
    let residual = specialised(&original, "power", &[("n", "72")]);
    let text = residual.to_string();
    assert_eq!(text.matches('*').count(), 7, "{text}");
    assert!(!text.contains("if") && !text.contains("power("), "{text}");
    assert_eq!(answer(&residual, "power", &[("x", "2")]), (1_u128 << 72).to_string());
    assert_eq!(answer(&original, "power", &[("x", "2"), ("n", "72")]), (1_u128 << 72).to_string());
}

#[test]
fn quicksort_is_one_procedure_without_its_pivot_rule_and_comparison() {
    let original = example("quicksort");
    let rules = [("pivot", "middle"), ("before", "(a, b) -> a > b")];
    let residual = specialised(&original, "quicksort", &rules);
    let text = residual.to_string();
    assert_eq!(residual.definitions.len(), 1, "{text}");
    assert!(
        ["pivot", "before", "middle", "swap", "partition", "->"]
            .iter()
            .all(|word| !text.contains(word)),
        "{text}"
    );
    let mut random = fastrand::Rng::with_seed(1);
    for count in 2..30 {
        let mut values = Vec::from_iter((0..count).map(|_| random.i32(-20..20)));
        let (vector, last) = (format!("Vector({values:?})"), count.to_string());
        values.sort_by_key(|value| -value);
        let given = [("A", &*vector), ("first", "1"), ("last", &*last)];
        assert_eq!(answer(&residual, "quicksort", &given), format!("A = Vector({values:?})"));
        assert_eq!(answer(&original, "descending", &given[..1]), format!("A = Vector({values:?})"));
    }
}

#[test]
fn an_elimination_with_one_unknown_is_its_case_split() {
    let original = example("elimination");
    let residual = specialised(&original, "echelon", &[]);
    let text = residual.to_string();
    assert!(text.contains("x = -4") && text.contains("x = 0") && !text.contains("for "), "{text}");
    assert_eq!(text.matches("return").count(), 3, "{text}");
    for x in ["-4", "0", "1", "3", "7/2"] {
        assert_eq!(
            answer(&residual, "echelon", &[("x", x)]),
            answer(&original, "echelon", &[("x", x)])
        );
    }
    assert_eq!(
        answer(&residual, "echelon", &[("x", "0")]),
        "Matrix([[1, -2, 3, 1], [0, 4, 0, 4], [0, 0, 0, 0]])"
    );
}

#[test]
fn the_degree_of_a_quadratic_is_three_tests() {
    let original = example("degree");
    let residual = specialised(&original, "quadratic", &[]);
    let text = residual.to_string();
    assert!(
        ["a <> 0", "b <> 0", "c <> 0"].iter().all(|test| text.matches(test).count() == 1),
        "{text}"
    );
    assert!(!text.contains("coeff") && !text.contains("degree"), "{text}");
    for (a, b, c, degree) in [
        ("3", "0", "1", "2"),
        ("0", "5", "0", "1"),
        ("0", "0", "2", "0"),
        ("0", "0", "0", "-infinity"),
    ] {
        for module in [&original, &residual] {
            assert_eq!(answer(module, "quadratic", &[("a", a), ("b", b), ("c", c)]), degree);
        }
    }
}

#[test]
fn an_interpreter_loses_its_dispatch() {
    let original = example("interpreter");
    let residual = specialised(&original, "compiled", &[]);
    let text = residual.to_string();
    assert!(!text.contains('"') && !text.contains('[') && !text.contains("table"), "{text}");
    assert_eq!(text.matches(" then").count(), 1, "only the program's own test is left: {text}");
    for (n, expected) in [("0", "2"), ("1", "4"), ("5", "244")] {
        for module in [&original, &residual] {
            assert_eq!(answer(module, "compiled", &[("x", "3"), ("n", n)]), expected);
        }
    }
}

#[test]
fn the_manual_shows_the_example_that_it_runs() {
    let (_, rest) = include_str!("../../../docs/procedures.md").split_once("```maple").unwrap();
    let shown = parse(rest.split_once("```").unwrap().0);
    assert_eq!(shown.to_string(), example("kalman").to_string());
}
